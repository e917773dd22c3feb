import { AND, type Circuit } from '../circuit.kernel';
import { smooth } from '../steps/smooth';
import type { WeightPair } from './weight-pairs';

/** The weight of all models over `variables`, which include all that the circuit mentions, without their denominators. */
export function exactWeight(circuit: Circuit, pairs: WeightPair[], variables: number[]): bigint {
  const smoothed = smooth(circuit, variables);
  const { kinds, starts, edges, firstGate, nodeCount, root } = smoothed;
  const readers = smoothed.parentCounts();
  const values = [0n, 1n, ...pairs.slice(1).flatMap(({ positive, negative }) => [positive, negative])];
  for (let node = firstGate; node < nodeCount; node++) {
    let value = kinds[node] === AND ? 1n : 0n;
    for (let edge = starts[node]; edge < starts[node + 1]; edge++) {
      value = kinds[node] === AND ? value * values[edges[edge]] : value + values[edges[edge]];
      if (--readers[edges[edge]] === 0) values[edges[edge]] = 0n;
    }
    values.push(value);
  }
  return values[root];
}
