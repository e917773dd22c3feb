// The formula's polynomial along the steps of a hint. Two ways to make it true under one assignment part at some variable,
// and extend to two models that differ on it. So there are none if that variable is kept, or determined by those that are.
import { createInKernel } from '../base/kernel';
import { clausesFrom } from '../formula/clauses';
import type { StepsHint } from '../formula/hints';
import type { Budget } from './budget';
import { type Cnf, Refuted, Unproved } from './claim';
import { checkDetermined } from './definitions';
import type { Polynomial } from './polynomial-builder.kernel';
import { Stepper } from './stepper.kernel';

export function bySteps(cnf: Cnf, hint: StepsHint, isDetermined: boolean, budget: Budget): Polynomial {
  const clauses = clausesFrom(cnf.variableCount, cnf.clauses);
  const isKept = new Uint8Array(cnf.variableCount + 1).map((_, v) => Number(v > 0 && cnf.isKept(v)));
  const stepper = createInKernel(
    'Stepper',
    Stepper,
    clauses.literals.length,
    clauses,
    isKept,
    hint,
    budget.mostWork - budget.spent,
  );
  for (let charged = 0, isOver = false; !isOver; charged = stepper.work) {
    isOver = stepper.advance(charged + 100_000);
    budget.spend(stepper.work - charged);
    budget.hold(stepper.bytes);
  }
  const { decided } = stepper;
  try {
    if (!isDetermined && decided.includes(1)) checkDetermined(cnf, (variable) => decided[variable] === 1, budget);
  } catch (thrown) {
    throw thrown instanceof Refuted ? new Unproved('a step decided on a variable that is not determined') : thrown;
  }
  return stepper.finish();
}
