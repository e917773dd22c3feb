// The parts into which a branch leaves a part. One is found by following the open clauses from a variable. Whatever is
// left after that is a part too, since no open clause joins it to the others. It need not hang together, so its clauses
// are not followed, and the work depends on what the branch has changed.
import { IntList } from '../base/int-list.kernel';
import { sortBy } from '../base/ordering.kernel';
import type { Real } from '../base/real';
import { PartKeys } from './part-keys.kernel';
import type { Remainder } from './remainder.kernel';
import type { Tally } from './tally.kernel';

/** The fields of a piece: a part as one branch has it, with the range of its clauses that have lost a literal there. */
const [PART, COMPONENT, FIRST, END] = [0, 1, 2, 3];
export const PIECE = 4;

function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

export class Splitting {
  /** A stack. The first piece has all variables. */
  private readonly pieces = new IntList();
  private readonly shortened = new IntList();
  private readonly keys = new PartKeys();
  private readonly keptWords: Int32Array;
  /** The part at hand, and a bit for each of its variables that is in no smaller part yet. */
  private part = 0;
  private readonly left: Int32Array;
  /** The variables of the part that is growing: in the order of their finding, as bits, and the words that have any. */
  private readonly found = new IntList();
  private readonly foundWords: Int32Array;
  private readonly indices = new IntList();
  /** For each clause and variable: the last split that looked at it. */
  private readonly clauseMarks: Int32Array;
  private readonly marks: Int32Array;
  private stamp = 0;

  constructor(
    private readonly remainder: Remainder,
    kept: Uint8Array,
    private readonly tally: Tally,
  ) {
    const { variableCount, clauseCount } = remainder.clauses;
    const wordCount = (variableCount >> 5) + 1;
    this.keptWords = new Int32Array(wordCount);
    this.left = new Int32Array(wordCount);
    this.foundWords = new Int32Array(wordCount);
    this.clauseMarks = new Int32Array(clauseCount);
    this.marks = new Int32Array(variableCount + 1);
    for (let variable = 1; variable <= variableCount; variable++) {
      this.left[variable >> 5] |= 1 << variable;
      this.keptWords[variable >> 5] |= kept[variable] << variable;
    }
    for (let index = 0; index < wordCount; index++) this.keys.addWord(index, this.left[index]);
    this.pieces.pushPair(this.keys.close(), 0);
    this.pieces.pushPair(0, 0);
  }

  get bytes(): Real {
    return this.stamp > 2 ** 30 ? Infinity : this.keys.bytes + this.shortened.data.byteLength;
  }

  /** Where the next piece goes. */
  get top(): number {
    return this.pieces.length;
  }

  partOf(piece: number): number {
    return this.pieces.data[piece + PART];
  }

  /** What the record was thought to call it. */
  componentOf(piece: number): number {
    return this.pieces.data[piece + COMPONENT];
  }

  /** 0 if it has none. */
  firstKept(piece: number): number {
    const { keys, keptWords } = this;
    const { data } = keys.entries;
    for (let at = keys.startOf(this.partOf(piece)), end = keys.endOf(this.partOf(piece)); at < end; at += 2) {
      const word = data[at + 1] & keptWords[data[at]];
      if (word !== 0) return 32 * data[at] + lowestBit(word);
    }
    return 0;
  }

  /** Comes before a branch of the piece assigns anything. */
  focus(piece: number): void {
    const { keys, left } = this;
    const { data } = keys.entries;
    const [start, end] = [keys.startOf(this.partOf(piece)), keys.endOf(this.partOf(piece))];
    for (let at = keys.startOf(this.part), last = keys.endOf(this.part); at < last; at += 2) left[data[at]] = 0;
    for (let at = start; at < end; at += 2) left[data[at]] = data[at + 1];
    this.part = this.partOf(piece);
    this.remainder.touched.length = 0;
    this.stamp++;
    this.tally.spend((end - start) >> 1);
  }

  isLeft(variable: number): boolean {
    return variable > 0 && variable < this.marks.length && (this.left[variable >> 5] & (1 << variable)) !== 0;
  }

  /** Comes once the branch has assigned all that it will, which is the trail from `mark` on. */
  leaveOutAssigned(mark: number): void {
    const { data, length } = this.remainder.trail;
    for (let at = mark; at < length; at++) this.take(data[at] > 0 ? data[at] >> 1 : -data[at]);
  }

