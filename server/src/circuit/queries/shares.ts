import { ScaledNumber } from '../../base/scaled-number';
import { AND, type Circuit, TRUE } from '../circuit.kernel';
import type { WeightPair } from './weight-pairs';

/** Converts fractions, each distinct one once. */
export function converter(): (numerator: bigint, denominator: bigint) => ScaledNumber {
  const converted = new Map<string, ScaledNumber>();
  return (numerator, denominator) => {
    const key = `${numerator}/${denominator}`;
    if (!converted.has(key)) converted.set(key, ScaledNumber.from({ numerator, denominator }));
    return converted.get(key)!;
  };
}

/**
 * Each node's share of the weight of all assignments, for weights that are not negative. They are scaled to sum to 1,
 * which makes smoothing needless. Nothing cancels, so doubles with a separate exponent are accurate.
 */
export class Shares {
  readonly mantissas: Float64Array;
  readonly scales: Int32Array;

  constructor(circuit: Circuit, pairs: WeightPair[], forgotten?: Uint8Array) {
    const { kinds, starts, edges, firstGate, nodeCount } = circuit;
    const mantissas = (this.mantissas = new Float64Array(nodeCount).fill(1, TRUE, firstGate));
    const scales = (this.scales = new Int32Array(nodeCount));
    const scaled = converter();
    for (let node = 2; node < firstGate; node++) {
      if (forgotten?.[node >> 1]) continue;
      const { positive, negative } = pairs[node >> 1];
      ({ mantissa: mantissas[node], scale: scales[node] } = scaled(
        node & 1 ? negative : positive,
        positive + negative || 1n,
      ));
    }
    const value = new ScaledNumber();
    for (let node = firstGate; node < nodeCount; node++) {
      value.set(mantissas[edges[starts[node]]], scales[edges[starts[node]]]);
      for (let edge = starts[node] + 1; edge < starts[node + 1]; edge++) {
        if (kinds[node] === AND) value.multiply(mantissas[edges[edge]], scales[edges[edge]]);
        else value.add(mantissas[edges[edge]], scales[edges[edge]]);
      }
      mantissas[node] = value.mantissa;
      scales[node] = value.scale;
    }
  }

  /** Multiplies `value` by the part of an OR's share that comes from one child. */
  scaleByPart(value: ScaledNumber, child: number, parent: number): void {
    value.multiply(this.mantissas[child], this.scales[child]);
    value.divide(this.mantissas[parent], this.scales[parent]);
  }
}
