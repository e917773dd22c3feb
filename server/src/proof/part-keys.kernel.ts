// A part is a set of open variables that no open clause joins to any other. Its key is its variables, and the names of
// its clauses that have lost a literal. Its other clauses are just those that have all their variables in it, so two
// parts with one key are the same formula. Keys are compared whole: a hash only says where to look.
import { grown } from '../base/arrays';
import { IntList } from '../base/int-list.kernel';
import { PairTable } from '../base/pair-table.kernel';
import { mix } from '../base/random.kernel';
import type { Real } from '../base/real';

/** Numbers the parts from 0. A key is written word by word, then given its names, and ended by `close`. */
export class PartKeys {
  /** A key's variables are pairs of an index w, ascending, and a word with a bit for each of 32w to 32w + 31. */
  readonly entries = new IntList(1024);
  /** Part p has its variables, then its names, between the entries 2p, 2p + 1 and 2p + 2. */
  private readonly bounds = new IntList();
  private readonly numbers = new PairTable();
  /** For each name: the last key that had it. */
  private marks = new Int32Array(1024);
  private stamp = 1;
  private middle = 0;
  private hash = 0;

  constructor() {
    this.bounds.push(0);
  }

  get bytes(): Real {
    const isFull = this.entries.length > 2 ** 29 || this.stamp > 2 ** 30;
    return isFull ? Infinity : this.entries.data.byteLength + 5 * this.bounds.data.byteLength;
  }

  startOf(part: number): number {
    return this.bounds.data[2 * part];
  }

  /** Of its variables. */
  endOf(part: number): number {
    return this.bounds.data[2 * part + 1];
  }

  addWord(index: number, word: number): void {
    this.entries.pushPair(index, word);
    this.middle = this.entries.length;
    this.hash = mix((this.hash + index) ^ word);
  }

  /** The names of the listed clauses from `start` on. */
  addNames({ data: clauses, length }: IntList, start: number, names: Int32Array, nameCount: number): void {
    if (nameCount >= this.marks.length) this.marks = grown(this.marks, nameCount + 1);
    const { entries, marks, stamp } = this;
    let [end, hash] = [entries.extend(length - start), this.hash];
    const { data } = entries;
    for (let at = start; at < length; at++) {
      const name = names[clauses[at]];
      if (marks[name] === stamp) continue;
      marks[name] = stamp;
      data[end++] = name;
      hash = (hash + mix(name)) | 0;
    }
    entries.length = end;
    this.hash = hash;
  }

  /** The key must have a word. */
  close(): number {
    const { entries, bounds, numbers, hash } = this;
    const start = bounds.data[bounds.length - 1];
    let part = numbers.get(hash, entries.length - start) - 1;
    if (part >= 0 && this.isKeyOf(part, start)) entries.length = start;
    else {
      if (part < 0) numbers.add(hash, entries.length - start, (bounds.length >> 1) + 1);
      part = bounds.length >> 1;
      bounds.pushPair(this.middle, entries.length);
    }
    this.stamp++;
    this.hash = 0;
    return part;
  }

  /** Both keys are equally long, and neither has a name twice. */
  private isKeyOf(part: number, start: number): boolean {
    const { marks, stamp } = this;
    const { data } = this.entries;
    const [from, middle, end] = [this.startOf(part), this.endOf(part), this.startOf(part + 1)];
    if (middle - from !== this.middle - start) return false;
    for (let at = from; at < middle; at++) if (data[at] !== data[at - from + start]) return false;
    for (let at = middle; at < end; at++) if (marks[data[at]] !== stamp) return false;
    return true;
  }
}
