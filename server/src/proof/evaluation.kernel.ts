// A polynomial's value modulo a prime below 2^30.
import type { Real } from '../base/real';
import { AND, TRUE } from '../circuit/circuit.kernel';
import type { Polynomial } from './polynomial-builder.kernel';

export const MOST_BITS = 2 ** 27;

/** For each point: a prime, and a row of `weights` with a value for each variable from 0 on. */
export interface Points {
  primes: Int32Array;
  weights: Int32Array;
  /** Both literals of any other variable are 1. */
  kept: Uint8Array;
}

function evaluateGates(
  { firstGate, nodeCount, kinds, starts, edges }: Polynomial,
  values: Int32Array,
  prime: number,
): void {
  const inverse = 1 / prime;
  for (let node = firstGate; node < nodeCount; node++) {
    const [end, isProduct] = [starts[node + 1], kinds[node] === AND];
    let value = values[edges[starts[node]]];
    for (let edge = starts[node] + 1; edge < end; edge++) {
      const other = values[edges[edge]];
      if (isProduct) {
        // The quotient in doubles is off by at most one, so the rest fits a word, and the low words give it exactly.
        const wide: Real = other;
        value = (Math.imul(value, other) - Math.imul((wide * inverse * value) | 0, prime)) | 0;
        value += (value >> 31) & prime;
      } else value += other;
      value -= prime;
      value += (value >> 31) & prime;
    }
    values[node] = value;
  }
}

export function valuesAt(polynomial: Polynomial, { primes, weights, kept }: Points): Int32Array {
  const [values, results] = [new Int32Array(polynomial.nodeCount), new Int32Array(primes.length)];
  values.fill(1, TRUE, polynomial.firstGate);
  for (let point = 0; point < primes.length; point++) {
    const prime = primes[point];
    for (let variable = 1; variable < kept.length; variable++) {
      if (kept[variable] === 0) continue;
      values[2 * variable] = weights[point * kept.length + variable];
      values[2 * variable + 1] = (prime + 1 - values[2 * variable]) % prime;
    }
    evaluateGates(polynomial, values, prime);
    results[point] = values[polynomial.root];
  }
  return results;
}

/** At least the logarithm of the polynomial's value under any assignment, or else `MOST_BITS`. */
export function mostBits({ firstGate, nodeCount, kinds, starts, edges, root }: Polynomial): number {
  const bits = new Int32Array(nodeCount);
  for (let node = firstGate; node < nodeCount; node++) {
    const own = 32 - Math.clz32(starts[node + 1] - starts[node] - 1);
    for (let edge = starts[node]; edge < starts[node + 1]; edge++) {
      bits[node] = kinds[node] === AND ? bits[node] + bits[edges[edge]] : Math.max(bits[node], own + bits[edges[edge]]);
      if (bits[node] >= MOST_BITS) return MOST_BITS;
    }
  }
  return bits[root];
}
