// The paper's experiment, by the command that a user runs.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { byFamily, geometricMean, printFigure, printHead, printRow, scratch, timed } from './measure.mjs';

const percent = (share) => `${(100 * share).toFixed(share < 0.1 ? 1 : 0)}%`;

export function experiment([circuits, formulas = circuits, plot = scratch('plot.svg')]) {
  if (!circuits) throw new Error('Name a folder of circuits, and the folder of their formulas.');
  const flags = [
    '--cnf',
    resolve(formulas),
    '-o',
    scratch('out'),
    '--csv',
    scratch('table.csv'),
    '--plot',
    resolve(plot),
  ];
  timed(process.execPath, [resolve('dist/cli.js'), 'prune', '.', ...flags, '--jobs', '1'], circuits);
  // A quoted note may have commas.
  const [head, ...lines] = readFileSync(scratch('table.csv'), 'utf8')
    .replace(/"[^"]*"/g, '')
    .trimEnd()
    .split('\n');
  const rows = lines.map((line) => {
    const cells = line.split(',');
    return { name: cells[0], ...Object.fromEntries(head.split(',').map((field, at) => [field, Number(cells[at])])) };
  });
  const shareAfter = (some, step) => percent(geometricMean(some.map((row) => (row[step] || 1) / (row.input || 1))));
  const speedUp = (some) =>
    geometricMean(some.filter((row) => row.before_ms).map((row) => row.before_ms / row.after_ms)).toFixed(0);
  printHead('Family', 'Circuits', 'd-DNNF+p', 'd-DNNF+t', 'Result', 'Times faster to evaluate');
  for (const [family, some] of byFamily(rows))
    printRow(
      family,
      some.length,
      ...['forget', 'artifacts', 'result'].map((step) => shareAfter(some, step)),
      speedUp(some),
    );
  printFigure('circuits', rows.length);
  printFigure('paper', shareAfter(rows, 'artifacts'));
  printFigure('result', shareAfter(rows, 'result'));
  printFigure('faster', speedUp(rows));
}
