// The formula's polynomial from a search's record: its preprocessing is checked, and its decisions are replayed.
import type { RecordHint } from '../formula/hints';
import { SOLVER_BUDGETS } from '../sat/budgets';
import type { Budget } from './budget';
import { flattened, Unproved } from './claim';
import type { Cnf } from './cnf.kernel';
import { checkDecided } from './determined';
import type { Polynomial } from './polynomial-builder.kernel';
import { type Preprocessed, preprocessed } from './preprocessing.kernel';
import { replayed } from './replay.kernel';

function checkedPreprocessing(cnf: Cnf, { clauses, added, removed }: RecordHint, budget: Budget): Preprocessed {
  budget.spend(20 * (added.length + removed.length));
  const { variableCount } = clauses;
  const steps = { clauses, added: flattened(variableCount, added), removed: flattened(variableCount, removed) };
  const result = budget.call('preprocessed', preprocessed, cnf.clauses.literals.length, cnf, steps, SOLVER_BUDGETS);
  if (!result.isShown) throw new Unproved('the preprocessing does not keep the function');
  return result;
}

/** `isDetermined`: that is already proved of all the formula's variables. */
export function byRecord(cnf: Cnf, hint: RecordHint | undefined, isDetermined: boolean, budget: Budget): Polynomial {
  const { variableCount } = cnf.clauses;
  const { searched, widened } = hint ? checkedPreprocessing(cnf, hint, budget) : { searched: cnf, widened: cnf };
  const branches = hint?.branches ?? new Int32Array(0);
  const entries = searched.clauses.literals.length + branches.length;
  const replay = budget.call('replayed', replayed, entries, searched, branches, variableCount, SOLVER_BUDGETS);
  const doubted = isDetermined ? replay.decided.fill(0, 0, variableCount + 1) : replay.decided;
  checkDecided(widened, doubted, budget);
  return replay.polynomial;
}
