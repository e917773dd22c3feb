// Usage: npm run bench [-- scale | huge | compile [FORMULA...] | editor [FILE...]]. docs/performance.md has the method.
import { spawnSync } from 'node:child_process';
import { rmSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { anyOf, layered, layeredHelpers, noTwoInARow } from './circuits.mjs';
import { gridPath, noisyOr } from './formulas.mjs';
import { grouped, medianOf, printHead, printRow, scratch, timed, timedPrune, writeLines } from './measure.mjs';

const LAYERS = 80;
const layeredCase = (width) => [
  `layered, ${grouped(width)} wide`,
  layered(LAYERS, width),
  '--forget',
  layeredHelpers(LAYERS),
];

function pruneCircuits(cases, runs) {
  printHead('circuit', 'MB', 'operations', 'left', 'seconds', '× `wc -w`', 'peak MiB');
  for (const [name, lines, ...flags] of cases) {
    const path = writeLines('input.nnf', lines);
    const scan = medianOf(runs, () => timed('wc', ['-w', path]));
    const { seconds, peakMiB, steps, size } = medianOf(runs, () => timedPrune([path, ...flags]));
    const megabytes = (statSync(path).size / 1e6).toFixed(1);
    printRow(
      name,
      megabytes,
      grouped(steps[0].size),
      grouped(size),
      seconds.toFixed(2),
      (seconds / scan.seconds).toFixed(1),
      grouped(peakMiB),
    );
    rmSync(path);
  }
}

/** D4's time for compiling alone, and the size of its circuit after the paper's two steps. */
function runD4(formula) {
  const circuit = scratch('d4.nnf');
  const { seconds } = timed(process.env.D4, [formula, '-dDNNF', '-rnd-seed=458834', `-out=${circuit}`]);
  return { seconds, size: timedPrune([circuit, '--cnf', formula, '--until', 'artifacts', '--no-smooth']).size };
}

function compile(files) {
  const generated = () => [
    writeLines('noisy-or-300.cnf', noisyOr(300)),
    ...[6, 7, 8].map((side) => writeLines(`grid-${side}.cnf`, gridPath(side))),
  ];
  printHead(
    'formula',
    'size',
    'seconds',
    ...(process.env.D4 ? ['D4, then the paper', 'D4 seconds', 'size ratio', 'time ratio'] : []),
  );
  const ratios = [];
  for (const formula of files.length > 0 ? files : generated()) {
    const ours = timedPrune([formula]);
    const d4 = process.env.D4 && runD4(formula);
    if (d4) ratios.push([Math.max(1, ours.size) / Math.max(1, d4.size), ours.seconds / d4.seconds]);
    const peer = d4 ? [grouped(d4.size), ...[d4.seconds, ...ratios.at(-1)].map((value) => value.toFixed(2))] : [];
    printRow(basename(formula, '.cnf'), grouped(ours.size), ours.seconds.toFixed(2), ...peer);
  }
  const mean = (column) =>
    Math.exp(ratios.reduce((sum, row) => sum + Math.log(row[column]), 0) / ratios.length).toFixed(2);
  if (ratios.length > 0) printRow('geometric mean', '', '', '', '', mean(0), mean(1));
}

const parts = {
  scale: () =>
    pruneCircuits(
      [
        ...[184, 1840, 18_400].map(layeredCase),
        ...[5000, 50_000, 500_000].map((length) => [`chain, ${grouped(2 * length)} deep`, anyOf(length)]),
        ...[2000, 20_000, 200_000].map((length) => [`ladder, ${grouped(length)} variables`, noTwoInARow(length)]),
      ],
      3,
    ),
  huge: () => pruneCircuits([layeredCase(176_000)], 1),
  compile,
  editor(files) {
    console.log();
    process.exitCode ||=
      spawnSync(process.execPath, ['test/bench/editor.mjs', ...files], { stdio: 'inherit' }).status ?? 1;
  },
};

const [part, ...files] = process.argv.slice(2);
if (part !== undefined && !Object.hasOwn(parts, part)) {
  console.error(`Name one of: ${Object.keys(parts).join(', ')}`);
  process.exit(2);
}
for (const name of part ? [part] : ['scale', 'compile', 'editor']) parts[name](files);
