import { ScaledNumber } from '../../base/scaled-number.kernel';
import { AND, type Gates } from '../circuit.kernel';

/** A `ScaledNumber` for each node. */
export interface ScaledValues {
  mantissas: Float64Array;
  scales: Int32Array;
}

/** `leaves` has the values of the nodes below the gates. */
export function scaledValues({ kinds, starts, edges }: Gates, leaves: ScaledValues): ScaledValues {
  const [mantissas, scales] = [new Float64Array(kinds.length), new Int32Array(kinds.length)];
  const value = new ScaledNumber();
  mantissas.set(leaves.mantissas);
  scales.set(leaves.scales);
  for (let node = leaves.scales.length; node < kinds.length; node++) {
    value.set(mantissas[edges[starts[node]]], scales[edges[starts[node]]]);
    for (let edge = starts[node] + 1; edge < starts[node + 1]; edge++) {
      if (kinds[node] === AND) value.multiply(mantissas[edges[edge]], scales[edges[edge]]);
      else value.add(mantissas[edges[edge]], scales[edges[edge]]);
    }
    mantissas[node] = value.mantissa;
    scales[node] = value.scale;
  }
  return { mantissas, scales };
}
