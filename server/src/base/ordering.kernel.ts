// Sorting for the kernel's code, which has no closures.

export interface Ordering {
  /** Negative if the first comes first. No two may be equal. */
  compare(first: number, second: number): number;
}

/** Shell's method, with gaps that fall to five elevenths. With no ordering the numbers ascend, and no comparison is a call. */
export function sortBy(data: Int32Array, start: number, end: number, ordering: Ordering | undefined = undefined): void {
  for (let gap = end - start; gap > 1;) {
    gap = gap < 16 ? 1 : (gap / 2.2) | 0 | 1;
    for (let at = start + gap; at < end; at++) {
      const value = data[at];
      let to = at;
      for (
        ;
        to - gap >= start && (ordering ? ordering.compare(data[to - gap], value) > 0 : data[to - gap] > value);
        to -= gap
      )
        data[to] = data[to - gap];
      data[to] = value;
    }
  }
}

/** By `keys[item >> shift]`, and among equal keys by the item times `tieSign`. */
export class ByKey implements Ordering {
  constructor(
    private readonly keys: Int32Array,
    private readonly shift: number,
    private readonly tieSign: number,
  ) {}

  compare(first: number, second: number): number {
    return this.keys[first >> this.shift] - this.keys[second >> this.shift] || this.tieSign * (first - second);
  }
}
