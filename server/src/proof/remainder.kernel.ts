// What is left of the clauses under an assignment. Literals are circuit nodes.
import { IntList } from '../base/int-list.kernel';
import { literalNode } from '../base/literals.kernel';
import type { Real } from '../base/real';
import { RowTable } from '../base/row-table.kernel';
import type { Clauses } from '../formula/clauses.kernel';
import { clash, Occurrences } from './cnf.kernel';
import type { Tally } from './tally.kernel';

const DROPPED = 2;

export class Remainder {
  /** True literals, and minus the variables whose clauses are dropped. */
  readonly trail = new IntList();
  /** Each clause that was closed, or lost a literal while it was open, since this list was last emptied. */
  readonly touched = new IntList();
  readonly occurrences: Occurrences;
  /** For each literal: 0 open, 1 true, -1 false, or DROPPED. */
  private readonly values: Int8Array;
  /** For each clause: its literals that are true or dropped, and those that are not false. */
  readonly closings: Int32Array;
  readonly widths: Int32Array;
  /** For each clause: one more than the row of its literals that are not false, or 0 if that is yet to be looked up. */
  readonly names: Int32Array;
  private readonly rows = new RowTable();
  private readonly scratch = new IntList();

  constructor(
    readonly clauses: Clauses,
    private readonly tally: Tally,
  ) {
    const { variableCount, clauseCount, starts, literals } = clauses;
    this.occurrences = new Occurrences(clauses);
    this.values = new Int8Array(2 * variableCount + 2);
    this.closings = new Int32Array(clauseCount);
    this.widths = new Int32Array(clauseCount);
    this.names = new Int32Array(clauseCount);
    for (let clause = 0; clause < clauseCount; clause++) this.widths[clause] = starts[clause + 1] - starts[clause];
    tally.spend(literals.length);
  }

  get bytes(): Real {
    return this.rows.bytes;
  }

  isOpen(variable: number): boolean {
    return this.values[2 * variable] === 0;
  }

  isInOpenClause(variable: number): boolean {
    const { starts, clauses } = this.occurrences;
    const [start, end] = [starts[2 * variable], starts[2 * variable + 2]];
    let at = start;
    while (at < end && this.closings[clauses[at]] > 0) at++;
    this.tally.spend(1 + ((at - start) >> 2));
    return at < end;
  }

  get nameCount(): number {
    return this.rows.count;
  }

  /** Names the listed clauses from `start` on. Two open ones get one name exactly if the same literals are left of them. */
  nameAll({ data, length }: IntList, start: number): void {
    const { names } = this;
    for (let at = start; at < length; at++) if (names[data[at]] === 0) names[data[at]] = this.rowOf(data[at]) + 1;
  }

  /** Makes the literal true, with all that follows by unit propagation. False on a conflict. */
  assign(first: number): boolean {
    const { values, closings, widths, names, scratch: pending } = this;
    const { starts, clauses } = this.occurrences;
    const { starts: firsts, literals } = this.clauses;
    pending.length = 0;
    for (pending.push(first); pending.length > 0;) {
      const literal = pending.pop();
      if (values[literal] < 0) return false;
      if (values[literal] > 0) continue;
      values[literal] = 1;
      values[literal ^ 1] = -1;
      this.trail.push(literal);
      this.close(starts[literal], starts[literal + 1]);
      for (let at = starts[literal ^ 1], end = starts[(literal ^ 1) + 1]; at < end; at++) {
        const clause = clauses[at];
        const width = --widths[clause];
        names[clause] = 0;
        // A clause that loses its last literal has queued that one before, which is then the conflict.
        if (closings[clause] > 0 || width === 0) continue;
        if (width > 1) this.touched.push(clause);
        else {
          let slot = firsts[clause];
          while (values[literalNode(literals[slot])] < 0) slot++;
          pending.push(literalNode(literals[slot]));
        }
      }
      this.tally.spend(4 + ((starts[(literal | 1) + 1] - starts[literal & ~1]) >> 1));
    }
    return true;
  }

  /** Drops the clauses of an open variable if all their resolvents on it are true: some value of it then satisfies them. */
  dropIfBlocked(variable: number): void {
    const { closings } = this;
    const { starts, clauses } = this.occurrences;
    const [start, middle, end] = [starts[2 * variable], starts[2 * variable + 1], starts[2 * variable + 2]];
    for (let first = start; first < middle; first++) {
      if (closings[clauses[first]] > 0) continue;
      this.tally.spend(2 + end - middle);
      for (let second = middle; second < end; second++)
        if (closings[clauses[second]] === 0 && !clash(this.clauses, clauses[first], clauses[second], variable)) return;
    }
    this.values[2 * variable] = this.values[2 * variable + 1] = DROPPED;
    this.trail.push(-variable);
    this.close(start, end);
    this.tally.spend(4 + ((end - start) >> 1));
  }

  undo(trailLength: number): void {
    const { trail, values, closings, widths, names } = this;
    const { starts, clauses } = this.occurrences;
    while (trail.length > trailLength) {
      const entry = trail.pop();
      const literal = entry > 0 ? entry : -2 * entry;
      values[literal] = values[literal ^ 1] = 0;
      for (let at = starts[literal], end = starts[literal + (entry > 0 ? 1 : 2)]; at < end; at++)
        closings[clauses[at]]--;
      if (entry < 0) continue;
      for (let at = starts[literal ^ 1], end = starts[(literal ^ 1) + 1]; at < end; at++) {
        widths[clauses[at]]++;
        names[clauses[at]] = 0;
      }
    }
  }

  private rowOf(clause: number): number {
    const { scratch: row, values } = this;
    const { starts, literals } = this.clauses;
    row.length = 0;
    for (let at = starts[clause]; at < starts[clause + 1]; at++)
      if (values[literalNode(literals[at])] >= 0) row.push(literals[at]);
    this.tally.spend(3 + ((starts[clause + 1] - starts[clause]) >> 1));
    return this.rows.numberOf(row.data, 0, row.length);
  }

  /** The clauses of a range of occurrences. */
  private close(start: number, end: number): void {
    const { closings, touched } = this;
    const { clauses } = this.occurrences;
    for (let at = start; at < end; at++) if (closings[clauses[at]]++ === 0) touched.push(clauses[at]);
  }
}
