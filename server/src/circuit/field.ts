import { callInKernel } from '../base/kernel';
import { type Circuit } from './circuit.kernel';
import { weighLiterals, evaluateGates, rootValues } from './field.kernel';

const WANTED_ERROR_BITS = 64;

/** Each use has its own seeds, so that no check repeats the weights of what it checks. */
export const SEEDS = { sidecar: 0, artifacts: 100, merge: 200, comparison: 1000 } as const;

/** The value of every node at the point that the seed picks. Forgotten literals are 1. */
export function fieldValues(circuit: Circuit, seed: number, forgotten?: Uint8Array): Int32Array {
  const values = new Int32Array(circuit.nodeCount);
  weighLiterals(circuit, seed, values);
  forgotten?.forEach((flag, variable) => flag && values.fill(1, 2 * variable, 2 * variable + 2));
  return evaluateGates(circuit, values);
}

/** The root's values at `points` points, as hexadecimal digits: a name for the circuit's function. */
export function fingerprint(circuit: Circuit, firstSeed: number, points: number): string {
  const values = callInKernel('rootValues', rootValues, circuit.entries, circuit, firstSeed, points);
  return Array.from(values, (value) => value.toString(16).padStart(8, '0')).join('');
}

/** How many points it takes to tell two functions of so many variables apart, and -log2 of the error that is left. */
export function comparisonStrength(variableCount: number): { points: number; errorBits: number } {
  // A weight is 32 bits reduced by the prime, so no value has more than 5 chances in 2^32.
  const bitsPerPoint = Math.log2(2 ** 32 / 5 / Math.max(1, variableCount));
  const points = Math.ceil(WANTED_ERROR_BITS / bitsPerPoint);
  return { points, errorBits: Math.floor(points * bitsPerPoint) };
}

/** For two d-DNNFs over the same variables. Another `attempt` compares at other points. */
export function haveSameFunction(first: Circuit, second: Circuit, attempt = 0): boolean {
  const { points } = comparisonStrength(first.variableCount);
  const seed = SEEDS.comparison + attempt * points;
  return first === second || fingerprint(first, seed, points) === fingerprint(second, seed, points);
}
