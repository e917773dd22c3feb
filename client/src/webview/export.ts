import { send, svg } from './dom';

const EXPORTED_STYLES = [
  ...['fill', 'stroke', 'stroke-width', 'stroke-dasharray'],
  ...['font-family', 'font-size', 'font-weight', 'text-anchor', 'dominant-baseline'],
];
const SHAPES = 'rect, text, path';

/** Saves a file that needs no style sheet, in colours for paper whatever the theme. */
export function exportSvg(element: SVGGElement, width: number, height: number, title: string): void {
  const copy = element.cloneNode(true) as SVGGElement;
  copy.removeAttribute('transform');
  const copies = copy.querySelectorAll(SHAPES);
  element.classList.add('on-paper');
  element.querySelectorAll(SHAPES).forEach((original, index) => {
    const style = getComputedStyle(original);
    for (const name of EXPORTED_STYLES) copies[index].setAttribute(name, style.getPropertyValue(name));
  });
  element.classList.remove('on-paper');
  const backdrop = svg('rect', { width, height, fill: '#fff' });
  const file = svg(
    'svg',
    { viewBox: `0 0 ${width} ${height}`, width, height },
    svg('title', {}, title),
    backdrop,
    copy,
  );
  send({ type: 'export', extension: 'svg', text: `${new XMLSerializer().serializeToString(file)}\n` });
}
