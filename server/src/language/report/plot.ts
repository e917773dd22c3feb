// The paper's plot: the share that is left against the size. It is plain data, which the editor draws and either shell saves.
import { grouped } from '../../base/words';
import { type FileRow, shareOf } from './table';
import { share } from './units';

const [WIDTH, HEIGHT] = [560, 320];
const [LEFT, RIGHT, TOP, BOTTOM] = [56, WIDTH - 16, 34, HEIGHT - 42];
const KEY_WIDTH = 170;

export const PLOT_TITLE = 'The share that is left against the size';
export const VIEW_BOX = `0 0 ${WIDTH} ${HEIGHT}`;

/** Its attributes have colours for paper, which the editor's theme overrides by the class. */
export interface Shape<Row> {
  tag: 'path' | 'text';
  attributes: Record<string, string | number>;
  /** The content of a text, or the tooltip of a point. */
  text?: string;
  row?: Row;
}

/** Each differs in shape as well as in colour. */
const SERIES = [
  {
    step: 'forget',
    label: 'd-DNNF+p (forget)',
    outline: 'm-3.5 -3.5 l7 7 m0 -7 l-7 7',
    paint: { stroke: '#652d90', 'stroke-width': 1.6 },
  },
  { step: 'artifacts', label: 'd-DNNF+t (artifacts)', outline: 'm0 -4.5 l4.5 8 h-9 z', paint: { fill: '#1a75d2' } },
  {
    step: 'result',
    label: 'result',
    outline: 'm-3.5 0 a3.5 3.5 0 1 0 7 0 a3.5 3.5 0 1 0 -7 0',
    paint: { fill: '#2e7d32' },
  },
] as const;

function powerLabel(power: number): string {
  return `${10 ** (power % 3)}${['', 'k', 'M', 'G'][Math.floor(power / 3)]}`;
}

function caption(text: string, x: number, y: number, own: Record<string, string> = {}): Shape<never> {
  const font = { fill: '#1f1f1f', 'font-size': 11, 'text-anchor': 'middle', 'dominant-baseline': 'central' };
  return { tag: 'text', text, attributes: { x, y, ...font, ...own } };
}

function gridLine(d: string): Shape<never> {
  return { tag: 'path', attributes: { class: 'grid', d, stroke: '#d6d6d6' } };
}

/** Only rows that have an input size get points. */
export function plotShapes<Row extends FileRow>(all: Row[]): Shape<Row>[] {
  const rows = all.filter(({ input }) => input);
  const powers = rows.length > 0 ? rows.map(({ input }) => Math.log10(input!)) : [0];
  const lowest = Math.floor(Math.min(...powers));
  const highest = Math.max(lowest + 1, Math.ceil(Math.max(...powers)));
  const most = Math.max(1, ...rows.map((row) => shareOf(row, row.result)!));
  const xOf = (power: number): number => +(LEFT + ((RIGHT - LEFT) * (power - lowest)) / (highest - lowest)).toFixed(1);
  const yOf = (part: number): number => +(BOTTOM - ((BOTTOM - TOP) * part) / most).toFixed(1);
  const axes = [
    ...Array.from({ length: highest - lowest + 1 }, (_, offset) => lowest + offset).flatMap((power) => [
      gridLine(`M${xOf(power)} ${TOP}V${BOTTOM}`),
      caption(powerLabel(power), xOf(power), BOTTOM + 14),
    ]),
    ...[0, 0.25, 0.5, 0.75, 1].flatMap((quarter) => [
      gridLine(`M${LEFT} ${yOf(quarter * most)}H${RIGHT}`),
      caption(share(quarter * most, 1), LEFT - 8, yOf(quarter * most), { 'text-anchor': 'end' }),
    ]),
    caption('operations before pruning', (LEFT + RIGHT) / 2, HEIGHT - 10),
    caption('share that is left', -(TOP + BOTTOM) / 2, 8, { transform: 'rotate(-90)' }),
  ];
  const series = SERIES.flatMap(({ step, label, outline, paint }, index): Shape<Row>[] => {
    const mark = (x: number, y: number, kind: string): Shape<Row> => ({
      tag: 'path',
      attributes: { class: `${kind} series-${step}`, d: `M${x} ${y}${outline}`, ...paint },
    });
    const points = rows
      .filter((row) => row[step] !== undefined)
      .map((row) => ({
        ...mark(xOf(Math.log10(row.input!)), yOf(shareOf(row, row[step])!), 'point'),
        text: `${row.name}, ${label}: ${grouped(row[step]!)} of ${grouped(row.input!)}, ${share(row[step]!, row.input!)}`,
        row,
      }));
    const keyAt = LEFT + 10 + KEY_WIDTH * index;
    return [mark(keyAt, 14, 'key'), caption(label, keyAt + 10, 14, { 'text-anchor': 'start' }), ...points];
  });
  return [...axes, ...series];
}

/** XML has no way to write most control characters. */
function escaped(text: string): string {
  return text.replace(/[<>&]/g, (char) => `&#${char.charCodeAt(0)};`).replace(/[\p{Cc}\ufffe\uffff]/gu, '\ufffd');
}

export function plotSvg(rows: FileRow[]): string {
  const elements = plotShapes(rows).map(({ tag, attributes, text = '' }) => {
    const pairs = Object.entries(attributes).map(([name, value]) => ` ${name}="${value}"`);
    const content = tag === 'path' && text ? `<title>${escaped(text)}</title>` : escaped(text);
    return `<${tag}${pairs.join('')}>${content}</${tag}>\n`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${VIEW_BOX}" width="${WIDTH}" height="${HEIGHT}" font-family="sans-serif">
<title>${PLOT_TITLE}</title>
<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>
${elements.join('')}</svg>
`;
}
