// The needed clauses by their literals, for a round of elimination. A clause that has all of another's literals is
// dropped, and one that has all but one of them, and that one negated, loses it by resolution.
import { IntList } from '../base/int-list.kernel';
import type { Real } from '../base/real';
import { GARBAGE, GLUE, LITERALS, NEEDED, TRIED } from './clause-store.kernel';
import { NONE } from './literals.kernel';
import type { Propagator } from './propagator.kernel';
import type { Watches } from './watches.kernel';

export class Occurrences {
  /** For each literal: in how many clauses it is. */
  readonly counts: Int32Array;
  /** The variables that have lost or gained a clause, each once until `isTouched` is cleared. */
  readonly touched = new IntList();
  readonly isTouched: Uint8Array;
  /** The watches' lists, which lie idle meanwhile. In place of a blocker they have a bit for each of the clause's variables. */
  private readonly lists: Watches;
  private readonly untried = new IntList();
  private readonly isInClause: Uint8Array;
  private readonly shorter = new IntList();

  constructor(
    private readonly state: Propagator,
    private readonly mostOccurrences: number,
  ) {
    const { clauses, values } = state;
    this.counts = new Int32Array(values.length);
    this.isInClause = new Uint8Array(values.length);
    this.isTouched = new Uint8Array(values.length >> 1);
    this.lists = clauses.watches;
    this.lists.clear();
    for (let clause = 1; clause < clauses.end; clause = clauses.next(clause))
      if (clauses.arena[clause + GLUE] === NEEDED) this.enter(clause);
  }

  /** Puts the literal's clauses into `found`. */
  find(literal: number, found: IntList): void {
    const { pool, starts, ends } = this.lists;
    const { arena } = this.state.clauses;
    let kept = starts[literal];
    found.length = 0;
    this.state.work += 2 + ends[literal] - kept;
    for (let at = kept; at < ends[literal]; at += 2) {
      if (arena[pool[at + 1] + GLUE] === GARBAGE) continue;
      pool[kept++] = pool[at];
      found.push((pool[kept++] = pool[at + 1]));
    }
    ends[literal] = kept;
  }

  /** Takes a resolvent. */
  add({ data, length }: IntList): void {
    this.state.announce(data, 0, length);
    const clause = this.state.admit(data, 0, length, NEEDED);
    if (clause !== NONE) this.enter(clause);
  }

  remove(clause: number): void {
    const { arena } = this.state.clauses;
    arena[clause + GLUE] = GARBAGE;
    for (let slot = clause + LITERALS, end = slot + arena[clause]; slot < end; slot++) this.count(arena[slot], -1);
  }

  /** Compares each new clause with those that it may subsume. */
  subsume(limit: Real): void {
    const { untried, state } = this;
    while (untried.length > 0 && state.work < limit) {
      const clause = untried.pop();
      state.clauses.arena[clause + TRIED] = 1;
      if (state.clauses.arena[clause + GLUE] !== GARBAGE) this.subsumeBy(clause);
    }
  }

  private count(literal: number, change: number): void {
    this.counts[literal] += change;
    if (!this.isTouched[literal >> 1]) this.touched.push(literal >> 1);
    this.isTouched[literal >> 1] = 1;
  }

  private signatureOf(clause: number): number {
    const { arena } = this.state.clauses;
    let signature = 0;
    for (let slot = clause + LITERALS, end = slot + arena[clause]; slot < end; slot++)
      signature |= 1 << (arena[slot] >> 1);
    return signature;
  }

  private enter(clause: number): void {
    const { arena } = this.state.clauses;
    const signature = this.signatureOf(clause);
    for (let slot = clause + LITERALS, end = slot + arena[clause]; slot < end; slot++) {
      this.lists.add(arena[slot], signature, clause);
      this.count(arena[slot], 1);
    }
    if (!arena[clause + TRIED]) this.untried.push(clause);
    this.state.work += 3 * arena[clause];
  }

  private subsumeBy(clause: number): void {
    const { counts, isInClause, lists, state } = this;
    const { arena } = state.clauses;
    const [first, size, signature] = [clause + LITERALS, arena[clause], this.signatureOf(clause)];
    let rarest = arena[first];
    for (let slot = first; slot < first + size; slot++) {
      const literal = arena[slot];
      if (counts[literal] + counts[literal ^ 1] < counts[rarest] + counts[rarest ^ 1]) rarest = literal;
    }
    if (counts[rarest] + counts[rarest ^ 1] > 10 * this.mostOccurrences) return;
    for (let slot = first; slot < first + size; slot++) isInClause[arena[slot]] = 1;
    for (let literal = rarest & ~1; literal <= (rarest | 1); literal++) {
      const length = lists.ends[literal] - lists.starts[literal];
      state.work += 2 * size + (length >> 2);
      // A shortened clause can move the list.
      for (let offset = 0; offset < length; offset += 2) {
        const at = lists.starts[literal] + offset;
        if ((signature & ~lists.pool[at]) === 0 && lists.pool[at + 1] !== clause)
          this.compare(lists.pool[at + 1], size);
      }
    }
    for (let slot = first; slot < first + size; slot++) isInClause[arena[slot]] = 0;
  }

  /** With the clause that is marked, which has `size` literals. */
  private compare(other: number, size: number): void {
    const { isInClause, shorter } = this;
    const { arena } = this.state.clauses;
    if (arena[other + GLUE] === GARBAGE || arena[other] < size) return;
    let shared = 0;
    shorter.length = 0;
    for (let slot = other + LITERALS, end = slot + arena[other]; slot < end; slot++) {
      shared += isInClause[arena[slot]];
      if (!isInClause[arena[slot] ^ 1]) shorter.push(arena[slot]);
    }
    const opposite = arena[other] - shorter.length;
    this.state.work += 2 + arena[other];
    if (opposite > 1 || shared + opposite < size) return;
    if (opposite === 1) this.add(shorter);
    this.remove(other);
  }
}
