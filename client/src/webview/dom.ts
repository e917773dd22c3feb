// Elements are built, never parsed from markup, so a name from a user's file can only ever be text.
import type { FromWebview, Shown } from '../messages';

declare function acquireVsCodeApi(): { postMessage(message: object): void; setState(state: Shown): void };

export const host = acquireVsCodeApi();

export type Child = Node | string | false | undefined;
type Attributes = Record<string, string | number>;

export function send(message: FromWebview): void {
  host.postMessage(message);
}

/** The window hands it back to the extension after a reload. */
export function store(shown: Shown): void {
  host.setState(shown);
}

function filled<T extends Element>(element: T, attributes: Attributes, children: Child[]): T {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children.filter((child) => child !== false && child !== undefined));
  return element;
}

export function html<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  return filled(document.createElement(tag), attributes, children);
}

export function svg<K extends keyof SVGElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[K] {
  return filled(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function button(label: string, onClick: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const element = html('button', { type: 'button', ...attributes }, label);
  element.addEventListener('click', onClick);
  return element;
}

export function link(label: string, message: FromWebview): HTMLButtonElement {
  return button(label, () => send(message), { class: 'link' });
}

export function note(...children: Child[]): HTMLElement {
  return html('p', { class: 'note' }, ...children);
}

export function section(title: string, ...children: Child[]): HTMLElement {
  return html('section', { 'aria-label': title }, html('h2', {}, title), ...children);
}

/** A heading that starts with `#` stands over a column of numbers. */
export function table(headings: string[], rows: Child[][]): HTMLElement {
  const align = (column: number): Attributes => (headings[column].startsWith('#') ? { class: 'number' } : {});
  const head = headings.map((text, column) => html('th', { scope: 'col', ...align(column) }, text.replace('#', '')));
  const body = rows.map((cells) => html('tr', {}, ...cells.map((cell, column) => html('td', align(column), cell))));
  return html(
    'div',
    { class: 'scroller' },
    html('table', {}, html('thead', {}, html('tr', {}, ...head)), html('tbody', {}, ...body)),
  );
}

export function grouped(value: number): string {
  return value.toLocaleString('en-US');
}
