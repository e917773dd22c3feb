// What is left of the clauses under an assignment, and its parts that share no variable. Literals are circuit nodes.
// A part's key is its variables and what is left of each of its clauses that has lost a literal. Its other clauses are
// just those that have all their variables in it, so two parts with one key are the same formula. Keys are compared
// whole: a hash only says where to look.
import { grown } from '../base/arrays';
import { IntList } from '../base/int-list.kernel';
import { type Multimap, multimapOf } from '../base/multimap.kernel';
import { PairTable } from '../base/pair-table.kernel';
import { mix } from '../base/random.kernel';
import { literalNode } from '../circuit/circuit.kernel';
import type { Budget } from './budget';
import type { Cnf } from './claim';

const DROPPED = 2;

export class Remainder {
  /** True literals, and minus the variables whose clauses are dropped. */
  readonly trail = new IntList();
  /** For each literal: 0 open, 1 true, -1 false, or DROPPED. */
  private readonly values: Int8Array;
  private readonly clauses: Multimap;
  private readonly occurrences: Multimap;
  /** For each clause: its literals that are true or dropped, and those that are not false. */
  private readonly closings: Int32Array;
  private readonly widths: Int32Array;
  /** Part p has its variables, then its clauses' names, in `keys` between the entries 2p, 2p + 1 and 2p + 2 of `bounds`. */
  private readonly keys = new IntList();
  private readonly bounds = new IntList();
  private readonly parts = new PairTable();
  /** A name and a literal give the name of the clause with one more literal. Names are above the variables. */
  private readonly names = new PairTable();
  private lastName: number;
  /** For each variable and name, and for each clause: the last search for a part that met it. */
  private marks: Int32Array;
  private readonly clauseMarks: Int32Array;
  private stamp = 0;

  constructor(
    { variableCount, clauses }: Cnf,
    private readonly budget: Budget,
  ) {
    const [byClause, byLiteral] = [new IntList(), new IntList()];
    clauses.forEach((clause, index) => {
      for (const literal of clause) {
        byClause.pushPair(index, literalNode(literal));
        byLiteral.pushPair(literalNode(literal), index);
      }
    });
    budget.spend(3 * byClause.length);
    this.clauses = multimapOf(clauses.length, byClause);
    this.occurrences = multimapOf(2 * variableCount + 2, byLiteral);
    this.values = new Int8Array(2 * variableCount + 2);
    this.widths = Int32Array.from(clauses, (clause) => clause.length);
    [this.closings, this.clauseMarks] = [new Int32Array(clauses.length), new Int32Array(clauses.length)];
    this.marks = new Int32Array((this.lastName = variableCount) + 1);
    this.bounds.push(0);
  }

  get bytes(): number {
    return this.keys.length > 2 ** 30 ? Infinity : 8 * this.keys.length + 40 * (this.bounds.length + this.lastName);
  }

  isOpen(variable: number): boolean {
    return this.values[2 * variable] === 0;
  }

  /** Makes the literal true, with all that follows by unit propagation. False on a conflict. */
  assign(first: number): boolean {
    const { values, closings, widths, clauses } = this;
    const { starts, values: occurrences } = this.occurrences;
    for (const pending = [first]; pending.length > 0;) {
      const literal = pending.pop()!;
      if (values[literal] < 0) return false;
      if (values[literal] > 0) continue;
      values[literal] = 1;
      values[literal ^ 1] = -1;
      this.trail.push(literal);
      this.close(literal, 1);
      for (let at = starts[literal ^ 1]; at < starts[(literal ^ 1) + 1]; at++) {
        const clause = occurrences[at];
        // A clause that loses its last literal has queued that one before, which is then the conflict.
        if (--widths[clause] !== 1 || closings[clause] > 0) continue;
        let slot = clauses.starts[clause];
        while (values[clauses.values[slot]] < 0) slot++;
        pending.push(clauses.values[slot]);
      }
      this.budget.spend(4 + ((starts[(literal | 1) + 1] - starts[literal & ~1]) >> 1));
    }
    return true;
  }

  /** Drops the clauses of an open variable if all their resolvents on it are true: some value of it then satisfies them. */
  dropIfBlocked(variable: number): void {
    const { starts, values: occurrences } = this.occurrences;
    const [own, negated] = [2 * variable, 2 * variable + 1];
    for (let first = starts[own]; first < starts[negated]; first++) {
      if (this.closings[occurrences[first]] > 0) continue;
      this.budget.spend(2 + starts[negated + 1] - starts[negated]);
      for (let second = starts[negated]; second < starts[negated + 1]; second++)
        if (this.closings[occurrences[second]] === 0 && !this.clash(occurrences[first], occurrences[second], own))
          return;
    }
    this.values[own] = this.values[negated] = DROPPED;
    this.trail.push(-variable);
    this.close(own, 1);
    this.close(negated, 1);
  }

