// Usage: npm run bench -- [SECTION [FILE...]] [--write]. The sections are listed at the end, and docs/performance.md has
// the main ones' method. With --write, a section's tables and figures go where the docs mark them.
import { spawnSync } from 'node:child_process';
import { rmSync, statSync } from 'node:fs';
import { basename, delimiter } from 'node:path';
import { BY_HAND, shuffledLines } from './by-hand.mjs';
import { anyOf, layered, layeredHelpers, noTwoInARow } from './circuits.mjs';
import { experiment } from './experiment.mjs';
import { atMostOne, gridPath, implications, longClause, noisyOr, pairs, parity } from './formulas.mjs';
import {
  byFamily,
  geometricMean,
  grouped,
  medianOf,
  printDetail,
  printFigure,
  printHead,
  printRow,
  scratch,
  timed,
  timedPrune,
  writeLines,
} from './measure.mjs';
import { fastestPeer, PEER_SECONDS, PEERS, timePeer } from './peers.mjs';
import { queries } from './queries.mjs';
import { solver } from './solver.mjs';
import { sources } from './sources.mjs';
import { uvl } from './uvl.mjs';
import { writeDocs } from './write-docs.mjs';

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
  const seconds = timePeer(PEERS[0], formula, circuit, 30 * PEER_SECONDS);
  return { seconds, size: timedPrune([circuit, '--cnf', formula, '--until', 'artifacts', '--no-smooth']).size };
}

const generated = () => [
  writeLines('noisy-or-300.cnf', noisyOr(300)),
  ...[6, 7, 8].map((side) => writeLines(`grid-${side}.cnf`, gridPath(side))),
];
const nameOf = (formula) => basename(formula).replace(/\.cnf(\.gz)?$/, '');

const range = (values) => `${Math.min(...values).toFixed(2)} to ${Math.max(...values).toFixed(2)}`;

/** Without the compilers to compare with. */
function compileAlone(formulas) {
  printHead('Formula', 'Size', 'Seconds');
  for (const formula of formulas) {
    const { size, seconds } = timedPrune([formula]);
    printRow(nameOf(formula), grouped(size), seconds.toFixed(2));
  }
}

function compile(files) {
  const formulas = files.length > 0 ? files : generated();
  if (!process.env.D4) return compileAlone(formulas);
  const rows = formulas.map((formula) => {
    const [name, ours, d4] = [nameOf(formula), timedPrune([formula]), runD4(formula)];
    printDetail(name, `${ours.size} in ${ours.seconds.toFixed(2)} s`, `D4: ${d4.size} in ${d4.seconds.toFixed(2)} s`);
    return { name, size: Math.max(1, ours.size) / Math.max(1, d4.size), time: ours.seconds / d4.seconds };
  });
  const mean = (some, figure) => geometricMean(some.map((row) => row[figure])).toFixed(2);
  const cell = (some, figure) => `${mean(some, figure)} (${range(some.map((row) => row[figure]))})`;
  printHead('Family', 'Formulas', "Size / the paper's", "Time / D4's");
  for (const [family, some] of byFamily(rows)) printRow(family, some.length, cell(some, 'size'), cell(some, 'time'));
  for (const figure of ['size', 'time']) printFigure(figure, mean(rows, figure));
}

function effort(files) {
  printHead('Formula', 'Size', 'Seconds', 'Size at `high`', 'Seconds at `high`');
  for (const formula of files.length > 0 ? files : generated()) {
    const runs = ['normal', 'high'].map((level) => timedPrune([formula, '--effort', level]));
    printRow(`\`${nameOf(formula)}\``, ...runs.flatMap(({ size, seconds }) => [grouped(size), seconds.toFixed(1)]));
  }
}

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function peers(files) {
  if (PEERS.length === 0) return printDetail('Set D4, D4V2 or SHARPSAT to the path of a compiler to time it.');
  const rows = [...new Set(files.length > 0 ? files : generated())].map((formula) => {
    const [name, ours, peer] = [nameOf(formula), timedPrune([formula]), fastestPeer(formula)];
    printDetail(name, `${ours.size} in ${ours.seconds.toFixed(2)} s`, `${peer.name}: ${peer.seconds.toFixed(2)} s`);
    return { name, seconds: peer.seconds, ratio: ours.seconds / peer.seconds };
  });
  printHead('Family', 'Formulas', "The fastest's seconds", 'Our time / theirs', 'At worst');
  for (const [family, some] of byFamily(rows)) {
    const [seconds, ratios] = [some.map((row) => row.seconds), some.map((row) => row.ratio)];
    printRow(
      family,
      some.length,
      median(seconds).toFixed(1),
      median(ratios).toFixed(2),
      Math.max(...ratios).toFixed(2),
    );
  }
  const ratios = rows.map(({ ratio }) => ratio);
  printFigure('formulas', rows.length);
  printFigure('median', median(ratios).toFixed(2));
  printFigure('range', range(ratios));
}

