import { Random } from '../../base/random';
import { Meter, type Task } from '../meter';
import { dissect } from './dissection';
import { Elimination } from './elimination';
import type { Graph } from './graph';

/** A tree decomposition. Each vertex names the bag in which it was eliminated. */
export interface Decomposition {
  /** Children before their parents. */
  order: Int32Array;
  /** 0 for a root. */
  parents: Int32Array;
  /** For each vertex: how far its nearest bag is from the tree's centre. */
  depths: Int32Array;
  width: number;
  /** log2 of the sum of 2^size over the bags: the bound on the search that this decomposition gives. */
  cost: number;
}

export interface Recipe {
  seed: number;
  noise: number;
  /** Vertices of up to this degree go before the rest is dissected. Absent for least fill alone. */
  thinning?: number;
  leastShare?: number;
  tries?: number;
}

function depthsFromCentres({ pool, starts, degrees }: Elimination, order: Int32Array, parents: Int32Array): Int32Array {
  const sizes = new Int32Array(parents.length);
  const totals = new Int32Array(parents.length);
  for (let at = 0; at < order.length; at++) sizes[parents[order[at]]] += ++sizes[order[at]];
  for (let at = order.length - 1; at >= 0; at--)
    totals[order[at]] = parents[order[at]] === 0 ? sizes[order[at]] : totals[parents[order[at]]];
  // The bags that hold more than half of their tree are the path from its centre to its root.
  const distances = new Int32Array(parents.length);
  const isOnPath = (bag: number): boolean => 2 * sizes[bag] > totals[bag];
  for (let at = 0; at < order.length; at++)
    if (isOnPath(order[at])) distances[parents[order[at]]] = distances[order[at]] + 1;
  for (let at = order.length - 1; at >= 0; at--)
    if (!isOnPath(order[at])) distances[order[at]] = distances[parents[order[at]]] + 1;
  const depths = distances.slice();
  for (let bag = 1; bag < parents.length; bag++)
    for (let at = starts[bag]; at < starts[bag] + degrees[bag]; at++)
      depths[pool.data[at]] = Math.min(depths[pool.data[at]], distances[bag]);
  return depths;
}

export function* decompose(
  graph: Graph,
  { seed, noise, thinning, leastShare = 0.2, tries = 4 }: Recipe,
  meter: Meter,
): Task<Decomposition> {
  const random = new Random(seed);
  const elimination = new Elimination(graph, meter);
  let stages: Int32Array | undefined;
  if (thinning !== undefined) {
    yield* elimination.run(random, noise, thinning);
    stages = yield* dissect(elimination.remainder(), random, tries, leastShare, meter);
  }
  yield* elimination.run(random, noise, Infinity, stages);
  const { pool, starts, degrees } = elimination;
  const order = elimination.order.view();
  const positions = new Int32Array(degrees.length);
  for (let at = 0; at < order.length; at++) positions[order[at]] = at;
  const parents = new Int32Array(degrees.length);
  let width = 0;
  for (let vertex = 1; vertex < degrees.length; vertex++) {
    width = Math.max(width, degrees[vertex]);
    for (let at = starts[vertex]; at < starts[vertex] + degrees[vertex]; at++) {
      const other = pool.data[at];
      if (
        positions[other] > positions[vertex] &&
        (parents[vertex] === 0 || positions[other] < positions[parents[vertex]])
      )
        parents[vertex] = other;
    }
  }
  const cost = width + Math.log2(degrees.reduce((sum, degree) => sum + 2 ** (degree - width), 0));
  meter.work += 10 * degrees.length + (pool.length >> 3);
  return { order, parents, width, cost, depths: depthsFromCentres(elimination, order, parents) };
}
