// Feature models: reading, pruning beside D4, and the Variables view.
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { RESOLVING, startServer, uriOf } from '../protocol/client.mjs';
import { configure } from './editor-view.mjs';
import { grouped, medianOf, printHead, printRow, scratch, timed, timedPrune, writeLines } from './measure.mjs';
import { PEERS, timePeer } from './peers.mjs';

const RUNS = 3;
const D4 = PEERS.find(({ name }) => name === 'D4');
const D4_SECONDS = 60;

const group = (word, size) => [
  'features',
  '\tRoot',
  `\t\t${word}`,
  ...Array.from({ length: size }, (_, at) => `\t\t\tF${at}`),
];

function unpacked(path) {
  if (!path.endsWith('.gz')) return resolve(path);
  writeFileSync(scratch(basename(path, '.gz')), gunzipSync(readFileSync(path)));
  return scratch(basename(path, '.gz'));
}

/** From opening the file until its live answers are over, and whether those have all that the view shows. */
async function liveCount(path) {
  const uri = uriOf(path);
  const client = await startServer({ capabilities: RESOLVING, initializationOptions: { isExtension: true } });
  const start = performance.now();
  await client.open(uri, readFileSync(path, 'utf8'));
  let figures;
  do {
    await client.next('tseitin/summary');
    ({ figures } = await client.connection.sendRequest('tseitin/variables', { uri, weighting: 0 }));
  } while (!figures.falseOptional && !figures.notice);
  const seconds = (performance.now() - start) / 1000;
  await client.stop();
  return figures.shares ? seconds.toFixed(1) : 'over budget';
}

async function models(paths) {
  printHead(
    'model',
    'features',
    'size',
    'reading, s',
    'pruning, s',
    'D4, s',
    'ratio',
    'live count, s',
    'median click, ms',
    'slowest click, ms',
    '"Why?", ms',
  );
  for (const path of paths.map(unpacked)) {
    const cnf = scratch('model.cnf');
    const reading = medianOf(RUNS, () => timed(process.execPath, ['dist/cli.js', 'encode', path, '-o', cnf]));
    const { size, seconds } = medianOf(RUNS, () => timedPrune([path]));
    const d4 = D4 && medianOf(RUNS, () => ({ seconds: timePeer(D4, cnf, scratch('d4.nnf'), D4_SECONDS) })).seconds;
    const times = [reading.seconds, seconds, d4, d4 && seconds / d4].map((figure) => figure?.toFixed(2) ?? '');
    const [live, [name, features, ...view]] = [await liveCount(path), await configure(path)];
    printRow(name, grouped(features), grouped(size), ...times, live, ...view);
  }
}

function groups() {
  printHead('group of 10,000', 'size', 'seconds', 'size × that of 1,000', 'time × that of 1,000');
  for (const word of ['alternative', 'or', '[2..3]']) {
    const [small, large] = [1000, 10_000].map((size) => timedPrune([writeLines('group.uvl', group(word, size))]));
    const ratios = ['size', 'seconds'].map((figure) => (large[figure] / small[figure]).toFixed(1));
    printRow(word, grouped(large.size), large.seconds.toFixed(1), ...ratios);
  }
}

export async function uvl(paths) {
  await models(
    paths.length > 0 ? paths : ['examples/e-bike.uvl', writeLines('alternatives.uvl', group('alternative', 1000))],
  );
  groups();
}
