// Negative weights cancel, and a pair can sum to 0, so they are counted in integers on the smoothed circuit.
// All results lack the product of the variables' denominators.
import { AND, type Circuit } from '../circuit.kernel';
import { smooth } from '../steps/smooth';
import type { WeightPair } from './weight-pairs';

/** With `readers`, a value is dropped once so many parents have read it. */
function valuesOf(smoothed: Circuit, pairs: WeightPair[], readers?: Int32Array): bigint[] {
  const { kinds, starts, edges, firstGate, nodeCount } = smoothed;
  const values = [0n, 1n, ...pairs.slice(1).flatMap(({ positive, negative }) => [positive, negative])];
  for (let node = firstGate; node < nodeCount; node++) {
    let value = kinds[node] === AND ? 1n : 0n;
    for (let edge = starts[node]; edge < starts[node + 1]; edge++) {
      value = kinds[node] === AND ? value * values[edges[edge]] : value + values[edges[edge]];
      if (readers && --readers[edges[edge]] === 0) values[edges[edge]] = 0n;
    }
    values.push(value);
  }
  return values;
}

/** The weight of all models over `variables`, which include all that the circuit mentions. */
export function exactWeight(circuit: Circuit, pairs: WeightPair[], variables: number[]): bigint {
  const smoothed = smooth(circuit, variables);
  return valuesOf(smoothed, pairs, smoothed.parentCounts())[smoothed.root];
}

/** The same for a circuit that is smooth over them, with the weight of the models in which each of the variables is true. */
export function exactParts(
  smoothed: Circuit,
  pairs: WeightPair[],
  variables: number[],
): { total: bigint; parts: bigint[] } {
  const { kinds, starts, edges, firstGate, nodeCount, root } = smoothed;
  const values = valuesOf(smoothed, pairs);
  const derivatives = values.map((_, node): bigint => (node === root ? 1n : 0n));
  for (let node = nodeCount - 1; node >= firstGate; node--) {
    const [start, end] = [starts[node], starts[node + 1]];
    // No division, since a value can be 0.
    const before = [derivatives.pop()!];
    const factor = (edge: number): bigint => (kinds[node] === AND ? values[edges[edge]] : 1n);
    for (let edge = start; edge < end - 1; edge++) before.push(before[edge - start] * factor(edge));
    for (let edge = end - 1, after = 1n; edge >= start; after *= factor(edge--))
      derivatives[edges[edge]] += before[edge - start] * after;
  }
  return { total: values[root], parts: variables.map((variable) => values[2 * variable] * derivatives[2 * variable]) };
}