const TEXTBOOK = {
  committee: [300, 60],
  kings: [14, 24],
  dominoes: [14, 24],
  colourings: [9, 20],
  derangements: [11],
  rota: [6, 8, 3],
  network: [150, 16],
};
const TEXTBOOK_SECONDS = 60;

function textbook() {
  printHead('formula, shuffled', 'size', 'seconds', 'the fastest peer', 'its seconds', 'ratio');
  const ratios = Object.entries(TEXTBOOK).map(([family, sizes]) => {
    const formula = writeLines('textbook.cnf', shuffledLines(BY_HAND[family](...sizes), 1));
    const { size, seconds } = timedPrune([formula]);
    const fastest = fastestPeer(formula, TEXTBOOK_SECONDS);
    const peer =
      PEERS.length > 0 ? [fastest.name, fastest.seconds.toFixed(1), (seconds / fastest.seconds).toFixed(2)] : [];
    printRow(`${family}(${sizes.join(', ')})`, grouped(size), seconds.toFixed(1), ...peer);
    return seconds / fastest.seconds;
  });
  if (PEERS.length > 0) printRow('geometric mean', '', '', '', '', geometricMean(ratios).toFixed(2));
}

function growth() {
  printHead('family, n = 50,000', 'size', 'seconds', 'peak MiB', 'size × that of 5,000', 'time × that of 5,000');
  for (const family of [longClause, implications, noisyOr, atMostOne, parity, pairs]) {
    const [small, large] = [5000, 50_000].map((n) => timedPrune([writeLines('family.cnf', family(n))]));
    const ratios = ['size', 'seconds'].map((figure) => (large[figure] / small[figure]).toFixed(1));
    printRow(family.name, grouped(large.size), large.seconds.toFixed(1), grouped(large.peakMiB), ...ratios);
  }
}

function inEditor(part, files) {
  console.log();
  const { status } = spawnSync(process.execPath, ['test/bench/editor.mjs', part, ...files], { stdio: 'inherit' });
  process.exitCode ||= status ?? 1;
}

function training(files) {
  const env = { ...process.env, PYTHONPATH: ['python', process.env.PYTHONPATH].filter(Boolean).join(delimiter) };
  const python = process.env.PYTHON ?? 'python3';
  const { status, error } = spawnSync(python, ['test/bench/training.py', ...files], { env, stdio: 'inherit' });
  if (error) printDetail(`${error.message}: set PYTHON to a Python that has PyTorch.`);
  process.exitCode ||= status ?? 1;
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
  experiment,
  growth,
  textbook,
  compile,
  effort,
  peers,
  queries,
  solver,
  sources,
  uvl,
  training,
  editor: (files) => inEditor('edits', files),
  actions: (files) => inEditor('actions', files),
  strain: (files) => inEditor('strain', files),
  lag: (files) => inEditor('lag', files),
  view: (files) => inEditor('view', files),
};

/** In a process of its own, so that all that it prints can be had. A section that fails leaves the docs as they are. */
function runAndWrite(name, files) {
  const settings = { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] };
  const { status, stdout } = spawnSync(process.execPath, [process.argv[1], name, ...files], settings);
  process.stdout.write(stdout);
  process.exitCode ||= status ?? 1;
  if (status === 0 && stdout.trim())
    console.log(`\nWritten: ${writeDocs(name, stdout).join(', ') || 'nothing, as no page marks it'}`);
}

const [part, ...files] = process.argv.slice(2).filter((argument) => argument !== '--write');
if (part !== undefined && !Object.hasOwn(parts, part)) {
  console.error(`Name one of: ${Object.keys(parts).join(', ')}`);
  process.exit(2);
}
for (const name of part
  ? [part]
  : ['scale', 'growth', 'textbook', 'compile', 'peers', 'queries', 'solver', 'sources', 'uvl', 'editor'])
  await (process.argv.includes('--write') ? runAndWrite(name, files) : parts[name](files));
