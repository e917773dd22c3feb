import type { VNode } from 'preact';
import type { FromVariables } from '../../variables/messages';
import { host } from '../host';

/** Strokes on a grid of 16. */
const ICONS = {
  true: 'M3 8.5l3.2 3.2L13 4.5',
  false: 'M4 4l8 8M12 4l-8 8',
  open: 'M4.5 6.5L8 10l3.5-3.5',
  closed: 'M6.5 4.5L10 8l-3.5 3.5',
  barred: 'M8 3.5a4.5 4.5 0 1 0 0 9a4.5 4.5 0 0 0 0-9M4.8 11.2l6.4-6.4',
};

export function send(message: FromVariables): void {
  host.postMessage(message);
}

export function Action({
  children,
  message,
  title,
}: {
  children: string;
  message: FromVariables;
  title?: string;
}): VNode {
  return (
    <button class="link" title={title} onClick={() => send(message)}>
      {children}
    </button>
  );
}

export function Icon({ name }: { name: keyof typeof ICONS }): VNode {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={ICONS[name]} />
    </svg>
  );
}