  undo(trailLength: number): void {
    const { starts, values: occurrences } = this.occurrences;
    while (this.trail.length > trailLength) {
      const entry = this.trail.pop();
      const literal = entry > 0 ? entry : -2 * entry;
      this.values[literal] = this.values[literal ^ 1] = 0;
      this.close(literal, -1);
      if (entry < 0) this.close(literal + 1, -1);
      else for (let at = starts[literal ^ 1]; at < starts[(literal ^ 1) + 1]; at++) this.widths[occurrences[at]]++;
    }
  }

  variablesOf(part: number): Int32Array {
    return this.keys.data.subarray(this.bounds.data[2 * part], this.bounds.data[2 * part + 1]);
  }

  /** The parts of the open ones among the variables, leaving out those in no clause. Equal parts get one number. */
  split(variables: Int32Array): number[] {
    const found: number[] = [];
    const before = this.stamp;
    if (before > 2 ** 30) this.budget.hold(Infinity);
    for (let at = 0; at < variables.length; at++) {
      if (!this.isOpen(variables[at]) || this.marks[variables[at]] > before) continue;
      const part = this.partOf(variables[at]);
      if (part >= 0) found.push(part);
    }
    return found;
  }

  private partOf(first: number): number {
    const { keys, values, closings, widths, clauseMarks } = this;
    const { starts, values: occurrences } = this.occurrences;
    const { starts: firsts, values: literals } = this.clauses;
    const stamp = (this.marks[first] = ++this.stamp);
    const start = keys.length;
    const shortened: number[] = [];
    let work = 0;
    keys.push(first);
    for (let next = start, { marks } = this; next < keys.length; next++) {
      const end = starts[2 * keys.data[next] + 2];
      for (let at = starts[2 * keys.data[next]]; at < end; at++, work++) {
        const clause = occurrences[at];
        if (closings[clause] > 0 || clauseMarks[clause] === stamp) continue;
        clauseMarks[clause] = stamp;
        if (widths[clause] < firsts[clause + 1] - firsts[clause]) shortened.push(clause);
        for (let slot = firsts[clause]; slot < firsts[clause + 1]; slot++, work++) {
          if (marks[literals[slot] >> 1] === stamp || values[literals[slot]] !== 0) continue;
          marks[literals[slot] >> 1] = stamp;
          keys.push(literals[slot] >> 1);
        }
      }
    }
    const middle = keys.length;
    this.budget.spend(4 + (work >> 1) + 4 * shortened.length);
    // After propagation no open clause has only one literal left.
    if (middle === start + 1) return ((keys.length = start), -1);
    for (const clause of shortened) {
      const name = this.nameOf(clause);
      if (this.marks[name] !== stamp) keys.push(name);
      this.marks[name] = stamp;
    }
    return this.numberOf(start, middle);
  }

  /** Of the part whose key ends `keys`, and is marked. */
  private numberOf(start: number, middle: number): number {
    const { keys, bounds, marks, stamp } = this;
    let hash = 0;
    for (let at = start; at < keys.length; at++) hash = (hash + mix(keys.data[at])) | 0;
    const length = keys.length - start;
    const known = this.parts.get(hash, length) - 1;
    if (known >= 0) {
      let at = bounds.data[2 * known];
      while (at < bounds.data[2 * known + 2] && marks[keys.data[at]] === stamp) at++;
      if (at - bounds.data[2 * known] === length) return ((keys.length = start), known);
    } else this.parts.add(hash, length, (bounds.length >> 1) + 1);
    bounds.pushPair(middle, keys.length);
    return (bounds.length >> 1) - 1;
  }

  private nameOf(clause: number): number {
    const { starts, values: literals } = this.clauses;
    let name = 0;
    for (let at = starts[clause]; at < starts[clause + 1]; at++) {
      if (this.values[literals[at]] === 0)
        name = this.names.get(name, literals[at]) || this.names.add(name, literals[at], ++this.lastName);
    }
    if (this.lastName >= this.marks.length) this.marks = grown(this.marks, this.lastName + 1);
    return name;
  }

  private clash(first: number, second: number, pivot: number): boolean {
    const { starts, values: literals } = this.clauses;
    for (let at = starts[first]; at < starts[first + 1]; at++) {
      for (let slot = starts[second]; slot < starts[second + 1]; slot++)
        if (literals[at] === (literals[slot] ^ 1) && literals[at] !== pivot) return true;
    }
    return false;
  }

  private close(literal: number, change: number): void {
    const { starts, values: occurrences } = this.occurrences;
    for (let at = starts[literal]; at < starts[literal + 1]; at++) this.closings[occurrences[at]] += change;
  }
}
