import { Solver } from '../sat/solver';
import { clauseOf } from '../formula/clauses';
import type { Clauses } from '../formula/clauses.kernel';

const WORK = 4_000_000;
/** A clause is copied for each of its variables, so a wider one is not used. That only proves less. */
const WIDEST = 1000;

/**
 * The variables that are proved to matter in every model: changing one alone always breaks a clause. A circuit of the
 * formula mentions those on every path. This asks about one copy of the formula, so it is far easier than Padoa's test.
 */
export function neverFree(clauses: Clauses, variables: number[]): number[] {
  if (variables.length === 0) return [];
  const solver = new Solver(clauses.variableCount + variables.length);
  // A variable's switch says that its clauses hold without it.
  const switches = new Int32Array(clauses.variableCount + 1);
  variables.forEach((variable, index) => (switches[variable] = clauses.variableCount + index + 1));
  for (let clause = 0; clause < clauses.clauseCount; clause++) {
    const literals = clauseOf(clauses, clause);
    solver.addClause(literals);
    if (literals.length > WIDEST) continue;
    for (const literal of literals) {
      const on = switches[Math.abs(literal)];
      if (on && !literals.includes(-literal))
        solver.addClause(literals.map((other) => (other === literal ? -on : other)));
    }
  }
  // Each has a little work of its own, which is enough where a few of its clauses settle it.
  const share = 2 * clauses.literals.length;
  return variables.filter(
    (variable) => solver.solve([switches[variable]], Math.max(share, WORK - solver.work)) === 'unsat',
  );
}
