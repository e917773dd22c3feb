import { IntList } from '../../base/int-list.kernel';
import type { Clauses } from '../../formula/clauses.kernel';
import { ClauseIndex } from '../../formula/gates/clause-index.kernel';

export function withoutRepeats(clauses: Clauses): Clauses {
  const index = new ClauseIndex(clauses);
  const starts = new IntList(clauses.clauseCount + 1);
  starts.push(0);
  for (let clause = 0; clause < clauses.clauseCount; clause++) {
    if (index.width(clause) > 0 || clauses.starts[clause] === clauses.starts[clause + 1])
      starts.push(index.starts[clause + 1]);
  }
  const { variableCount } = clauses;
  return { variableCount, clauseCount: starts.length - 1, starts: starts.view(), literals: index.literals };
}
