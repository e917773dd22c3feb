import { IntList } from '../../base/int-list.kernel';
import type { Real } from '../../base/real';

export const MISS = -1;
const ENTRY = 4;
const WITHDRAWN = -1;

/**
 * Compiled components, by 96-bit hashes. Among n components, two share one with a probability of about n² / 2^97.
 * An entry is smaller than the gates that it stands for, so none is ever evicted.
 */
export class ComponentCache {
  /** Each entry is a hash and one more than its node. */
  private entries = new Int32Array(ENTRY * 1024);
  private count = 0;
  /** The hashes in the order in which they came. */
  readonly history = new IntList();

  get bytes(): Real {
    return this.entries.byteLength + this.history.data.byteLength;
  }

  get(first: number, second: number, third: number): number {
    return Math.max(MISS, this.entries[this.slotOf(first, second, third) + 3] - 1);
  }

  put(first: number, second: number, third: number, node: number): void {
    if (1.5 * ENTRY * ++this.count > this.entries.length) {
      const old = this.entries;
      this.entries = new Int32Array(2 * old.length);
      for (let at = 0; at < old.length; at += ENTRY)
        if (old[at + 3] !== 0) this.store(old[at], old[at + 1], old[at + 2], old[at + 3]);
    }
    this.store(first, second, third, node + 1);
    this.history.pushPair(first, second);
    this.history.push(third);
  }

  /** Takes back the entries that came after the history had this length. */
  withdraw(length: number): void {
    const { history } = this;
    for (let at = length; at < history.length; at += 3)
      this.store(history.data[at], history.data[at + 1], history.data[at + 2], WITHDRAWN);
    history.length = length;
  }

  private store(first: number, second: number, third: number, value: number): void {
    const { entries } = this;
    const slot = this.slotOf(first, second, third);
    entries[slot] = first;
    entries[slot + 1] = second;
    entries[slot + 2] = third;
    entries[slot + 3] = value;
  }

  private slotOf(first: number, second: number, third: number): number {
    const { entries } = this;
    const mask = entries.length - ENTRY;
    let slot = first & mask;
    while (
      entries[slot + 3] !== 0 &&
      (entries[slot] !== first || entries[slot + 1] !== second || entries[slot + 2] !== third)
    )
      slot = (slot + ENTRY) & mask;
    return slot;
  }
}
