// With w(-y) = 1 - w(y), a d-DNNF evaluates to the multilinear polynomial of its function, whatever its shape.
// Two different functions of n variables therefore agree at a random point with a probability of at most n / PRIME
// (Schwartz and Zippel).
import { callInKernel } from '../base/kernel';
import { mix } from '../base/random';
import type { Real } from '../base/real';
import { AND, type Circuit, circuitOf, type Gates, TRUE } from './circuit';

/** Below 2^30, so that sums and nearly reduced products fit a signed word. */
const PRIME = 1_073_741_789;
const INVERSE = 1 / PRIME;
const WANTED_ERROR_BITS = 64;

/** Each use has its own seeds, so that no check repeats the weights of what it checks. */
export const SEEDS = { sidecar: 0, artifacts: 100, merge: 200, comparison: 1000 } as const;

/** The double's quotient is off by at most one, and the low words of the products make up for it. */
function multiply(a: number, b: number): number {
  const wide: Real = a;
  const rest = (Math.imul(a, b) - Math.imul((wide * b * INVERSE) | 0, PRIME)) | 0;
  const raised = rest + ((rest >> 31) & PRIME) - PRIME;
  return raised + ((raised >> 31) & PRIME);
}

/** The value of every node at the point that the seed picks. Forgotten literals are 1. */
export function fieldValues(circuit: Circuit, seed: number, forgotten?: Uint8Array): Int32Array {
  const values = new Int32Array(circuit.nodeCount);
  weighLiterals(circuit, seed, values);
  forgotten?.forEach((flag, variable) => flag && values.fill(1, 2 * variable, 2 * variable + 2));
  return evaluateGates(circuit, values);
}

function weighLiterals({ variableCount }: Circuit, seed: number, values: Int32Array): void {
  values[TRUE] = 1;
  for (let variable = 1; variable <= variableCount; variable++) {
    const bits = mix(mix(variable) ^ mix(seed + 0x5bd1e995)) >>> 0;
    const weight = (values[2 * variable] = (bits - Math.floor(bits / PRIME) * PRIME) | 0);
    values[2 * variable + 1] = (PRIME + 1 - weight) % PRIME;
  }
}

/** As `fieldValues` with nothing forgotten, into an array that is there. */
export function evaluateAt(circuit: Circuit, seed: number, values: Int32Array): Int32Array {
  weighLiterals(circuit, seed, values);
  return evaluateGates(circuit, values);
}

function evaluateGates({ kinds, starts, edges, firstGate, nodeCount }: Circuit, values: Int32Array): Int32Array {
  for (let node = firstGate; node < nodeCount; node++) {
    const end = starts[node + 1];
    let value = values[edges[starts[node]]];
    if (kinds[node] === AND)
      for (let edge = starts[node] + 1; edge < end; edge++) value = multiply(value, values[edges[edge]]);
    else {
      for (let edge = starts[node] + 1; edge < end; edge++) {
        value += values[edges[edge]] - PRIME;
        value += (value >> 31) & PRIME;
      }
    }
    values[node] = value;
  }
  return values;
}

export function rootValues(gates: Gates, firstSeed: number, points: number): Int32Array {
  const circuit = circuitOf(gates);
  const [values, results] = [new Int32Array(circuit.nodeCount), new Int32Array(points)];
  for (let point = 0; point < points; point++)
    results[point] = evaluateAt(circuit, firstSeed + point, values)[circuit.root];
  return results;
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
