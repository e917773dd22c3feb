import { createInKernel, discard } from '../../base/kernel';
import { ClauseList } from '../../formula/clauses.kernel';
import { gateOwners } from '../gate-owners';
import { type Meter, metered, type Task } from '../meter';
import type { Simplified } from './simplify';
import { Sparsifier } from './sparsify.kernel';

/** Drops such clauses, the longest first, but for those of forgotten gates. */
export function* sparsify(formula: Simplified, mostWork: number, meter: Meter): Task<Simplified> {
  const { clauses, roles } = formula;
  const { starts, literals, clauseCount, variableCount } = clauses;
  const owners = gateOwners(clauses, roles);
  const sparsifier = createInKernel('Sparsifier', Sparsifier, literals.length, clauses, owners, mostWork);
  yield* metered(sparsifier, meter);
  const { isDropped } = sparsifier;
  discard(sparsifier);
  meter.work += 8 * literals.length;
  if (!isDropped.includes(1)) return formula;
  const left = new ClauseList();
  for (let clause = 0; clause < clauseCount; clause++)
    if (!isDropped[clause]) left.add(literals, starts[clause], starts[clause + 1]);
  return { ...formula, clauses: left.finish(variableCount) };
}
