// Read AND as a product, OR as a sum, ¬y as 1 - y and a forgotten literal as 1. A decomposable circuit is then a
// multilinear polynomial, whose value under an assignment is the number of ways in which that makes the circuit true.
// A reference is such a polynomial that is known to be 1 on the formula's models and 0 elsewhere. If the two are equal,
// the circuit has the same models. It is also deterministic: every gate is reachable and has a model, so two true
// branches of one OR would extend to an assignment that makes the root true in two ways.
//
// They are compared at random points, each modulo its own random prime between 2^29 and 2^30. If they differ, it is by
// at most 2^b under some assignment, and at most b / 29 of those 26 million primes divide that difference. Under any
// other prime, n variables hide it with a probability of at most n / 2^29 (Schwartz and Zippel). So a point errs with at
// most (b + n) / 2^29. The points are not seeded, so no input can be built against them.
import { AND, TRUE } from '../circuit/circuit.kernel';
import type { Budget } from './budget';
import { type Cnf, keptLiterals, Refuted, Unproved } from './claim';
import type { Polynomial } from './polynomial-builder.kernel';

const ERROR_BITS = 65;

/** The first polynomial less the second, if there is one. */
export type Reference = [Polynomial, Polynomial?];

function randomPrime(): number {
  for (;;) {
    const odd = (2 ** 29 + Math.random() * 2 ** 29) | 1;
    let divisor = 3;
    while (divisor < 2 ** 15 && odd % divisor !== 0) divisor += 2;
    if (divisor > 2 ** 15) return odd;
  }
}

/** `point` has the value of each node below the gates. */
function valueAt(
  { firstGate, nodeCount, kinds, starts, edges, root }: Polynomial,
  point: Int32Array,
  prime: number,
): number {
  const values = new Int32Array(nodeCount);
  const inverse = 1 / prime;
  values.set(point);
  for (let node = firstGate; node < nodeCount; node++) {
    let value = values[edges[starts[node]]];
    for (let edge = starts[node] + 1; edge < starts[node + 1]; edge++) {
      const other = values[edges[edge]];
      // The quotient in doubles is off by at most one, so the rest fits a word, and the low words give it exactly.
      if (kinds[node] === AND) value = (Math.imul(value, other) - Math.imul((value * other * inverse) | 0, prime)) | 0;
      else value += other;
      value += value < 0 ? prime : value >= prime ? -prime : 0;
    }
    values[node] = value;
  }
  return values[root];
}

/** At least the logarithm of the circuit's value under any assignment. */
function mostBits({ firstGate, nodeCount, kinds, starts, edges, root }: Polynomial): number {
  const bits = new Int32Array(nodeCount);
  for (let node = firstGate; node < nodeCount; node++) {
    const own = 32 - Math.clz32(starts[node + 1] - starts[node] - 1);
    for (let edge = starts[node]; edge < starts[node + 1]; edge++)
      bits[node] = kinds[node] === AND ? bits[node] + bits[edges[edge]] : Math.max(bits[node], own + bits[edges[edge]]);
    if (bits[node] > 2 ** 27) throw new Unproved('the circuit is too large to compare');
  }
  return bits[root];
}

/** Returns if the two are equal, and else throws an assignment on which they differ. */
export function compare(circuit: Polynomial, [whole, less]: Reference, cnf: Cnf, budget: Budget): void {
  const kept = keptLiterals(cnf, () => true);
  const point = new Int32Array(circuit.firstGate).fill(1, TRUE);
  for (let bits = 0, gain = 29 - Math.log2(mostBits(circuit) + kept.length + 1); bits < ERROR_BITS; bits += gain) {
    budget.spend(circuit.edges.length + whole.edges.length + (less?.edges.length ?? 0) + point.length);
    const prime = randomPrime();
    const set = (variable: number, value: number): void =>
      point.set([value, (prime + 1 - value) % prime], 2 * variable);
    const expected = (): number =>
      (prime + valueAt(whole, point, prime) - (less ? valueAt(less, point, prime) : 0)) % prime;
    for (const variable of kept) set(variable, Math.floor(Math.random() * prime));
    if (valueAt(circuit, point, prime) === expected()) continue;
    // The difference is linear in each variable, so one of its two values keeps it from 0.
    for (const variable of kept) {
      set(variable, 0);
      if (valueAt(circuit, point, prime) === expected()) set(variable, 1);
      budget.report();
    }
    const flaw = expected() === 0 ? 'extra-model' : valueAt(circuit, point, prime) === 0 ? 'missing-model' : 'overlap';
    throw new Refuted(
      flaw,
      keptLiterals(cnf, (variable) => point[2 * variable] === 1),
    );
  }
}
