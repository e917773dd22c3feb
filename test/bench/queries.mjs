// The library's queries on a circuit of about a million operations, and what pruning does for an evaluation.
import { basename } from 'node:path';
import { load } from '../../dist/library.js';
import { layered, layeredHelpers } from './circuits.mjs';
import { grouped, printHead, printRow, writeLines } from './measure.mjs';

function milliseconds(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** Both times of the pair with the median ratio, after as many pairs to warm up. Taking turns cancels the machine's drift. */
function medianPair(pairs, first, second) {
  const times = Array.from({ length: 2 * pairs }, () => [milliseconds(first), milliseconds(second)]);
  return times.slice(pairs).sort((a, b) => ratioOf(a) - ratioOf(b))[pairs >> 1];
}

const ratioOf = ([first, second]) => first / second;

/** The least that an evaluation could do: one load and one addition for each edge. */
function bareSum(circuit) {
  const rows = circuit.text('c2d').trimEnd().split('\n').slice(1);
  const edges = Int32Array.from(
    rows.flatMap((row) => (row[0] === 'L' ? [] : row.split(' ').slice(row[0] === 'A' ? 2 : 3))),
  );
  return sumOver.bind(null, edges, new Float64Array(rows.length).map(Math.random));
}

function sumOver(edges, values) {
  let sum = 0;
  for (let edge = 0; edge < edges.length; edge++) sum += values[edges[edge]];
  return sum;
}

function drain(models) {
  while (!models.next().done);
}

async function measure(name, path, forget) {
  const input = await load(path);
  const [whole, pruned] = [input.prune({ forget: 'none', until: 'forget' }), input.prune({ forget })];
  const weights = new Float64Array(2 * input.variableCount).map((_, index) => (index & 1 ? 0.7 : 0.3));
  const probabilities = new Float64Array(input.variableCount);
  const [before, after] = [whole.evaluator(), pruned.evaluator()];
  const evaluate = () => before.evaluate(weights);
  const ratios = [
    medianPair(31, evaluate, bareSum(whole)),
    medianPair(31, () => before.probabilities(weights, probabilities), evaluate),
    medianPair(
      11,
      () => drain(whole.sample(1000, { seed: 1 })),
      () => whole.count(),
    ),
  ].map(ratioOf);
  const times = medianPair(31, evaluate, () => after.evaluate(weights));
  printRow(
    name,
    grouped(whole.size),
    ...ratios.map((ratio) => ratio.toFixed(1)),
    grouped(pruned.size),
    ...times.map((time) => time.toFixed(2)),
  );
}

export async function queries(files) {
  printHead(
    'circuit',
    'operations',
    'evaluation / bare sum',
    'probabilities / evaluation',
    '1,000 samples / count',
    'pruned',
    'ms before',
    'ms after',
  );
  const helpers = layeredHelpers(80)
    .split(',')
    .flatMap((range) => [0, 1, 2].map((offset) => parseInt(range) + offset));
  if (files.length === 0) await measure('layered, 1,400 wide', writeLines('input.nnf', layered(80, 1400)), helpers);
  for (const path of files) await measure(basename(path), path);
}
