import { SOLVER_BUDGETS } from '../sat/budgets';
import type { Budget } from './budget';
import { keptLiterals, Refuted, Unproved } from './claim';
import type { Cnf } from './cnf.kernel';
import { undetermined } from './determined.kernel';

/** Returns if the kept variables determine all that are flagged as `wanted`, and else throws one that they do not. */
export function checkDetermined(cnf: Cnf, wanted: Uint8Array, budget: Budget): void {
  if (wanted.length < cnf.kept.length) throw new Error('a variable has no flag');
  const entries = cnf.clauses.literals.length;
  const { variable, model } = budget.call('undetermined', undetermined, entries, cnf, wanted, SOLVER_BUDGETS);
  if (variable === 0) return;
  const assignment = keptLiterals(cnf, (other) => model[other] === 1);
  throw new Refuted('not-defined', assignment, variable);
}

/** For the variables on which a replay has branched. If one is not determined, that is only the hint's fault. */
export function checkDecided(cnf: Cnf, decided: Uint8Array, budget: Budget): void {
  try {
    if (decided.includes(1)) checkDetermined(cnf, decided, budget);
  } catch (thrown) {
    throw thrown instanceof Refuted ? new Unproved('the search decided on a variable that is not determined') : thrown;
  }
}
