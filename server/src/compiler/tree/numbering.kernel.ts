/** Numbers 64-bit hashes from 0 as they come. It is emptied millions of times, so that takes no time. */
export class Numbering {
  count = 0;
  /** Four entries a slot: the round in which it was filled, both halves of the hash, and its number. */
  private slots = new Int32Array(0);
  private mask = 0;
  private round = 0;

  reset(mostHashes: number): void {
    const length = 8 << (32 - Math.clz32(mostHashes));
    if (length > this.slots.length) this.slots = new Int32Array(length);
    this.mask = length - 4;
    this.count = 0;
    this.round++;
  }

  /** A new hash gets the number that `count` had. */
  numberOf(first: number, second: number): number {
    const { slots, mask, round } = this;
    let slot = ((first ^ second) << 2) & mask;
    for (; slots[slot] === round; slot = (slot + 4) & mask)
      if (slots[slot + 1] === first && slots[slot + 2] === second) return slots[slot + 3];
    slots[slot] = round;
    slots[slot + 1] = first;
    slots[slot + 2] = second;
    return (slots[slot + 3] = this.count++);
  }
}
