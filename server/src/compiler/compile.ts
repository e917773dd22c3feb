import type { Monitor } from '../base/monitor';
import { CircuitBuilder } from '../circuit/builder';
import { type Circuit, FALSE } from '../circuit/circuit';
import { type Clauses, solverFor } from '../formula/clauses';
import { decompose } from './decomposition';
import { preprocess } from './preprocess';
import { Search } from './search';
export { DEFINED, HIDDEN, KEPT } from './roles';

export function compile(
  original: Clauses,
  roles: Uint8Array,
  { monitor }: { memoryMiB?: number; monitor: Monitor; goal?: 'count' },
): Circuit {
  const formula = preprocess(original, roles, monitor);
  if (!formula) return new CircuitBuilder(original.variableCount).finish(FALSE);
  const d = decompose(formula.clauses, 1);
  return new Search(
    formula,
    roles,
    { priorities: Float64Array.from(d.centralDepths, (x) => -x), occurrenceWeight: 0.1 },
    solverFor(formula.clauses),
  ).advance(Infinity)!;
}
