import { grown } from '../base/arrays';
import type { IntList } from '../base/int-list.kernel';
import type { Real } from '../base/real';

/** Sorts lists of variables by a key, at each conflict. The built-in sort with a comparison took a third of the search. */
export class Sorter {
  private spare = new Int32Array(0);
  private readonly counts = new Int32Array(257);

  constructor(private readonly shortList: number) {}

  /** Ascending. The keys are whole numbers, and those more than 2^32 above the least are put anywhere. */
  sort({ data, length }: IntList, keys: Float64Array): void {
    if (length > this.shortList) return this.sortByDigits(data, length, keys);
    for (let next = 1; next < length; next++) {
      const item = data[next];
      const key = keys[item];
      let at = next;
      for (; at > 0 && keys[data[at - 1]] > key; at--) data[at] = data[at - 1];
      data[at] = item;
    }
  }

  private sortByDigits(data: Int32Array, length: number, keys: Float64Array): void {
    if (this.spare.length < length) this.spare = grown(this.spare, length);
    const { counts } = this;
    let least = Infinity;
    let most: Real = 0;
    for (let at = 0; at < length; at++) {
      const key = keys[data[at]];
      if (key < least) least = key;
      if (key > most) most = key;
    }
    let from = data;
    let to: Int32Array = this.spare;
    for (let shift = 0; shift < 32 && ((most - least) | 0) >>> shift !== 0; shift += 8) {
      counts.fill(0);
      for (let at = 0; at < length; at++) counts[((((keys[from[at]] - least) | 0) >>> shift) & 255) + 1]++;
      for (let digit = 1; digit < 256; digit++) counts[digit] += counts[digit - 1];
      for (let at = 0; at < length; at++) to[counts[(((keys[from[at]] - least) | 0) >>> shift) & 255]++] = from[at];
      const sorted = to;
      to = from;
      from = sorted;
    }
    if (from !== data) for (let at = 0; at < length; at++) data[at] = from[at];
  }
}
