// A clause that unit propagation derives from the others says nothing, but ties its variables together.
import { IntList } from '../../base/int-list.kernel';
import { literalNode } from '../../base/literals.kernel';
import { type Multimap, multimapOf } from '../../base/multimap.kernel';
import type { Real } from '../../base/real';
import { type Clauses } from '../../formula/clauses.kernel';

/** Each dropped clause earns so much more work. */
const REWARD = 1000;

export class Sparsifier {
  readonly isDropped: Uint8Array;
  work: Real = 0;
  private lastWork: Real;
  /** The clauses that are to be tried, the longest first, and how many have been. */
  private readonly tried: Int32Array;
  private triedCount = 0;
  private readonly literals: Int32Array;
  /** For each literal: its clauses, of which those up to `ends` are not known to be dropped. */
  private readonly occurrences: Multimap;
  private readonly ends: Int32Array;
  /** For each clause of two: the XOR of its literals. Otherwise 0. */
  private readonly pairs: Int32Array;
  /** For each literal: the last clause under whose negation it was false, counted from 1. */
  private readonly falseUnder: Int32Array;
  private readonly queue: Int32Array;

  constructor(
    private readonly clauses: Clauses,
    owners: Int32Array,
    mostWork: Real,
  ) {
    const { starts, clauseCount, variableCount } = clauses;
    const literals = (this.literals = new Int32Array(clauses.literals.length));
    const byWidth = new IntList();
    let widest = 0;
    for (let at = 0; at < literals.length; at++) literals[at] = literalNode(clauses.literals[at]);
    for (let clause = 0; clause < clauseCount; clause++) widest = Math.max(widest, starts[clause + 1] - starts[clause]);
    for (let clause = clauseCount - 1; clause >= 0; clause--)
      if (owners[clause] === 0) byWidth.pushPair(widest - (starts[clause + 1] - starts[clause]), clause);
    this.tried = multimapOf(widest + 1, byWidth).values;
    this.lastWork = mostWork + 30 * this.tried.length;
    const entries = new IntList(2 * literals.length);
    this.pairs = new Int32Array(clauseCount);
    for (let clause = 0; clause < clauseCount; clause++) {
      for (let at = starts[clause]; at < starts[clause + 1]; at++) entries.pushPair(literals[at], clause);
      if (starts[clause + 1] - starts[clause] === 2)
        this.pairs[clause] = literals[starts[clause]] ^ literals[starts[clause] + 1];
    }
    this.occurrences = multimapOf(2 * variableCount + 2, entries);
    this.ends = this.occurrences.starts.slice(1);
    this.isDropped = new Uint8Array(clauseCount);
    this.falseUnder = new Int32Array(2 * variableCount + 2);
    this.queue = new Int32Array(2 * variableCount + 2);
  }

  /** Goes on until the work passes the limit. True once it is over. */
  advance(workLimit: Real): boolean {
    const { tried } = this;
    for (; this.triedCount < tried.length && this.work < this.lastWork; this.triedCount++) {
      if (this.work > workLimit) return false;
      const share = (this.lastWork - this.work) / (tried.length - this.triedCount);
      if (!this.isDerived(tried[this.triedCount], 2 * REWARD + 4 * share)) continue;
      this.isDropped[tried[this.triedCount]] = 1;
      this.lastWork += REWARD;
    }
    return true;
  }

  /** Whether the other clauses refute the clause's negation, within the work. */
  private isDerived(derived: number, mostWork: Real): boolean {
    const { literals, falseUnder, queue, isDropped, pairs, ends } = this;
    const { starts } = this.clauses;
    const { starts: firsts, values: occurrences } = this.occurrences;
    const stamp = derived + 1;
    let end = 0;
    let work: Real = 0;
    let isRefuted = false;
    for (let at = starts[derived]; at < starts[derived + 1]; at++) falseUnder[(queue[end++] = literals[at])] = stamp;
    for (let next = 0; next < end && work < mostWork && !isRefuted; next++) {
      const literal = queue[next];
      let at = firsts[literal];
      for (; at < ends[literal] && !isRefuted; at++) {
        const clause = occurrences[at];
        if (isDropped[clause]) occurrences[at--] = occurrences[--ends[literal]];
        if (isDropped[clause] || clause === derived) continue;
        const unit = pairs[clause] !== 0 ? pairs[clause] ^ literal : this.lastLiteral(clause, stamp);
        if (unit < 0 || falseUnder[unit ^ 1] === stamp) continue;
        if (unit === 0 || falseUnder[unit] === stamp) isRefuted = true;
        else falseUnder[(queue[end++] = unit ^ 1)] = stamp;
      }
      work += 2 + 1.5 * (at - firsts[literal]);
    }
    this.work += 5 + work;
    return isRefuted;
  }

  /** The one literal that is not false; 0 if there is none, and -1 if there are more. */
  private lastLiteral(clause: number, stamp: number): number {
    const { literals, falseUnder } = this;
    const { starts } = this.clauses;
    let unit = 0;
    for (let at = starts[clause]; at < starts[clause + 1]; at++) {
      if (falseUnder[literals[at]] === stamp) continue;
      if (unit !== 0) return -1;
      unit = literals[at];
    }
    return unit;
  }
}
