// Negative weights cancel, and a pair can sum to 0, so they are counted in integers on the smoothed circuit. Exact ones
// would grow with each variable; sharp balls give the same digits. All results lack the variables' denominators.
import { AND, type Circuit } from '../circuit.kernel';
import { type Ball, Balls, exactly, isSharp, isZero, UNIT, ZERO } from './balls';
import type { WeightPair } from './weight-pairs';

/** Each node's value below the first gate. */
function leavesOf(pairs: WeightPair[]): Ball[] {
  const weights = pairs.slice(1).flatMap(({ positive, negative }) => [positive, negative]);
  return [ZERO, UNIT, ...weights.map((weight) => (weight === 1n ? UNIT : exactly(weight)))];
}

/** With `readers`, a value is dropped once so many parents have read it. */
function valuesOf(circuit: Circuit, leaves: Ball[], balls: Balls, report: () => void, readers?: Int32Array): Ball[] {
  const { kinds, starts, edges, firstGate, nodeCount } = circuit;
  const values = [...leaves];
  for (let node = firstGate; node < nodeCount; node++, report()) {
    let value = kinds[node] === AND ? UNIT : ZERO;
    for (let edge = starts[node]; edge < starts[node + 1]; edge++) {
      const child = edges[edge];
      value = kinds[node] === AND ? balls.product(value, values[child]) : balls.sum(value, values[child]);
      if (readers && --readers[child] === 0) values[child] = ZERO;
    }
    values.push(value);
  }
  return values;
}

/** The weight of all models. */
export function boundedWeight(smoothed: Circuit, pairs: WeightPair[]): Ball {
  return Balls.refine((balls) => {
    const weight = valuesOf(smoothed, leavesOf(pairs), balls, () => {}, smoothed.parentCounts())[smoothed.root];
    return isSharp(weight) ? weight : undefined;
  });
}

export interface Parts {
  total: Ball;
  parts: Ball[];
}

/** The root's value, and that of the paths to each of the literals' `nodes`. No parts unless the total is sharp and not 0. */
export function partsAt(balls: Balls, circuit: Circuit, leaves: Ball[], nodes: number[], report: () => void): Parts {
  const { kinds, starts, edges, firstGate, nodeCount, root } = circuit;
  const values = valuesOf(circuit, leaves, balls, report);
  const total = values[root];
  if (!isSharp(total) || isZero(total)) return { total, parts: [] };
  const derivatives = values.map((_, node) => (node === root ? UNIT : ZERO));
  for (let node = nodeCount - 1; node >= firstGate; node--, report()) {
    const [start, end] = [starts[node], starts[node + 1]];
    // No division, since a value can be 0.
    const before = [derivatives.pop()!];
    const factor = (edge: number): Ball => (kinds[node] === AND ? values[edges[edge]] : UNIT);
    for (let edge = start; edge < end - 1; edge++) before.push(balls.product(before[edge - start], factor(edge)));
    for (let edge = end - 1, after = UNIT; edge >= start; edge--) {
      derivatives[edges[edge]] = balls.sum(derivatives[edges[edge]], balls.product(before[edge - start], after));
      if (edge > start) after = balls.product(after, factor(edge));
    }
    values.pop();
  }
  return { total, parts: nodes.map((node) => balls.product(values[node], derivatives[node])) };
}

/** The weight of all models, and of those that have each of the literals' `nodes`; none of those if the models weigh 0. */
export function boundedParts(smoothed: Circuit, pairs: WeightPair[], nodes: number[], report: () => void): Parts {
  return Balls.refine((balls) => {
    const found = partsAt(balls, smoothed, leavesOf(pairs), nodes, report);
    return isSharp(found.total) && found.parts.every(isSharp) ? found : undefined;
  });
}
