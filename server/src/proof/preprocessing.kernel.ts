// That the clauses which an engine has searched have the formula's function on the kept variables.
import { ClauseList, type Clauses } from '../formula/clauses.kernel';
import type { SolverBudgets } from '../sat/budgets';
import { addAllTidied, addTidied, type Cnf, pushLiterals } from './cnf.kernel';
import { Extension } from './extension.kernel';
import { Tally } from './tally.kernel';

/** As in a `RecordHint`. */
export interface Preprocessing {
  clauses: Clauses;
  added: Clauses;
  removed: Clauses;
}

export interface Preprocessed {
  /** 1 if each model of the formula extends to one of both, and each of `searched` to one of `widened`. */
  isShown: number;
  searched: Cnf;
  /** The formula with the new variables. */
  widened: Cnf;
}

function isWellFormed({ clauseCount, starts, literals }: Clauses, variableCount: number, leastWidth: number): boolean {
  for (let at = 0; at < literals.length; at++)
    if (literals[at] === 0 || literals[at] > variableCount || literals[at] < -variableCount) return false;
  for (let clause = 0; clause < clauseCount; clause++)
    if (starts[clause + 1] - starts[clause] < leastWidth) return false;
  return starts[0] === 0 && starts[clauseCount] <= literals.length;
}

export function preprocessed(
  cnf: Cnf,
  { clauses, added, removed }: Preprocessing,
  budgets: SolverBudgets,
): Preprocessed {
  const variableCount = Math.max(cnf.clauses.variableCount, clauses.variableCount);
  const isReadable =
    isWellFormed(clauses, variableCount, 0) &&
    isWellFormed(added, variableCount, 1) &&
    isWellFormed(removed, variableCount, 1);
  if (!isReadable) return { isShown: 0, searched: cnf, widened: cnf };
  const tally = new Tally();
  tally.spend(cnf.clauses.literals.length + clauses.literals.length + 2 * removed.literals.length);
  const kept = new Uint8Array(variableCount + 1);
  kept.set(cnf.kept);
  const [staying, leaving, lemmas, all] = [new ClauseList(), new ClauseList(), new ClauseList(), new ClauseList()];
  const { clauseCount, starts, literals } = removed;
  for (let clause = 0; clause < clauseCount; clause++) {
    if (kept[Math.abs(literals[starts[clause]])] === 1) addTidied(staying, removed, clause);
    if (starts[clause + 1] - starts[clause] <= 2) addTidied(lemmas, removed, clause);
  }
  for (let clause = clauseCount - 1; clause >= 0; clause--) {
    if (kept[Math.abs(literals[starts[clause]])] === 1) continue;
    pushLiterals(leaving.literals, removed, clause);
    leaving.close();
  }
  addAllTidied(staying, clauses);
  addAllTidied(all, cnf.clauses);
  const given: Cnf = { clauses: all.finish(variableCount), kept };
  addAllTidied(all, added);
  const searched: Cnf = { clauses: staying.finish(variableCount), kept };
  const widened: Cnf = { clauses: all.finish(variableCount), kept };

  const [forth, back] = [new Extension(given, budgets, tally), new Extension(searched, budgets, tally)];
  const isShown =
    forth.extendBy(added) &&
    forth.impliesAll(lemmas.finish(variableCount)) &&
    forth.impliesAll(searched.clauses) &&
    back.extendBy(leaving.finish(variableCount)) &&
    back.impliesAll(widened.clauses);
  tally.settle();
  return { isShown: isShown ? 1 : 0, searched, widened };
}
