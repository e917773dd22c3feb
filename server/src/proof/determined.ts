import { SOLVER_BUDGETS } from '../sat/budgets';
import type { Budget } from './budget';
import { keptLiterals, Refuted } from './claim';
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
