// Usage: npm run bench [-- scale | huge | growth | textbook | compile [FORMULA...] | peers [FORMULA...] | queries [CIRCUIT...]
// | solver [FORMULA...] | sources | editor [FILE...] | view FORMULA...
// | actions CIRCUIT | strain | lag [FORMULA...]].
// docs/performance.md has the method.
import { spawnSync } from 'node:child_process';
import { rmSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { BY_HAND, shuffledLines } from './by-hand.mjs';
import { anyOf, layered, layeredHelpers, noTwoInARow } from './circuits.mjs';
import { atMostOne, gridPath, implications, longClause, noisyOr, pairs, parity } from './formulas.mjs';
import {
  geometricMean,
  grouped,
  medianOf,
  printHead,
  printRow,
  scratch,
  timed,
  timedPrune,
  writeLines,
} from './measure.mjs';
import { PEER_SECONDS, PEERS, timePeer } from './peers.mjs';
import { queries } from './queries.mjs';
import { solver } from './solver.mjs';
import { sources } from './sources.mjs';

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

function compile(files) {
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
    printRow(nameOf(formula), grouped(ours.size), ours.seconds.toFixed(2), ...peer);
  }
  const mean = (column) => geometricMean(ratios.map((row) => row[column])).toFixed(2);
  if (ratios.length > 0) printRow('geometric mean', '', '', '', '', mean(0), mean(1));
}

function peers(files) {
  if (PEERS.length === 0) return console.log('\nSet D4, D4V2 or SHARPSAT to the path of a compiler to time it.');
  printHead('formula', 'size', 'seconds', ...PEERS.map(({ name }) => name), '× the fastest');
  const shown = (seconds) => (seconds === Infinity ? `over ${PEER_SECONDS}` : seconds.toFixed(2));
  const ratios = (files.length > 0 ? files : generated()).map((formula) => {
    const { size, seconds } = timedPrune([formula]);
    const times = PEERS.map((peer) => timePeer(peer, formula, scratch('peer.nnf')));
    const ratio = seconds / Math.min(PEER_SECONDS, ...times);
    printRow(nameOf(formula), grouped(size), ...[seconds, ...times, ratio].map(shown));
    return ratio;
  });
  const sorted = ratios.toSorted((a, b) => a - b);
  const median = (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  printRow('median', '', '', ...PEERS.map(() => ''), median.toFixed(2));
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

/** A peer is stopped once it is slower than an earlier one. */
function textbook() {
  printHead('formula, shuffled', 'size', 'seconds', 'the fastest peer', 'its seconds', 'ratio');
  const ratios = Object.entries(TEXTBOOK).map(([family, sizes]) => {
    const formula = writeLines('textbook.cnf', shuffledLines(BY_HAND[family](...sizes), 1));
    const { size, seconds } = timedPrune([formula]);
    let fastest = { name: 'none', seconds: TEXTBOOK_SECONDS };
    for (const peer of PEERS.toReversed()) {
      const own = timePeer(peer, formula, scratch('peer.nnf'), Math.ceil(fastest.seconds));
      if (own < fastest.seconds) fastest = { name: peer.name, seconds: own };
    }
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
  growth,
  textbook,
  compile,
  peers,
  queries,
  solver,
  sources,
  editor: (files) => inEditor('edits', files),
  actions: (files) => inEditor('actions', files),
  strain: (files) => inEditor('strain', files),
  lag: (files) => inEditor('lag', files),
  view: (files) => inEditor('view', files),
};

const [part, ...files] = process.argv.slice(2);
if (part !== undefined && !Object.hasOwn(parts, part)) {
  console.error(`Name one of: ${Object.keys(parts).join(', ')}`);
  process.exit(2);
}
for (const name of part
  ? [part]
  : ['scale', 'growth', 'textbook', 'compile', 'peers', 'queries', 'solver', 'sources', 'editor'])
  await parts[name](files);
