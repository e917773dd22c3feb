// Padoa's test: Y determines x exactly when two copies of the formula that agree on Y cannot differ on x.
import type { Monitor } from '../base/monitor';
import { Solver } from '../sat/solver';
import { clauseOf } from '../formula/clauses';
import type { Clauses } from '../formula/clauses.kernel';

export const DEFINABILITY_BUDGET = 2_000_000;
/** After so many undecided variables in a row, the rest of the budget would be wasted too. */
const MOST_FAILURES = 6;

/**
 * Tests the `questioned` ones of the `forgotten` variables in turn. One that is refuted counts as kept from then on,
 * so the kept and the refuted variables together determine every one that is neither refuted nor unknown.
 */
export function testDefinability(
  clauses: Clauses,
  forgotten: Uint8Array,
  questioned: number[],
  workBudget: number,
  monitor: Monitor,
): { refuted: number[]; unknown: number[] } {
  const { variableCount } = clauses;
  const solver = new Solver(2 * variableCount);
  const twin = (literal: number): number =>
    forgotten[Math.abs(literal)] ? literal + Math.sign(literal) * variableCount : literal;
  for (let clause = 0; clause < clauses.clauseCount; clause++) {
    const literals = clauseOf(clauses, clause);
    solver.addClause(literals);
    if (literals.some((literal) => forgotten[Math.abs(literal)] === 1)) solver.addClause(literals.map(twin));
  }
  const refuted: number[] = [];
  let unknown = questioned;
  let failures = 0;
  // The first round gives each a share, so that one hard variable cannot hide an easy refutation.
  for (const share of [workBudget / 2 / questioned.length, workBudget]) {
    unknown = unknown.filter((variable) => {
      monitor('testing definitions');
      const left = Math.min(workBudget - solver.work, Math.max(share, 2 * clauses.literals.length));
      const answer = left > 0 && failures < MOST_FAILURES ? solver.solve([variable, -twin(variable)], left) : 'unknown';
      failures = answer === 'unknown' ? failures + 1 : 0;
      if (answer === 'unknown') return true;
      if (answer === 'sat') refuted.push(variable);
      solver.addClause([variable, -twin(variable)]);
      solver.addClause([-variable, twin(variable)]);
      return false;
    });
  }
  return { refuted, unknown };
}
