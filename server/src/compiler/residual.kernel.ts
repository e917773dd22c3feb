// What is left of a formula under an assignment. Besides unit propagation it drops dead definitions: once nothing
// reads a forgotten variable but its own gate, the gate holds for some value of it whatever the inputs are, so all of
// its clauses go at once. That is why the compiler does not build Tseitin artifacts.
import { IntList } from '../base/int-list.kernel';
import { literalNode, literalOf } from '../base/literals.kernel';
import { type Multimap, multimapOf } from '../base/multimap.kernel';
import type { Real } from '../base/real';
import { ClauseList, type Clauses } from '../formula/clauses.kernel';

/** The value of both literals of a variable whose definition was dropped. */
const DEAD = 2;
/** Above the width of any clause, and small enough that so many of them fit a word. */
const CLOSED = 2 ** 15;

export const BY_CHOICE = 0;
export const BY_LITERAL = 1;
export const BY_CLAUSE = 2;
export const BY_LEMMA = 3;

/** Further clauses, which hear of each false literal and may queue others. */
export interface Lemmas {
  visit(falsified: number): void;
}

/**
 * Literals are circuit nodes. A clause of two is two entries of `implications`. A longer clause c is
 * `literals[starts[c] .. starts[c + 1])`. No clause may repeat a variable, and `narrowed` keeps them short enough.
 */
export class Residual {
  readonly starts: Int32Array;
  readonly literals: Int32Array;
  /** For each literal: those that it implies by a clause of two, and the longer clauses that have it. */
  readonly implications: Multimap;
  readonly occurrences: Multimap;
  /** For each literal: 0 open, 1 true, -1 false, or DEAD. */
  readonly values: Int8Array;
  /** For each clause: how many of its literals are not false, less CLOSED for each true one and dropped definition. */
  readonly states: Int32Array;
  /** For each closed clause: the length of the trail when it closed. */
  readonly closings: Int32Array;
  /** True literals, and the negated numbers of dead variables. */
  readonly trail: IntList;
  /** For each assigned variable: its place on the trail. */
  readonly places: Int32Array;
  /** For each queued literal: what forced it, and which literal, clause or lemma that was. */
  readonly reasonKinds: Uint8Array;
  readonly reasons: Int32Array;
  /** The false literal that the last propagation forced, or 0. */
  conflict = 0;
  lemmas: Lemmas | undefined;
  work: Real = 0;
  /** For each variable: the open clauses that hold it, those of its own gate aside. A variable with no gate has one more. */
  private readonly readers: Int32Array;
  /** The variables that lose a reader when a longer clause closes, and when a literal closes its clauses of two. */
  private readonly readByClause: Multimap;
  private readonly readByLiteral: Multimap;
  private readonly units: Int32Array;
  /** A literal is in `units` if it has the stamp of this propagation. */
  private readonly queued: Int32Array;
  private stamp = 1;
  private unitCount = 0;
  private readonly unread = new IntList();

  constructor(
    readonly clauses: Clauses,
    owners: Int32Array,
  ) {
    const { variableCount, clauseCount } = clauses;
    const starts = (this.starts = clauses.starts);
    const literals = (this.literals = new Int32Array(clauses.literals.length));
    for (let at = 0; at < literals.length; at++) literals[at] = literalNode(clauses.literals[at]);
    const readers = (this.readers = new Int32Array(variableCount + 1).fill(1));
    const hasGate = new Uint8Array(variableCount + 1);
    for (let clause = 0; clause < clauseCount; clause++) {
      readers[owners[clause]] = 0;
      hasGate[owners[clause]] = 1;
    }
    this.states = new Int32Array(clauseCount);
    this.closings = new Int32Array(clauseCount);
    const room = literals.length;
    const [implications, occurrences, byClause, byLiteral] = [
      new IntList(room),
      new IntList(room),
      new IntList(),
      new IntList(),
    ];
    for (let clause = 0; clause < clauseCount; clause++) {
      const width = (this.states[clause] = starts[clause + 1] - starts[clause]);
      for (let at = starts[clause]; at < starts[clause + 1]; at++) {
        const variable = literals[at] >> 1;
        const other = width === 2 ? literals[2 * starts[clause] + 1 - at] : 0;
        if (width === 2) implications.pushPair(literals[at] ^ 1, other);
        else occurrences.pushPair(literals[at], clause);
        if (!hasGate[variable] || owners[clause] === variable) continue;
        readers[variable]++;
        if (width === 2) byLiteral.pushPair(other, variable);
        else byClause.pushPair(clause, variable);
      }
    }
    this.implications = multimapOf(2 * variableCount + 2, implications);
    this.occurrences = multimapOf(2 * variableCount + 2, occurrences);
    this.readByClause = multimapOf(clauseCount, byClause);
    this.readByLiteral = multimapOf(2 * variableCount + 2, byLiteral);
    this.values = new Int8Array(2 * variableCount + 2);
    this.units = new Int32Array(2 * variableCount + 2);
    this.queued = new Int32Array(2 * variableCount + 2);
    this.places = new Int32Array(variableCount + 1);
    this.reasonKinds = new Uint8Array(2 * variableCount + 2);
    this.reasons = new Int32Array(2 * variableCount + 2);
    this.trail = new IntList(variableCount + 1);
    this.work = 4 * literals.length + variableCount;
  }

  /** Propagates the unit clauses and drops the definitions that are dead from the start. False on a conflict. */
  start(): boolean {
    const { starts, literals, clauses } = this;
    for (let clause = 0; clause < clauses.clauseCount; clause++) {
      const width = starts[clause + 1] - starts[clause];
      if (width === 0 || (width === 1 && !this.propagate(literals[starts[clause]]))) return false;
    }
    for (let variable = 1; variable <= clauses.variableCount; variable++)
      if (this.readers[variable] === 0) this.unread.push(variable);
    this.dropDeadDefinitions();
    return true;
  }

