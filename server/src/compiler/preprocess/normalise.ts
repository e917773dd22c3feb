import { callInKernel } from '../../base/kernel';
import type { Clauses } from '../../formula/clauses.kernel';
import { withoutRepeats } from './normalise.kernel';

/** Without repeated literals, true clauses and repeated short clauses. */
export function normalised(clauses: Clauses): Clauses {
  return callInKernel('withoutRepeats', withoutRepeats, clauses.literals.length, clauses);
}
