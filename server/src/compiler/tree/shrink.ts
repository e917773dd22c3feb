// Takes a finished diagram first to a better order, and then from its line to a tree.
import { createInKernel, discard } from '../../base/kernel';
import { Circuit } from '../../circuit/circuit.kernel';
import type { Built } from '../diagram/built';
import { circuitOfDiagram } from '../diagram/diagram-circuit';
import { type Meter, metered, type Offer, type Task } from '../meter';
import { Annealing } from './annealing.kernel';
import { treeOfDiagram } from './from-diagram';
import { packed, unpacked } from './level.kernel';
import { circuitOfTree } from './tree-circuit';

/** Each round of annealing is longer than the last, and has the next of these temperatures. */
const HEATS = [0.06, 0.12, 0.2];
/** Unions are split anew where that costs at most so many times an OR of their classes. */
const DARINGS = [1, 2.5, 0];

function* reorder(built: Built, meter: Meter, offerIfSmaller: Offer): Task<void> {
  for (let pass = 0, gain = 1; pass < meter.budgets.mostSiftings && gain > meter.budgets.leastSiftingGain; pass++) {
    gain = yield* built.reorder(1_000_000 * 2 ** pass, 500 * 2 ** pass, pass === 0, meter);
    if (gain > 0) offerIfSmaller('diagram', circuitOfDiagram(built.diagram, meter));
  }
}

function* anneal(tree: Int32Array, sweeps: number, heat: number, meter: Meter): Task<[tree: Int32Array, cost: number]> {
  const annealing = createInKernel('Annealing', Annealing, tree.length, tree, sweeps, heat, meter.mostBytes);
  yield* metered(annealing, meter, { afterSlice: () => meter.claim(annealing.bytes) });
  const result: [Int32Array, number] = [annealing.finish(), annealing.cost];
  discard(annealing);
  return result;
}

/** Offers the diagram's circuit, and then each smaller one that it finds. */
export function* shrink(built: Built, first: Circuit, meter: Meter, offer: Offer): Task<void> {
  const sizes = { search: Infinity, diagram: Infinity, tree: Infinity, frontier: Infinity };
  const offerIfSmaller: Offer = (engine, circuit) => {
    if (circuit.size < sizes[engine]) offer(engine, circuit);
    sizes[engine] = Math.min(sizes[engine], circuit.size);
  };
  offerIfSmaller('diagram', first);
  yield;
  yield* reorder(built, meter, offerIfSmaller);
  const line = yield* treeOfDiagram(built.diagram, meter);
  let best = line && packed(line);
  const { firstSweeps, mostSweeps, mostIdle, sweepGrowth } = meter.budgets;
  let leastCost = Infinity;
  for (
    let round = 0, idle = 0, sweeps = firstSweeps;
    best && sweeps <= mostSweeps && idle < mostIdle;
    round++, sweeps *= sweepGrowth
  ) {
    const [annealed, cost]: [Int32Array, number] = yield* anneal(
      best,
      Math.round(sweeps),
      HEATS[round % HEATS.length],
      meter,
    );
    idle = cost < 0.995 * leastCost ? 0 : idle + 1;
    if (cost >= leastCost) continue;
    [best, leastCost] = [annealed, cost];
    const tree = unpacked(best);
    for (const tried of round < HEATS.length ? DARINGS.slice(0, 1) : DARINGS) {
      const circuit = yield* circuitOfTree(tree, first.variableCount, tried, cost + 100, meter);
      if (circuit) offerIfSmaller('tree', circuit);
    }
  }
}
