import type { SolverBudgets } from '../sat/budgets';
import { Solver } from '../sat/solver';
import { type Clauses, ClauseList } from './clauses.kernel';

export function clauseOf(clauses: Clauses, clause: number): Int32Array {
  return clauses.literals.subarray(clauses.starts[clause], clauses.starts[clause + 1]);
}

export function clausesFrom(variableCount: number, lists: Iterable<ArrayLike<number>>): Clauses {
  const clauses = new ClauseList();
  for (const list of lists) clauses.add(list);
  return clauses.finish(variableCount);
}

export function solverFor(clauses: Clauses, budgets?: SolverBudgets): Solver {
  const solver = new Solver(clauses.variableCount, budgets);
  for (let clause = 0; clause < clauses.clauseCount; clause++)
    solver.addClause(clauses.literals, clauses.starts[clause], clauses.starts[clause + 1]);
  return solver;
}
