import { IntList } from '../base/int-list.kernel';
import type { Candidates } from './gates/gate.kernel';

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
