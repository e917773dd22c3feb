// Clauses learnt from conflicts, at their first unique implication point. They follow from the whole formula, not from
// a component, so they may only force literals of the component at hand; the search takes care of the cache.
import { IntList } from '../../base/int-list.kernel';
import type { Real } from '../../base/real';
import { Watches } from '../../sat/watches.kernel';
import { BY_CLAUSE, BY_LEMMA, BY_LITERAL, type Lemmas, Residual } from '../residual.kernel';
import type { SearchBudgets } from './setup';

/** A clause in the arena is its size, whether it was used since the last clean-up, and its literals. */
const USED = 1;
const LITERALS = 2;
const ALWAYS_KEPT_SIZE = 3;

export class Learning implements Lemmas {
  /** How often a learnt clause has forced a literal or failed. */
  uses: Real = 0;
  count = 0;
  /** For each variable: in how many conflicts it took part. */
  readonly activities: Float64Array;
  private readonly arena = new IntList();
  private readonly watches: Watches;
  /** Clauses that force a literal further up than where they were learnt. The search goes back one step at a time. */
  private readonly waiting = new IntList();
  private owner = 0;
  private readonly seen: Uint8Array;
  private readonly involved = new IntList();
  private mostCount: Real;

  constructor(
    private readonly residual: Residual,
    private readonly owners: Int32Array,
    private readonly budgets: SearchBudgets,
  ) {
    this.mostCount = 1.5 * budgets.lemmas;
    const size = residual.clauses.variableCount + 1;
    this.watches = new Watches(2 * size);
    this.seen = new Uint8Array(size);
    this.activities = new Float64Array(size);
    this.arena.push(0);
    residual.lemmas = this;
  }

  /** Begins a branch in the component of this owner, and queues what waiting clauses force there. */
  enter(owner: number): void {
    this.owner = owner;
    if (this.count === 0) return;
    if (this.count > this.mostCount) this.cleanUp();
    const { waiting, residual } = this;
    const { values } = residual;
    const arena = this.arena.data;
    let kept = 0;
    for (let at = Math.max(0, waiting.length - this.budgets.waitingLemmas); at < waiting.length; at++) {
      const clause = waiting.data[at];
      const first = clause + LITERALS;
      let slot = first + 1;
      while (slot < first + arena[clause] && values[arena[slot]] < 0) slot++;
      if (slot < first + arena[clause]) continue;
      waiting.data[kept++] = clause;
      if (values[arena[first]] === 0) this.force(arena[first], clause);
    }
    waiting.length = kept;
    residual.work += kept;
  }

  visit(falsified: number): void {
    const { watches, residual } = this;
    const end = watches.ends[falsified];
    let kept = watches.starts[falsified];
    if (kept === end) return;
    const { values } = residual;
    const arena = this.arena.data;
    let { pool } = watches;
    let work = end - kept;
    for (let at = kept; at < end; at += 2) {
      const blocker = (pool[kept++] = pool[at]);
      const clause = (pool[kept++] = pool[at + 1]);
      if (values[blocker] > 0) continue;
      const first = clause + LITERALS;
      const other = (pool[kept - 2] = arena[first] ^ arena[first + 1] ^ falsified);
      if (values[other] > 0) continue;
      const last = first + arena[clause];
      let slot = first + 2;
      while (slot < last && values[arena[slot]] < 0) slot++;
      work += 12 + slot - first;
      arena[first] = other;
      arena[first + 1] = slot < last ? arena[slot] : falsified;
      if (slot === last) {
        this.force(other, clause);
        continue;
      }
      arena[slot] = falsified;
      watches.add(arena[first + 1], other, clause);
      pool = watches.pool;
      kept -= 2;
    }
    watches.ends[falsified] = kept;
    residual.work += work >> 3;
  }

