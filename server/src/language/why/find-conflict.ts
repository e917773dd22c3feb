import { LimitReached, type Monitor } from '../../base/monitor';
import { solverFor } from '../../formula/clauses';
import type { Formula } from '../../formula/formula';
import { explain } from '../../pipeline/queries/explain/explain';
import type { Answers } from '../live/find-answers';

const WORK_BETWEEN_REPORTS = 500_000;

function isUnsatisfiable(formula: Formula, monitor: Monitor): boolean {
  const solver = solverFor(formula);
  for (;;) {
    monitor('solving');
    const answer = solver.solve([], WORK_BETWEEN_REPORTS);
    if (answer !== 'unknown') return answer === 'unsat';
  }
}

function unlessLate<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof LimitReached) return undefined;
    throw thrown;
  }
}

/** For answers whose count is 0 or missing: adds why the formula has no model, if it has none. */
export function withConflict(formula: Formula, answers: Answers, nextMonitor: () => Monitor): Answers {
  // A count can also be 0 for its factor.
  const isKnown = answers.counts !== undefined && !formula.factor;
  if (!isKnown && !unlessLate(() => isUnsatisfiable(formula, nextMonitor()))) return answers;
  const reasons = unlessLate(() => explain(formula, [], nextMonitor()))?.reasons;
  const counts = answers.counts ?? { modelCount: 0n };
  return { ...answers, state: 'done', cause: undefined, counts, conflict: { reasons } };
}