  /** Splits off the part of a variable that is left, unless it is in no open clause. */
  splitOff(first: number, component: number): void {
    const { found, foundWords, indices, clauseMarks, stamp, shortened, left } = this;
    const { closings, widths } = this.remainder;
    const { starts, clauses } = this.remainder.occurrences;
    const { starts: firsts, literals } = this.remainder.clauses;
    const start = shortened.length;
    let work = 0;
    found.length = indices.length = 0;
    this.take(first);
    found.push(first);
    for (let next = 0; next < found.length; next++) {
      const variable = found.data[next];
      for (let at = starts[2 * variable], end = starts[2 * variable + 2]; at < end; at++, work++) {
        const clause = clauses[at];
        if (closings[clause] > 0 || clauseMarks[clause] === stamp) continue;
        clauseMarks[clause] = stamp;
        if (widths[clause] < firsts[clause + 1] - firsts[clause]) shortened.push(clause);
        for (let slot = firsts[clause], last = firsts[clause + 1]; slot < last; slot++, work++) {
          const other = Math.abs(literals[slot]);
          if ((left[other >> 5] & (1 << other)) === 0) continue;
          this.take(other);
          found.push(other);
        }
      }
    }
    this.tally.spend(4 + (work >> 1));
    // After propagation no open clause has only one literal left.
    if (found.length === 1) return;
    for (let at = 0; at < found.length; at++) {
      const variable = found.data[at];
      if (foundWords[variable >> 5] === 0) indices.push(variable >> 5);
      foundWords[variable >> 5] |= 1 << variable;
    }
    sortBy(indices.data, 0, indices.length);
    for (let at = 0; at < indices.length; at++) {
      this.keys.addWord(indices.data[at], foundWords[indices.data[at]]);
      foundWords[indices.data[at]] = 0;
    }
    this.pushPiece(start, component);
  }

  splitOffAll(): void {
    const { keys, left } = this;
    for (let at = keys.startOf(this.part), end = keys.endOf(this.part); at < end; at += 2) {
      const index = keys.entries.data[at];
      while (left[index] !== 0) this.splitOff(32 * index + lowestBit(left[index]), 0);
    }
  }

  /** Makes one part of all that is left of the piece. A clause of it has lost a literal before this branch, or in it. */
  takeRest(piece: number, component: number): void {
    const { keys, left, shortened, pieces, clauseMarks, stamp } = this;
    const { touched, closings } = this.remainder;
    const [first, last] = [pieces.data[piece + FIRST], pieces.data[piece + END]];
    const start = shortened.extend(last - first + touched.length);
    const { data } = shortened;
    let next = start;
    for (let at = 0; at < touched.length; at++) {
      const clause = touched.data[at];
      if (closings[clause] > 0) this.leaveOutFreed(clause);
      else if (clauseMarks[clause] !== stamp) data[next++] = clause;
      clauseMarks[clause] = stamp;
    }
    // Each clause that this branch has closed is touched, and so marked.
    for (let at = first; at < last; at++) if (clauseMarks[data[at]] !== stamp) data[next++] = data[at];
    shortened.length = next;
    this.tally.spend(2 * touched.length + ((last - first) >> 2));
    const before = keys.entries.length;
    for (let at = keys.startOf(this.part), end = keys.endOf(this.part); at < end; at += 2) {
      const index = keys.entries.data[at];
      if (left[index] !== 0) keys.addWord(index, left[index]);
      left[index] = 0;
    }
    if (keys.entries.length > before) this.pushPiece(start, component);
  }

  /** Drops the pieces from this one on. */
  cut(piece: number): void {
    this.pieces.length = piece;
    this.shortened.length = this.pieces.data[piece - PIECE + END];
  }

  private take(variable: number): void {
    this.left[variable >> 5] &= ~(1 << variable);
  }

  /** The variables that a closed clause has left in no open one would only make equal parts look different. */
  private leaveOutFreed(clause: number): void {
    const { left, marks, stamp, remainder } = this;
    const { starts, literals } = remainder.clauses;
    for (let at = starts[clause], end = starts[clause + 1]; at < end; at++) {
      const variable = Math.abs(literals[at]);
      if ((left[variable >> 5] & (1 << variable)) === 0 || marks[variable] === stamp) continue;
      marks[variable] = stamp;
      if (!remainder.isInOpenClause(variable)) this.take(variable);
    }
  }

  /** Of the part whose variables are written, and whose shortened clauses begin at `start`. */
  private pushPiece(start: number, component: number): void {
    const { keys, remainder, pieces } = this;
    const { length } = this.shortened;
    remainder.nameAll(this.shortened, start);
    keys.addNames(this.shortened, start, remainder.names, remainder.nameCount);
    this.tally.spend(10 + ((length - start) >> 1));
    pieces.pushPair(keys.close(), component);
    pieces.pushPair(start, length);
  }
}
