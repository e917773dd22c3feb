import { IntList } from '../base/int-list';
import type { Candidates } from './gates/gate';
import type { SolverBudgets } from '../sat/budgets';
import { Solver } from '../sat/solver';

/** Clauses over variables 1..variableCount. Clause c is `literals[starts[c] .. starts[c + 1])`, signed as in DIMACS. */
export interface Clauses {
  readonly variableCount: number;
  readonly clauseCount: number;
  readonly starts: Int32Array;
  /** As written: a clause may be empty, repeat a literal or hold both signs of a variable. */
  readonly literals: Int32Array;
  /** Where the gates are known, nothing is detected. */
  readonly gates?: Candidates;
}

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

/** Gathers clauses literal by literal. */
export class ClauseList {
  readonly literals = new IntList();
  private readonly starts = new IntList();

  constructor() {
    this.starts.push(0);
  }

  get count(): number {
    return this.starts.length - 1;
  }

  close(): void {
    this.starts.push(this.literals.length);
  }

  add(literals: ArrayLike<number>, start = 0, end = literals.length): void {
    for (let at = start; at < end; at++) this.literals.push(literals[at]);
    this.close();
  }

  finish(variableCount: number): Clauses {
    return {
      variableCount,
      clauseCount: this.count,
      starts: this.starts.view(),
      literals: this.literals.view(),
    };
  }
}
