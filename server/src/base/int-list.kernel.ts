import { grown, prefix } from './arrays';
import { LIMITS } from './limits';

/** A growable list of 32-bit integers. `data` is replaced on growth, so do not hold it across a `push`. */
export class IntList {
  data: Int32Array;
  length = 0;

  constructor(capacity = 16) {
    this.data = new Int32Array(capacity);
  }

  push(value: number): void {
    if (this.length === this.data.length) this.data = grown(this.data, this.length + 16);
    this.data[this.length++] = value;
  }

  pushPair(first: number, second: number): void {
    this.push(first);
    this.push(second);
  }

  /** Adds so many entries, which the caller fills in, and gives the place of the first. */
  extend(count: number): number {
    const start = this.length;
    this.length += count;
    if (this.length > this.data.length) this.data = grown(this.data, this.length);
    return start;
  }

  /** Makes room for `factor` times the present length. Room that stays unused is never touched, so it is free. */
  reserve(factor: number): void {
    const wanted = Math.min(Math.ceil(this.length * factor), LIMITS.operands);
    if (wanted <= this.data.length) return;
    const larger = new Int32Array(wanted);
    larger.set(this.view());
    this.data = larger;
  }

  pop(): number {
    return this.data[--this.length];
  }

  slice(start: number, end: number): number[] {
    const entries: number[] = [];
    for (let at = start; at < end; at++) entries.push(this.data[at]);
    return entries;
  }

  /** The entries, sharing this list's memory but in the kernel. */
  view(): Int32Array {
    return prefix(this.data, this.length);
  }
}
