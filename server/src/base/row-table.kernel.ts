import { IntList } from './int-list.kernel';
import type { Real } from './real';

const LEAST_SLOTS = 16;

/** Numbers rows of integers from 0, and gives equal rows one number. Rows are compared whole. */
export class RowTable {
  /** Row r is `entries[starts[r] .. starts[r + 1])`. */
  readonly entries = new IntList();
  readonly starts = new IntList();
  count = 0;
  /** Two numbers a slot: a row's hash, and one more than its number. */
  private slots = new Int32Array(2 * LEAST_SLOTS);
  private mask = LEAST_SLOTS - 1;

  constructor() {
    this.starts.push(0);
  }

  get bytes(): Real {
    return this.entries.data.byteLength + this.starts.data.byteLength + this.slots.byteLength;
  }

  /** Keeps its memory, and makes room for about so many rows. */
  clear(expected: number): void {
    this.count = this.entries.length = 0;
    this.starts.length = 1;
    this.makeSlots((-1 >>> Math.clz32(2 * expected + LEAST_SLOTS)) + 1);
  }

  /** A new row gets the number `count`. */
  numberOf(row: Int32Array, start: number, end: number): number {
    const { slots, mask } = this;
    const hash = hashOf(row, start, end);
    let slot = hash & mask;
    for (; slots[2 * slot + 1] !== 0; slot = (slot + 1) & mask)
      if (slots[2 * slot] === hash && this.isRow(slots[2 * slot + 1] - 1, row, start, end))
        return slots[2 * slot + 1] - 1;
    slots[2 * slot] = hash;
    slots[2 * slot + 1] = ++this.count;
    const offset = this.entries.extend(end - start) - start;
    const { data } = this.entries;
    for (let at = start; at < end; at++) data[offset + at] = row[at];
    this.starts.push(this.entries.length);
    if (3 * this.count > 2 * mask) this.grow();
    return this.count - 1;
  }

  private isRow(known: number, row: Int32Array, start: number, end: number): boolean {
    const { data } = this.entries;
    const offset = this.starts.data[known] - start;
    if (this.starts.data[known + 1] !== offset + end) return false;
    for (let at = start; at < end; at++) if (data[offset + at] !== row[at]) return false;
    return true;
  }

  private makeSlots(count: number): void {
    if (2 * count > this.slots.length) this.slots = new Int32Array(2 * count);
    else this.slots.fill(0, 0, 2 * count);
    this.mask = count - 1;
  }

  private grow(): void {
    this.makeSlots(2 * this.mask + 2);
    const { slots, mask, entries, starts } = this;
    for (let known = 0; known < this.count; known++) {
      const hash = hashOf(entries.data, starts.data[known], starts.data[known + 1]);
      let slot = hash & mask;
      while (slots[2 * slot + 1] !== 0) slot = (slot + 1) & mask;
      slots[2 * slot] = hash;
      slots[2 * slot + 1] = known + 1;
    }
  }
}

function hashOf(row: Int32Array, start: number, end: number): number {
  let hash = end - start;
  for (let at = start; at < end; at++) hash = Math.imul((hash >>> 15) ^ (hash + row[at]), 0x9e3779b1);
  return hash ^ (hash >>> 16);
}
