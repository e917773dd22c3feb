import { grown } from '../base/arrays';
import { Watches } from './watches.kernel';

/** A clause is its place in the arena, which has its size, these fields, and its literals. The first two are watched. */
export const GLUE = 1;
/** Reductions since a conflict last used it. */
export const AGE = 2;
/** 1 once it has been tried: for vivification if it is learnt, and else for subsuming others. */
export const TRIED = 3;
/** Where the last search for a literal to watch ended, from the clause's place. */
export const CURSOR = 4;
export const LITERALS = 5;

/** In place of a glue: the clause may not be forgotten; it is to go at the next collection. */
export const NEEDED = 0;
export const GARBAGE = -1;

export class ClauseStore {
  arena = new Int32Array(256);
  /** The clauses lie in `arena[1 .. end)`. */
  end = 1;
  readonly watches: Watches;

  constructor(literalCount: number) {
    this.watches = new Watches(literalCount);
  }

  next(clause: number): number {
    return clause + LITERALS + this.arena[clause];
  }

  /** Stores the `size` literals from `start` on, which are two or more, and does not watch them yet. */
  append(literals: Int32Array, start: number, size: number, glue: number): number {
    const clause = this.end;
    this.end += LITERALS + size;
    if (this.end > this.arena.length) this.arena = grown(this.arena, this.end);
    const { arena } = this;
    arena[clause] = size;
    arena[clause + GLUE] = glue;
    arena[clause + AGE] = arena[clause + TRIED] = 0;
    arena[clause + CURSOR] = LITERALS + 2;
    for (let at = 0; at < size; at++) arena[clause + LITERALS + at] = literals[start + at];
    return clause;
  }

  watch(clause: number): void {
    const { arena, watches } = this;
    const watched = arena[clause] === 2 ? -clause : clause;
    watches.add(arena[clause + LITERALS], arena[clause + LITERALS + 1], watched);
    watches.add(arena[clause + LITERALS + 1], arena[clause + LITERALS], watched);
  }

  /** Clauses of two literals come first in each list, since they are the cheapest way to a conflict. */
  watchAnew(): void {
    const { arena, end } = this;
    this.watches.clear();
    for (let clause = 1; clause < end; clause += LITERALS + arena[clause]) if (arena[clause] === 2) this.watch(clause);
    for (let clause = 1; clause < end; clause += LITERALS + arena[clause]) if (arena[clause] > 2) this.watch(clause);
  }
}
