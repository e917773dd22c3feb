import { mix } from './random.kernel';

/** A hash map from two 32-bit integers to a positive one, without `Map`'s limit of 2^24 entries. */
export class PairTable {
  /** Three entries a slot: both keys, then the value, which is 0 in a free slot. */
  private slots: Int32Array;
  private mask: number;
  private count = 0;

  constructor(expectedPairs = 0) {
    this.mask = -1 >>> Math.clz32(2 * expectedPairs + 255);
    this.slots = new Int32Array(3 * (this.mask + 1));
  }

  /** 0 if the pair is absent. */
  get(first: number, second: number): number {
    return this.slots[this.find(first, second) + 2];
  }

  /** Stores the value of an absent pair and returns it. */
  add(first: number, second: number, value: number): number {
    if (6 * ++this.count > this.slots.length) {
      const old = this.slots;
      this.slots = new Int32Array(2 * old.length);
      this.mask = 2 * this.mask + 1;
      for (let at = 0; at < old.length; at += 3) if (old[at + 2] !== 0) this.store(old[at], old[at + 1], old[at + 2]);
    }
    this.store(first, second, value);
    return value;
  }

  private store(first: number, second: number, value: number): void {
    const at = this.find(first, second);
    this.slots[at] = first;
    this.slots[at + 1] = second;
    this.slots[at + 2] = value;
  }

  private find(first: number, second: number): number {
    const { slots, mask } = this;
    for (let slot = mix(Math.imul(first, 0x9e3779b1) ^ second) & mask; ; slot = (slot + 1) & mask) {
      const at = 3 * slot;
      if (slots[at + 2] === 0 || (slots[at] === first && slots[at + 1] === second)) return at;
    }
  }
}
