// The report knows lines as they were when it was made, and shows them as they are now.
import { lineAfter } from '../line-edits';
import type { ShownReport } from '../messages';
import { grouped, link } from './dom';

function label(element: HTMLButtonElement, { edits, hasLines }: ShownReport): HTMLButtonElement {
  const line = lineAfter(edits, Number(element.dataset.line));
  element.textContent = line ? `line ${grouped(line)}` : 'line gone';
  element.disabled = !line || !hasLines;
  return element;
}

export function lineLink(line: number, shown: ShownReport): HTMLElement {
  const element = link('', { type: 'reveal', line });
  element.dataset.line = `${line}`;
  return label(element, shown);
}

export function relabelLines(shown: ShownReport): void {
  for (const element of document.querySelectorAll<HTMLButtonElement>('button[data-line]')) label(element, shown);
}
