// With w(-y) = 1 - w(y), a d-DNNF evaluates to the multilinear polynomial of its function, whatever its shape.
// Two different functions of n variables therefore agree at a random point with a probability of at most n / PRIME
// (Schwartz and Zippel).
import { mix } from '../base/random';
import { AND, type Circuit, TRUE } from './circuit';

/** Below 2^30, so that sums and nearly reduced products fit a signed word. */
const PRIME = 1_073_741_789;
const INVERSE = 1 / PRIME;
const WANTED_ERROR_BITS = 64;

/** Each use has its own seeds, so that no check repeats the weights of what it checks. */
export const SEEDS = { sidecar: 0, artifacts: 100, merge: 200, comparison: 1000 } as const;

/** The double's quotient is off by at most one, and the low words of the products make up for it. */
function multiply(a: number, b: number): number {
  const rest = (Math.imul(a, b) - Math.imul((a * b * INVERSE) | 0, PRIME)) | 0;
  const raised = rest + ((rest >> 31) & PRIME) - PRIME;
  return raised + ((raised >> 31) & PRIME);
}

/** The value of every node at the point that the seed picks. Forgotten literals are 1. */
export function fieldValues(
  circuit: Circuit,
  seed: number,
  forgotten?: Uint8Array,
  values: Int32Array = new Int32Array(circuit.nodeCount),
): Int32Array {
  const { kinds, starts, edges, firstGate, nodeCount } = circuit;
  values[TRUE] = 1;
  for (let variable = 1; variable <= circuit.variableCount; variable++) {
    const weight = (mix(mix(variable) ^ mix(seed + 0x5bd1e995)) >>> 0) % PRIME;
    values[2 * variable] = forgotten?.[variable] ? 1 : weight;
    values[2 * variable + 1] = forgotten?.[variable] ? 1 : (PRIME + 1 - weight) % PRIME;
  }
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

/** The root's values at `points` points, as hexadecimal digits: a name for the circuit's function. */
export function fingerprint(circuit: Circuit, firstSeed: number, points: number): string {
  const values = new Int32Array(circuit.nodeCount);
  const rootAt = (point: number): number => fieldValues(circuit, firstSeed + point, undefined, values)[circuit.root];
  return Array.from({ length: points }, (_, point) => rootAt(point).toString(16).padStart(8, '0')).join('');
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
