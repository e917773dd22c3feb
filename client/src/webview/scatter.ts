// The paper's plot: the share that is left against the size.
import type { TableRow } from '../messages';
import { shareOf } from './columns';
import { grouped, send, svg } from './dom';
import { share } from './sizes';

export const PLOT = { width: 480, height: 280 };
const [LEFT, RIGHT, TOP, BOTTOM] = [56, PLOT.width - 16, 30, PLOT.height - 42];

/** Each differs in shape as well as in colour. */
const SERIES = [
  { step: 'forget', label: 'after forget', shape: 'm-4 -4 l8 8 m0 -8 l-8 8' },
  { step: 'artifacts', label: 'after artifacts', shape: 'm0 -5 l5 9 h-10 z' },
  { step: 'result', label: 'result', shape: 'm-4 0 a4 4 0 1 0 8 0 a4 4 0 1 0 -8 0' },
] as const;

function powerLabel(power: number): string {
  return `${10 ** (power % 3)}${['', 'k', 'M', 'G'][Math.floor(power / 3)]}`;
}

/** For rows that have an input size. */
export function scatterPlot(rows: TableRow[]): SVGGElement {
  const powers = rows.map(({ input }) => Math.log10(input!));
  const lowest = Math.floor(Math.min(...powers));
  const highest = Math.max(lowest + 1, Math.ceil(Math.max(...powers)));
  const most = Math.max(1, ...rows.map((row) => shareOf(row)!));
  const xOf = (power: number): number => LEFT + ((RIGHT - LEFT) * (power - lowest)) / (highest - lowest);
  const yOf = (part: number): number => BOTTOM - ((BOTTOM - TOP) * part) / most;
  const plot = svg('g', { class: 'plot' });
  for (let power = lowest; power <= highest; power++)
    plot.append(
      svg('path', { class: 'grid', d: `M${xOf(power)} ${TOP}V${BOTTOM}` }),
      svg('text', { x: xOf(power), y: BOTTOM + 12 }, powerLabel(power)),
    );
  for (const part of [0, 0.25, 0.5, 0.75, 1].map((quarter) => quarter * most))
    plot.append(
      svg('path', { class: 'grid', d: `M${LEFT} ${yOf(part)}H${RIGHT}` }),
      svg('text', { x: LEFT - 20, y: yOf(part) }, share(part, 1)),
    );
  plot.append(
    svg('text', { x: (LEFT + RIGHT) / 2, y: PLOT.height - 10 }, 'operations before pruning'),
    svg('text', { transform: `translate(8 ${(TOP + BOTTOM) / 2}) rotate(-90)` }, 'share that is left'),
  );
  SERIES.forEach(({ step, label, shape }, index) => {
    const x = LEFT + 10 + 130 * index;
    plot.append(
      svg('path', { class: `series-${step}`, d: `M${x} 12${shape}` }),
      svg('text', { class: 'key', x: x + 10, y: 12 }, label),
    );
    for (const row of rows) {
      const part = shareOf(row, row[step])!;
      const title = svg(
        'title',
        {},
        `${row.name}, ${label}: ${grouped(row[step]!)} of ${grouped(row.input!)}, ${share(part, 1)}`,
      );
      const point = svg(
        'path',
        { class: `point series-${step}`, d: `M${xOf(Math.log10(row.input!))} ${yOf(part)}${shape}` },
        title,
      );
      point.addEventListener('click', () => send({ type: 'open-row', uri: row.uri }));
      plot.append(point);
    }
  });
  return plot;
}
