import { grown } from '../base/arrays';

/**
 * For each literal l, the clauses that watch it: `pool[starts[l] .. ends[l])` has another literal of each, which saves
 * a visit if it is true, and then the clause, negated if it has only those two.
 */
export class Watches {
  pool = new Int32Array(256);
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  private readonly limits: Int32Array;
  private used = 0;

  constructor(literalCount: number) {
    this.starts = new Int32Array(literalCount);
    this.ends = new Int32Array(literalCount);
    this.limits = new Int32Array(literalCount);
  }

  add(literal: number, blocker: number, clause: number): void {
    if (this.ends[literal] === this.limits[literal]) this.relocate(literal);
    const at = this.ends[literal];
    this.pool[at] = blocker;
    this.pool[at + 1] = clause;
    this.ends[literal] = at + 2;
  }

  clear(): void {
    this.ends.set(this.starts);
  }

  private relocate(literal: number): void {
    const start = this.starts[literal];
    const length = this.ends[literal] - start;
    const to = this.used;
    this.limits[literal] = this.used += 2 * length + 8;
    if (this.used > this.pool.length) this.pool = grown(this.pool, this.used);
    const { pool } = this;
    for (let at = 0; at < length; at++) pool[to + at] = pool[start + at];
    this.starts[literal] = to;
    this.ends[literal] = to + length;
  }
}