  /** After a propagation has failed in the branch whose literals are on the trail from `mark`. */
  learn(mark: number): void {
    const { residual, arena, seen, involved } = this;
    const { trail, places, conflict } = residual;
    const clause = arena.length;
    arena.pushPair(0, 1);
    arena.push(0);
    involved.length = 0;
    this.note(conflict ^ 1, mark);
    this.noteReason(conflict, mark);
    let pivot = 0;
    for (
      let at = trail.length - 1, resolved = 0;
      involved.length - (arena.length - clause - LITERALS - 1) > resolved;
      at--
    ) {
      if (trail.data[at] < 0 || !seen[trail.data[at] >> 1]) continue;
      const isLast = involved.length - (arena.length - clause - LITERALS - 1) === ++resolved;
      if (isLast) pivot = trail.data[at];
      else this.noteReason(trail.data[at], mark);
    }
    const { data } = arena;
    const first = clause + LITERALS;
    let end = first + 1;
    for (let at = end; at < arena.length; at++) {
      const literal = data[at];
      if (this.isImplied(literal ^ 1)) continue;
      data[end++] = literal;
      if (places[literal >> 1] <= places[data[first + 1] >> 1]) continue;
      data[end - 1] = data[first + 1];
      data[first + 1] = literal;
    }
    residual.work += 20 + 4 * involved.length;
    this.unsee();
    arena.length = pivot === 0 ? clause : end;
    if (pivot === 0) return;
    data[clause] = end - first;
    data[first] = pivot ^ 1;
    this.waiting.push(clause);
    this.watch(clause);
  }

  private unsee(): void {
    const { involved } = this;
    for (let at = 0; at < involved.length; at++) {
      this.seen[involved.data[at]] = 0;
      this.activities[involved.data[at]]++;
    }
  }

  /** Takes a true literal into the conflict. One from an earlier branch goes into the new clause. */
  private note(literal: number, mark: number): void {
    if (this.seen[literal >> 1]) return;
    this.seen[literal >> 1] = 1;
    this.involved.push(literal >> 1);
    if (this.residual.places[literal >> 1] < mark) this.arena.push(literal ^ 1);
  }

  /** Never of the decision: that is the branch's first literal, so it is reached last. */
  private noteReason(literal: number, mark: number): void {
    const { reasonKinds, reasons, starts, literals } = this.residual;
    const reason = reasons[literal];
    if (reasonKinds[literal] === BY_LITERAL) this.note(reason, mark);
    else if (reasonKinds[literal] === BY_CLAUSE) {
      for (let at = starts[reason]; at < starts[reason + 1]; at++)
        if (literals[at] !== literal) this.note(literals[at] ^ 1, mark);
    } else if (reasonKinds[literal] === BY_LEMMA) {
      const { data } = this.arena;
      for (let at = reason + LITERALS; at < reason + LITERALS + data[reason]; at++)
        if (data[at] !== literal) this.note(data[at] ^ 1, mark);
    } else throw new Error('a conflict was resolved on a decision');
  }

  /** Whether an original clause forced the literal from others that are in the conflict. */
  private isImplied(literal: number): boolean {
    const { reasonKinds, reasons, starts, literals } = this.residual;
    const reason = reasons[literal];
    if (reasonKinds[literal] !== BY_CLAUSE) return reasonKinds[literal] === BY_LITERAL && this.seen[reason >> 1] === 1;
    for (let at = starts[reason]; at < starts[reason + 1]; at++) if (!this.seen[literals[at] >> 1]) return false;
    return true;
  }

  private force(literal: number, clause: number): void {
    if (this.owners[literal >> 1] !== this.owner && this.residual.values[literal] === 0) return;
    this.uses++;
    this.arena.data[clause + USED] = 1;
    this.residual.enqueue(literal, BY_LEMMA, clause);
  }

  private watch(clause: number): void {
    const { data } = this.arena;
    this.count++;
    if (data[clause] < 2) return;
    this.watches.add(data[clause + LITERALS], data[clause + LITERALS + 1], clause);
    this.watches.add(data[clause + LITERALS + 1], data[clause + LITERALS], clause);
  }

  /** Drops the longer clauses that went unused. The reasons of earlier branches are never read, so clauses can move. */
  private cleanUp(): void {
    const { arena } = this;
    const { data, length } = arena;
    this.watches.clear();
    this.count = this.waiting.length = 0;
    arena.length = 1;
    for (let clause = 1, end = 0; clause < length; clause = end) {
      end = clause + LITERALS + data[clause];
      if (data[clause] > ALWAYS_KEPT_SIZE && !data[clause + USED]) continue;
      data[clause + USED] = 0;
      data.copyWithin(arena.length, clause, end);
      this.watch(arena.length);
      arena.length += end - clause;
    }
    this.mostCount = this.count + this.budgets.lemmas;
    this.residual.work += length >> 2;
  }
}
