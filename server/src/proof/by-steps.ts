// The formula's polynomial along the steps of a hint. Two ways to make it true under one assignment part at some variable,
// and extend to two models that differ on it. So there are none if that variable is kept, or determined by those that are.
import type { StepsHint } from '../formula/hints';
import type { Budget } from './budget';
import type { Cnf } from './cnf.kernel';
import { checkDecided } from './determined';
import type { Polynomial } from './polynomial-builder.kernel';
import { stepped } from './stepper.kernel';

/** `isDetermined`: that is already proved of all the formula's variables. */
export function bySteps(cnf: Cnf, hint: StepsHint, isDetermined: boolean, budget: Budget): Polynomial {
  const { polynomial, decided } = budget.call('stepped', stepped, cnf.clauses.literals.length, cnf, hint);
  if (!isDetermined) checkDecided(cnf, decided, budget);
  return polynomial;
}
