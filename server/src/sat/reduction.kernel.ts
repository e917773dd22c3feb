// Forgetting learnt clauses. They follow from the others, so any may go.
import type { IntList } from '../base/int-list.kernel';
import { type Ordering, sortBy } from '../base/ordering.kernel';
import type { SolverBudgets } from './budgets';
import { AGE, type ClauseStore, GARBAGE, GLUE, NEEDED } from './clause-store.kernel';

/** Reductions that a clause of core glue outlives unused. */
const CORE_AGE = 30;
const FORGOTTEN_SHARE = 0.75;

class WorstFirst implements Ordering {
  constructor(private readonly arena: Int32Array) {}

  compare(first: number, second: number): number {
    const { arena } = this;
    return arena[second + GLUE] - arena[first + GLUE] || arena[second] - arena[first] || first - second;
  }
}

/** Marks as garbage most of the clauses that have neither a low glue nor a recent use, those of the highest glue first. */
export function forgetLearnt(clauses: ClauseStore, { coreGlue, usefulGlue }: SolverBudgets, candidates: IntList): void {
  const { arena, end } = clauses;
  candidates.length = 0;
  for (let clause = 1; clause < end; clause = clauses.next(clause)) {
    const glue = arena[clause + GLUE];
    if (glue <= NEEDED || arena[clause] === 2) continue;
    const age = arena[clause + AGE]++;
    if (age >= (glue <= coreGlue ? CORE_AGE : glue <= usefulGlue ? 2 : 0)) candidates.push(clause);
  }
  sortBy(candidates.data, 0, candidates.length, new WorstFirst(arena));
  for (let at = 0; at < FORGOTTEN_SHARE * candidates.length; at++) arena[candidates.data[at] + GLUE] = GARBAGE;
}
