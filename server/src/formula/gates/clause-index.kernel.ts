import { IntList } from '../../base/int-list.kernel';
import { PairTable } from '../../base/pair-table.kernel';
import type { Clauses } from '../clauses.kernel';

/** The clauses without repeated literals, and a way to look up the short ones by content. */
export class ClauseIndex {
  /** Clause c is `literals[starts[c] .. starts[c + 1])`. It is empty here if it is always true or a repeated short one. */
  readonly starts: Int32Array;
  readonly literals: Int32Array;
  readonly clauseCount: number;
  private readonly binaries: PairTable;
  /** A ternary clause is found by the number of its two lowest literals, and the third. */
  private readonly prefixes = new PairTable();
  private readonly ternaries = new PairTable();
  private prefixCount = 0;

  constructor(clauses: Clauses) {
    this.clauseCount = clauses.clauseCount;
    this.binaries = new PairTable(clauses.clauseCount);
    this.starts = new Int32Array(clauses.clauseCount + 1);
    const literals = new IntList(clauses.literals.length);
    const marks = new Int32Array(clauses.variableCount + 1);
    for (let clause = 0; clause < clauses.clauseCount; clause++) {
      const start = literals.length;
      let isTrue = false;
      for (let at = clauses.starts[clause]; at < clauses.starts[clause + 1]; at++) {
        const literal = clauses.literals[at];
        const mark = literal > 0 ? clause + 1 : -clause - 1;
        if (marks[Math.abs(literal)] === -mark) isTrue = true;
        else if (marks[Math.abs(literal)] !== mark) literals.push(literal);
        marks[Math.abs(literal)] = mark;
      }
      if (isTrue || !this.register(clause, literals.data, start, literals.length - start)) literals.length = start;
      this.starts[clause + 1] = literals.length;
    }
    this.literals = literals.view();
  }

  width(clause: number): number {
    return this.starts[clause + 1] - this.starts[clause];
  }

  literalsOf(clause: number): number[] {
    const literals: number[] = [];
    for (let at = this.starts[clause]; at < this.starts[clause + 1]; at++) literals.push(this.literals[at]);
    return literals;
  }

  /** The clause with these literals, or -1. */
  binary(a: number, b: number): number {
    return this.binaries.get(Math.min(a, b), Math.max(a, b)) - 1;
  }

  ternary(a: number, b: number, c: number): number {
    const low = Math.min(a, Math.min(b, c));
    const high = Math.max(a, Math.max(b, c));
    return this.ternaries.get(this.prefixes.get(low, a + b + c - low - high), high) - 1;
  }

  /** False if an earlier short clause is the same. */
  private register(clause: number, literals: Int32Array, start: number, width: number): boolean {
    if (width === 2) {
      const a = literals[start];
      const b = literals[start + 1];
      if (this.binary(a, b) >= 0) return false;
      this.binaries.add(Math.min(a, b), Math.max(a, b), clause + 1);
    } else if (width === 3) {
      const a = literals[start];
      const b = literals[start + 1];
      const c = literals[start + 2];
      const low = Math.min(a, Math.min(b, c));
      const high = Math.max(a, Math.max(b, c));
      const middle = a + b + c - low - high;
      const prefix = this.prefixes.get(low, middle) || this.prefixes.add(low, middle, ++this.prefixCount);
      if (this.ternaries.get(prefix, high) !== 0) return false;
      this.ternaries.add(prefix, high, clause + 1);
    }
    return true;
  }
}
