import type { FromVariables } from '../../variables/messages';
import { button, host, svg } from '../dom';

/** Strokes on a grid of 16. */
const ICONS = {
  true: 'M3 8.5l3.2 3.2L13 4.5',
  false: 'M4 4l8 8M12 4l-8 8',
  barred: 'M8 3.5a4.5 4.5 0 1 0 0 9a4.5 4.5 0 0 0 0-9M4.8 11.2l6.4-6.4',
};

export function send(message: FromVariables): void {
  host.postMessage(message);
}

export function action(label: string, message: FromVariables, title?: string): HTMLButtonElement {
  return button(label, () => send(message), { class: 'link', ...(title && { title }) });
}

export function icon(name: keyof typeof ICONS): SVGElement {
  return svg(
    'svg',
    { class: `icon ${name}`, viewBox: '0 0 16 16', 'aria-hidden': 'true' },
    svg('path', { d: ICONS[name] }),
  );
}

/** Replaces a part's content if that has changed, and leaves the keyboard's focus in the part. */
export function fill(part: HTMLElement, children: (Node | string | false | undefined)[]): void {
  const next = part.cloneNode() as HTMLElement;
  next.append(...children.filter((child) => child !== false && child !== undefined));
  if (next.isEqualNode(part)) return;
  const focused = [...part.querySelectorAll('button')].indexOf(document.activeElement as HTMLButtonElement);
  part.replaceChildren(...next.childNodes);
  if (focused < 0 || !document.hasFocus()) return;
  const buttons = part.querySelectorAll('button');
  (buttons[Math.min(focused, buttons.length - 1)] ?? document.querySelector<HTMLElement>('.list'))?.focus();
}
