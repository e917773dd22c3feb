// With w(-y) = 1 - w(y), a d-DNNF evaluates to the multilinear polynomial of its function, whatever its shape.
// Two different functions of n variables therefore agree at a random point with a probability of at most n / PRIME
// (Schwartz and Zippel).
import { mix } from '../base/random.kernel';
import type { Real } from '../base/real';
import { AND, type Circuit, circuitOf, type Gates, TRUE } from './circuit.kernel';

/** Below 2^30, so that sums and nearly reduced products fit a signed word. */
const PRIME = 1_073_741_789;
const INVERSE = 1 / PRIME;

/** The double's quotient is off by at most one, and the low words of the products make up for it. */
function multiply(a: number, b: number): number {
  const wide: Real = a;
  const rest = (Math.imul(a, b) - Math.imul((wide * b * INVERSE) | 0, PRIME)) | 0;
  const raised = rest + ((rest >> 31) & PRIME) - PRIME;
  return raised + ((raised >> 31) & PRIME);
}

export function weighLiterals({ variableCount }: Circuit, seed: number, values: Int32Array): void {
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

export function evaluateGates({ kinds, starts, edges, firstGate, nodeCount }: Circuit, values: Int32Array): Int32Array {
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
