import { IntList } from '../base/int-list';
import { Solver } from '../sat/solver';

/** Clauses over variables 1..variableCount. Clause c is `literals[starts[c] .. starts[c + 1])`, signed as in DIMACS. */
export interface Clauses {
  readonly variableCount: number;
  readonly clauseCount: number;
  readonly starts: Int32Array;
  /** As written: a clause may be empty, repeat a literal or hold both signs of a variable. */
  readonly literals: Int32Array;
}

export function clauseOf(clauses: Clauses, clause: number): Int32Array {
  return clauses.literals.subarray(clauses.starts[clause], clauses.starts[clause + 1]);
}

export function clausesFrom(variableCount: number, lists: Iterable<Iterable<number>>): Clauses {
  const starts = new IntList();
  const literals = new IntList();
  starts.push(0);
  for (const list of lists) {
    for (const literal of list) literals.push(literal);
    starts.push(literals.length);
  }
  return { variableCount, clauseCount: starts.length - 1, starts: starts.view(), literals: literals.view() };
}

export function solverFor(clauses: Clauses): Solver {
  const solver = new Solver(clauses.variableCount);
  for (let clause = 0; clause < clauses.clauseCount; clause++) solver.addClause(clauseOf(clauses, clause));
  return solver;
}
