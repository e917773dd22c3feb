import { grown, IntList } from '../../base/int-list';
import { mix } from '../../base/random';

export const MISS = -1;
/** An entry in the pool is its hash, its node, the length of its key, then the key. */
const HEADER = 3;

export function hashOfKey(key: Int32Array, start: number, end: number): number {
  let hash = 0;
  for (let at = start; at < end; at++) hash = (hash + mix(key[at])) | 0;
  return hash;
}

/** Compiled components. A key is a set of integers in any order, and is compared in full, so a hit is never wrong. */
export class ComponentCache {
  evictions = 0;
  private readonly pool = new IntList(1024);
  private table = new Int32Array(1024);
  private count = 0;
  private marks = new Int32Array(0);
  private stamp = 0;

  constructor() {
    this.pool.push(0);
  }

  get bytes(): number {
    return 4 * (this.pool.length + this.table.length);
  }

  get(hash: number, key: Int32Array, start: number, end: number): number {
    const { table } = this;
    const pool = this.pool.data;
    for (let slot = hash & (table.length - 1); table[slot] !== 0; slot = (slot + 1) & (table.length - 1)) {
      const entry = table[slot];
      if (pool[entry] === hash && pool[entry + 2] === end - start && this.hasKey(entry, key, start, end))
        return pool[entry + 1];
    }
    return MISS;
  }

  put(hash: number, key: Int32Array, start: number, end: number, node: number): void {
    const { pool } = this;
    const entry = pool.length;
    pool.length += HEADER + end - start;
    if (pool.length > pool.data.length) pool.data = grown(pool.data, pool.length);
    const { data } = pool;
    data[entry] = hash;
    data[entry + 1] = node;
    data[entry + 2] = end - start;
    for (let at = start; at < end; at++) data[entry + HEADER + at - start] = key[at];
    if (2 * ++this.count > this.table.length) this.reindex(2 * this.table.length);
    else this.index(entry);
  }

  /** Drops the older half. */
  evict(): void {
    const { pool } = this;
    let first = 1;
    for (; first < pool.length && 2 * first <= pool.length; first += HEADER + pool.data[first + 2]) this.count--;
    pool.data.copyWithin(1, first, pool.length);
    pool.length -= first - 1;
    this.reindex(this.table.length);
    this.evictions++;
  }

  private hasKey(entry: number, key: Int32Array, start: number, end: number): boolean {
    const stamp = ++this.stamp;
    for (let at = start; at < end; at++) {
      if (key[at] >= this.marks.length) this.marks = grown(this.marks, key[at] + 1);
      this.marks[key[at]] = stamp;
    }
    const { marks } = this;
    const pool = this.pool.data;
    for (let at = entry + HEADER; at < entry + HEADER + end - start; at++) if (marks[pool[at]] !== stamp) return false;
    return true;
  }

  private reindex(slots: number): void {
    this.table = new Int32Array(slots);
    for (let entry = 1; entry < this.pool.length; entry += HEADER + this.pool.data[entry + 2]) this.index(entry);
  }

  private index(entry: number): void {
    const { table } = this;
    let slot = this.pool.data[entry] & (table.length - 1);
    while (table[slot] !== 0) slot = (slot + 1) & (table.length - 1);
    table[slot] = entry;
  }
}