  /** Queues a literal for the next propagation. */
  enqueue(literal: number, kind: number, reason: number): void {
    if (this.queued[literal] === this.stamp) return;
    this.queued[(this.units[this.unitCount++] = literal)] = this.stamp;
    this.reasonKinds[literal] = kind;
    this.reasons[literal] = reason;
  }

  /** Makes the literal true, with all that follows by unit propagation. False on a conflict. */
  propagate(decision: number): boolean {
    const { values, states, starts, literals, units, trail, lemmas } = this;
    const { starts: impliedStarts, values: implied } = this.implications;
    const { starts: occurrenceStarts, values: occurrences } = this.occurrences;
    let work = 0;
    this.conflict = 0;
    if (values[decision] <= 0) this.enqueue(decision, BY_CHOICE, 0);
    for (let next = 0; next < this.unitCount; next++) {
      const literal = units[next];
      if (values[literal] < 0) {
        this.conflict = literal;
        break;
      }
      if (values[literal] > 0) continue;
      values[literal] = 1;
      values[literal ^ 1] = -1;
      this.places[literal >> 1] = trail.length;
      trail.data[trail.length++] = literal;
      this.close(literal);
      for (let at = impliedStarts[literal], last = impliedStarts[literal + 1]; at < last; at++)
        if (values[implied[at]] <= 0) this.enqueue(implied[at], BY_LITERAL, literal);
      for (let at = occurrenceStarts[literal ^ 1], last = occurrenceStarts[(literal ^ 1) + 1]; at < last; at++) {
        const clause = occurrences[at];
        // A clause that loses its last literal has queued that one before, which is then the conflict.
        if (--states[clause] !== 1) continue;
        let slot = starts[clause];
        while (values[literals[slot]] < 0) slot++;
        this.enqueue(literals[slot], BY_CLAUSE, clause);
      }
      if (lemmas) lemmas.visit(literal ^ 1);
      work +=
        20 +
        impliedStarts[literal + 1] -
        impliedStarts[literal] +
        3 * (occurrenceStarts[(literal | 1) + 1] - occurrenceStarts[literal & ~1]);
    }
    this.work += work >> 2;
    this.unitCount = 0;
    this.stamp++;
    return this.conflict === 0;
  }

  dropDeadDefinitions(): void {
    const { unread, values, trail } = this;
    while (unread.length > 0) {
      const variable = unread.pop();
      if (values[2 * variable] !== 0) continue;
      values[2 * variable] = values[2 * variable + 1] = DEAD;
      this.places[variable] = trail.length;
      trail.data[trail.length++] = -variable;
      this.close(2 * variable);
      this.close(2 * variable + 1);
      this.work += 8;
    }
  }

  undo(trailLength: number): void {
    const { trail, values, states } = this;
    const { starts, values: occurrences } = this.occurrences;
    this.unread.length = 0;
    while (trail.length > trailLength) {
      const entry = trail.data[--trail.length];
      const literal = entry > 0 ? entry : -2 * entry;
      values[literal] = values[literal ^ 1] = 0;
      this.reopen(literal);
      if (entry < 0) this.reopen(literal + 1);
      else for (let at = starts[entry ^ 1], last = starts[(entry ^ 1) + 1]; at < last; at++) states[occurrences[at]]++;
    }
  }

  /** The open clauses without their false literals. */
  remainder(): Clauses {
    const { starts, literals, values } = this;
    const open = new ClauseList();
    for (let clause = 0; clause < this.clauses.clauseCount; clause++) {
      const start = open.literals.length;
      let at = starts[clause];
      for (; at < starts[clause + 1] && values[literals[at]] <= 0; at++)
        if (values[literals[at]] === 0) open.literals.push(literalOf(literals[at]));
      if (at < starts[clause + 1]) open.literals.length = start;
      else open.close();
    }
    return open.finish(this.clauses.variableCount);
  }

  private close(literal: number): void {
    const { states, readers, unread, closings, trail } = this;
    const { starts, values: occurrences } = this.occurrences;
    const { starts: readStarts, values: read } = this.readByClause;
    for (let at = starts[literal], last = starts[literal + 1]; at < last; at++) {
      const clause = occurrences[at];
      if ((states[clause] -= CLOSED) < -CLOSED) continue;
      closings[clause] = trail.length;
      for (let slot = readStarts[clause], end = readStarts[clause + 1]; slot < end; slot++)
        if (--readers[read[slot]] === 0) unread.push(read[slot]);
    }
    const { starts: pairStarts, values: partners } = this.readByLiteral;
    for (let at = pairStarts[literal], last = pairStarts[literal + 1]; at < last; at++)
      if (--readers[partners[at]] === 0) unread.push(partners[at]);
  }

  private reopen(literal: number): void {
    const { states, readers } = this;
    const { starts, values: occurrences } = this.occurrences;
    const { starts: readStarts, values: read } = this.readByClause;
    for (let at = starts[literal], last = starts[literal + 1]; at < last; at++) {
      const clause = occurrences[at];
      if ((states[clause] += CLOSED) < 0) continue;
      for (let slot = readStarts[clause], end = readStarts[clause + 1]; slot < end; slot++) readers[read[slot]]++;
    }
    const { starts: pairStarts, values: partners } = this.readByLiteral;
    for (let at = pairStarts[literal], last = pairStarts[literal + 1]; at < last; at++) readers[partners[at]]++;
  }
}
