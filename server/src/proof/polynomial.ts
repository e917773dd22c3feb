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
import { callInKernel } from '../base/kernel';
import type { Budget } from './budget';
import { keptLiterals, Refuted, Unproved } from './claim';
import type { Cnf } from './cnf.kernel';
import { MOST_BITS, mostBits, type Points, valuesAt } from './evaluation.kernel';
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

function entriesOf({ edges, firstGate }: Polynomial): number {
  return edges.length + firstGate;
}

function randomPoints(circuit: Polynomial, kept: Uint8Array): Points {
  const bits = callInKernel('mostBits', mostBits, entriesOf(circuit), circuit);
  if (bits >= MOST_BITS) throw new Unproved('the circuit is too large to compare');
  const count = Math.ceil(ERROR_BITS / (29 - Math.log2(bits + kept.length)));
  const primes = Int32Array.from({ length: count }, randomPrime);
  const weights = new Int32Array(count * kept.length);
  for (let variable = 1; variable < kept.length; variable++) {
    for (let point = 0; point < count && kept[variable]; point++)
      weights[point * kept.length + variable] = Math.floor(Math.random() * primes[point]);
  }
  return { primes, weights, kept };
}

/** Returns if the two are equal, and else throws an assignment on which they differ. */
export function compare(circuit: Polynomial, [whole, less]: Reference, cnf: Cnf, budget: Budget): void {
  const { kept } = cnf;
  const points = randomPoints(circuit, kept);
  budget.spend(points.primes.length * (entriesOf(circuit) + entriesOf(whole) + (less ? entriesOf(less) : 0)));
  const valuesOf = (own: Polynomial): Int32Array => callInKernel('valuesAt', valuesAt, entriesOf(own), own, points);
  const [values, wholes, lesses] = [valuesOf(circuit), valuesOf(whole), less && valuesOf(less)];
  const at = points.primes.findIndex((prime, own) => (values[own] + (lesses?.[own] ?? 0)) % prime !== wholes[own]);
  if (at < 0) return;

  const [prime, weights] = [points.primes[at], points.weights.subarray(at * kept.length, (at + 1) * kept.length)];
  const valueOf = (own: Polynomial): number => valuesAt(own, { primes: Int32Array.of(prime), weights, kept })[0];
  const expected = (): number => (prime + valueOf(whole) - (less ? valueOf(less) : 0)) % prime;
  // The difference is linear in each variable, so one of its two values keeps it from 0.
  for (const variable of keptLiterals(cnf, () => true)) {
    weights[variable] = 0;
    if (valueOf(circuit) === expected()) weights[variable] = 1;
    budget.report();
  }
  const flaw = expected() === 0 ? 'extra-model' : valueOf(circuit) === 0 ? 'missing-model' : 'overlap';
  throw new Refuted(
    flaw,
    keptLiterals(cnf, (variable) => weights[variable] === 1),
  );
}
