// The paper's plot: the share that is left against the size.
import type { Ref, VNode } from 'preact';
import type { TableRow } from '../messages';
import { shareOf } from './columns';
import { grouped, share } from './format';
import { send } from './host';

const PLOT = { width: 480, height: 280 };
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
export function ScatterPlot({ rows, plot }: { rows: TableRow[]; plot: Ref<SVGGElement> }): VNode {
  const powers = rows.map(({ input }) => Math.log10(input!));
  const lowest = Math.floor(Math.min(...powers));
  const highest = Math.max(lowest + 1, Math.ceil(Math.max(...powers)));
  const most = Math.max(1, ...rows.map((row) => shareOf(row)!));
  const xOf = (power: number): number => LEFT + ((RIGHT - LEFT) * (power - lowest)) / (highest - lowest);
  const yOf = (part: number): number => BOTTOM - ((BOTTOM - TOP) * part) / most;
  return (
    <svg
      class="scatter"
      viewBox={`0 0 ${PLOT.width} ${PLOT.height}`}
      role="img"
      aria-label="The share that is left against the size"
    >
      <g ref={plot} class="plot" data-width={PLOT.width} data-height={PLOT.height}>
        {Array.from({ length: highest - lowest + 1 }, (_, offset) => lowest + offset).map((power) => (
          <>
            <path class="grid" d={`M${xOf(power)} ${TOP}V${BOTTOM}`} />
            <text x={xOf(power)} y={BOTTOM + 12}>
              {powerLabel(power)}
            </text>
          </>
        ))}
        {[0, 0.25, 0.5, 0.75, 1].map((quarter) => (
          <>
            <path class="grid" d={`M${LEFT} ${yOf(quarter * most)}H${RIGHT}`} />
            <text x={LEFT - 20} y={yOf(quarter * most)}>
              {share(quarter * most, 1)}
            </text>
          </>
        ))}
        <text x={(LEFT + RIGHT) / 2} y={PLOT.height - 10}>
          operations before pruning
        </text>
        <text transform={`translate(8 ${(TOP + BOTTOM) / 2}) rotate(-90)`}>share that is left</text>
        {SERIES.map(({ step, label, shape }, index) => (
          <g>
            <path class={`series-${step}`} d={`M${LEFT + 10 + 130 * index} 12${shape}`} />
            <text class="key" x={LEFT + 20 + 130 * index} y={12}>
              {label}
            </text>
            {rows.map((row) => (
              <path
                key={row.uri}
                class={`point series-${step}`}
                d={`M${xOf(Math.log10(row.input!))} ${yOf(shareOf(row, row[step])!)}${shape}`}
                onClick={() => send({ type: 'open-row', uri: row.uri })}
              >
                <title>{`${row.name}, ${label}: ${grouped(row[step]!)} of ${grouped(row.input!)}, ${share(row[step]!, row.input!)}`}</title>
              </path>
            ))}
          </g>
        ))}
      </g>
    </svg>
  );
}
