// The formula's polynomial from a search's record or from steps: the preprocessing is checked, and the rest replayed. Two
// ways to make it true under one assignment part at some variable, and extend to two models that differ on it. So there
// are none if that variable is kept, or determined by those that are.
import type { Preprocessing, RecordHint, StepsHint } from '../formula/hints';
import { SOLVER_BUDGETS } from '../sat/budgets';
import type { Budget } from './budget';
import { flattened, Refuted, Unproved } from './claim';
import type { Cnf } from './cnf.kernel';
import { checkDetermined } from './determined';
import type { Polynomial } from './polynomial-builder.kernel';
import { type Preprocessed, preprocessed } from './preprocessing.kernel';
import { replayed } from './replay.kernel';
import { stepped } from './stepper.kernel';

function checkedPreprocessing(cnf: Cnf, { clauses, added, removed }: Preprocessing, budget: Budget): Preprocessed {
  budget.spend(20 * (added.length + removed.length));
  const { variableCount } = clauses;
  const steps = { clauses, added: flattened(variableCount, added), removed: flattened(variableCount, removed) };
  const result = budget.call('preprocessed', preprocessed, cnf.clauses.literals.length, cnf, steps, SOLVER_BUDGETS);
  if (!result.isShown) throw new Unproved('the preprocessing does not keep the function');
  return result;
}

/** `isDetermined`: that is already proved of all the formula's variables. */
export function byRecord(
  cnf: Cnf,
  hint: RecordHint | StepsHint | undefined,
  isDetermined: boolean,
  budget: Budget,
): Polynomial {
  const { variableCount } = cnf.clauses;
  const [steps, record] = hint && 'steps' in hint ? [hint, undefined] : [undefined, hint];
  const preprocessing = record ?? steps?.preprocessing;
  const { searched, widened } = preprocessing
    ? checkedPreprocessing(cnf, preprocessing, budget)
    : { searched: cnf, widened: cnf };
  const branches = record?.branches ?? new Int32Array(0);
  const entries = searched.clauses.literals.length + branches.length;
  const replay = steps
    ? budget.call('stepped', stepped, entries, searched, steps, variableCount)
    : budget.call('replayed', replayed, entries, searched, branches, variableCount, SOLVER_BUDGETS);
  const doubted = isDetermined ? replay.decided.fill(0, 0, variableCount + 1) : replay.decided;
  try {
    if (doubted.includes(1)) checkDetermined(widened, doubted, budget);
  } catch (thrown) {
    throw thrown instanceof Refuted ? new Unproved('the search decided on a variable that is not determined') : thrown;
  }
  return replay.polynomial;
}
