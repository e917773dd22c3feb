import { callInKernel } from '../../base/kernel';
import { isSmall, ScaledNumber } from '../../base/scaled-number.kernel';
import { type Circuit, TRUE } from '../circuit.kernel';
import { scaledValues } from './shares.kernel';
import type { WeightPair } from './weight-pairs';

/** Converts fractions, each distinct long one once. */
export function converter(): (numerator: bigint, denominator: bigint) => ScaledNumber {
  const converted = new Map<string, ScaledNumber>();
  return (numerator, denominator) => {
    if (isSmall(numerator, denominator)) return ScaledNumber.from({ numerator, denominator });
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
    const { firstGate } = circuit;
    const [mantissas, scales] = [new Float64Array(firstGate).fill(1, TRUE), new Int32Array(firstGate)];
    const scaled = converter();
    for (let node = 2; node < firstGate; node++) {
      if (forgotten?.[node >> 1]) continue;
      const { positive, negative } = pairs[node >> 1];
      ({ mantissa: mantissas[node], scale: scales[node] } = scaled(
        node & 1 ? negative : positive,
        positive + negative || 1n,
      ));
    }
    const values = callInKernel('scaledValues', scaledValues, circuit.entries, circuit, { mantissas, scales });
    [this.mantissas, this.scales] = [values.mantissas, values.scales];
  }

  /** Multiplies `value` by one node's share over another's. */
  scaleByRatio(value: ScaledNumber, above: number, below: number): void {
    value.multiply(this.mantissas[above], this.scales[above]);
    value.divide(this.mantissas[below], this.scales[below]);
  }
}
