import { render } from 'preact';
import { send } from './host';

const EXPORTED_STYLES = [
  ...['fill', 'stroke', 'stroke-width', 'stroke-dasharray'],
  ...['font-family', 'font-size', 'font-weight', 'text-anchor', 'dominant-baseline'],
];
const SHAPES = 'rect, text, path';

/**
 * Saves a file that needs no style sheet, in colours for paper whatever the theme. The group has its size in
 * `data-width` and `data-height`.
 */
export function exportSvg(group: SVGGElement, title: string): void {
  const { width, height } = group.dataset;
  const copy = group.cloneNode(true) as SVGGElement;
  copy.removeAttribute('transform');
  const copies = copy.querySelectorAll(SHAPES);
  group.classList.add('on-paper');
  group.querySelectorAll(SHAPES).forEach((original, index) => {
    const style = getComputedStyle(original);
    for (const name of EXPORTED_STYLES) copies[index].setAttribute(name, style.getPropertyValue(name));
  });
  group.classList.remove('on-paper');
  const holder = document.createElement('div');
  render(
    <svg viewBox={`0 0 ${width} ${height}`} width={width} height={height}>
      <title>{title}</title>
      <rect width={width} height={height} fill="#fff" />
    </svg>,
    holder,
  );
  const file = holder.firstElementChild!;
  file.append(copy);
  send({ type: 'export', extension: 'svg', text: `${new XMLSerializer().serializeToString(file)}\n` });
}
