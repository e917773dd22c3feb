import { grown } from '../../base/arrays';
import { mix } from '../../base/random.kernel';

export const EMPTY = 0;
/** Words in a block. */
export const WIDTH = 16;
/** A leaf holds 2^9 bits, and each level above it multiplies that by 2^4. */
const LEAF_SHIFT = 9;
const LEVEL_SHIFT = 4;
const SMALL_TABLE = 2 ** 15;

/**
 * Sets of variables as tries whose equal parts are stored once, so that a set costs only what tells it from earlier
 * sets. A bit set for each node would need nodes × variables bits.
 *
 * A set is the id of a block of WIDTH words. At level 0 the words are bits, one for each rank; above, they are
 * the ids of blocks. Recursion here goes by level, so it is at most five calls deep.
 */
export class VariableSets {
  readonly topLevel: number;
  words: Int32Array;
  blockCount = 1;
  /** For each block: its first rank plus its level. Blocks at different places never share an id. */
  private places: Int32Array;
  /** Two entries a slot: a block's hash and its id. */
  private table = new Int32Array(2 * 256);
  private tabled = 0;
  /** The union being formed. Its own blocks are in `drafts` and have negative ids. */
  private union = EMPTY;
  private drafts = new Int32Array(16 * WIDTH);
  private draftCount = 1;
  private overlapped = false;
  private readonly ranks: Int32Array;

  /** `variables` lists by rank all that a set may hold. Variables that occur together should be close. */
  constructor(
    readonly variables: Int32Array,
    expectedBlocks = 0,
  ) {
    this.places = new Int32Array(expectedBlocks + 64);
    this.words = new Int32Array(this.places.length * WIDTH);
    let highest = 0;
    for (let rank = 0; rank < variables.length; rank++) highest = Math.max(highest, variables[rank]);
    this.ranks = new Int32Array(highest + 1);
    for (let rank = 0; rank < variables.length; rank++) this.ranks[variables[rank]] = rank;
    this.topLevel = 0;
    while (variables.length > 1 << (LEAF_SHIFT + LEVEL_SHIFT * this.topLevel)) this.topLevel++;
  }

  beginUnion(): void {
    this.union = EMPTY;
    this.draftCount = 1;
    this.overlapped = false;
  }

  /** Whether the parts of the last union had a variable in common. */
  get hadOverlap(): boolean {
    return this.overlapped;
  }

  addVariable(variable: number): void {
    const rank = this.ranks[variable];
    let draft = (this.union = this.draftOf(this.union));
    for (let level = this.topLevel; level > 0; level--) {
      const at = -draft * WIDTH + ((rank >> childShift(level)) & (WIDTH - 1));
      draft = this.draftOf(this.drafts[at]);
      this.drafts[at] = draft;
    }
    const at = -draft * WIDTH + ((rank >> 5) & (WIDTH - 1));
    if (this.drafts[at] & (1 << rank)) this.overlapped = true;
    this.drafts[at] |= 1 << rank;
  }

  addSet(set: number): void {
    this.union = this.unite(this.union, set, this.topLevel);
  }

  endUnion(): number {
    return this.settle(this.union, this.topLevel, 0);
  }

  singleton(variable: number): number {
    this.beginUnion();
    this.addVariable(variable);
    return this.endUnion();
  }

  setOf(variables: Int32Array): number {
    this.beginUnion();
    for (let at = 0; at < variables.length; at++) this.addVariable(variables[at]);
    return this.endUnion();
  }

  isSubset(part: number, whole: number, level = this.topLevel): boolean {
    if (part === whole || part === EMPTY) return true;
    if (whole === EMPTY) return false;
    for (let index = 0; index < WIDTH; index++) {
      const [inner, outer] = [this.words[part * WIDTH + index], this.words[whole * WIDTH + index]];
      if (level === 0 ? inner & ~outer : !this.isSubset(inner, outer, level - 1)) return false;
    }
    return true;
  }

  difference(whole: number, part: number): number {
    this.beginUnion();
    return this.settle(this.subtract(whole, part, this.topLevel), this.topLevel, 0);
  }

  /**
   * Sets, in `bits`, the bit of each rank that is in `whole` and not in `part`.
   * `done` flags the blocks whose bits are all set already.
   */
  markDifference(whole: number, part: number, bits: Int32Array, done: Uint8Array): void {
    if (whole === part || whole === EMPTY || done[whole]) return;
    if (part === EMPTY) done[whole] = 1;
    const { words } = this;
    const isLeaf = this.levelOf(whole) === 0;
    const firstWord = this.firstRank(whole) >> 5;
    for (let index = 0; index < WIDTH; index++) {
      if (isLeaf) bits[firstWord + index] |= words[whole * WIDTH + index] & ~words[part * WIDTH + index];
      else this.markDifference(words[whole * WIDTH + index], words[part * WIDTH + index], bits, done);
    }
  }

  /** Ascending. */
  members(set: number): number[] {
    const bits = this.emptyBits();
    this.markDifference(set, EMPTY, bits, new Uint8Array(this.blockCount));
    return this.variablesOf(bits);
  }

  emptyBits(): Int32Array {
    return new Int32Array((this.variables.length >> 5) + WIDTH);
  }

  /** Ascending. */
  variablesOf(bits: Int32Array): number[] {
    const found: number[] = [];
    for (let word = 0; word < bits.length; word++) {
      for (let rest = bits[word]; rest !== 0; rest &= rest - 1)
        found.push(this.variables[32 * word + 31 - Math.clz32(rest & -rest)]);
    }
    return found.sort((a, b) => a - b);
  }

  levelOf(block: number): number {
    return this.places[block] & 7;
  }

  firstRank(block: number): number {
    return this.places[block] & ~7;
  }

  private draftOf(block: number): number {
    if (block < 0) return block;
    const at = this.draftCount * WIDTH;
    if (at + WIDTH > this.drafts.length) this.drafts = grown(this.drafts, at + WIDTH);
    const { drafts, words } = this;
    for (let index = 0; index < WIDTH; index++) drafts[at + index] = words[block * WIDTH + index];
    return -this.draftCount++;
  }

  private unite(block: number, other: number, level: number): number {
    if (other === EMPTY) return block;
    if (block === EMPTY) return other;
    if (block === other) {
      this.overlapped = true;
      return block;
    }
    const draft = this.draftOf(block);
    const { words, drafts } = this;
    const at = -draft * WIDTH;
    if (level === 0) {
      let common = 0;
      for (let index = 0; index < WIDTH; index++) {
        common |= drafts[at + index] & words[other * WIDTH + index];
        drafts[at + index] |= words[other * WIDTH + index];
      }
      if (common !== 0) this.overlapped = true;
      return draft;
    }
    for (let index = 0; index < WIDTH; index++) {
      if (words[other * WIDTH + index] === EMPTY) continue;
      const united = this.unite(this.drafts[at + index], words[other * WIDTH + index], level - 1);
      this.drafts[at + index] = united;
    }
    return draft;
  }

  private subtract(whole: number, part: number, level: number): number {
    if (whole === part || whole === EMPTY) return EMPTY;
    if (part === EMPTY) return whole;
    const draft = this.draftOf(whole);
    for (let index = 0; index < WIDTH; index++) {
      const [outer, inner] = [this.words[whole * WIDTH + index], this.words[part * WIDTH + index]];
      const rest = level === 0 ? outer & ~inner : this.subtract(outer, inner, level - 1);
      this.drafts[-draft * WIDTH + index] = rest;
    }
    return draft;
  }

  /** Turns a draft into the stored block with the same content. */
  private settle(draft: number, level: number, firstRank: number): number {
    if (draft >= 0) return draft;
    const { drafts } = this;
    const at = -draft * WIDTH;
    const place = firstRank + level;
    let hash = place;
    let any = 0;
    for (let index = 0; index < WIDTH; index++) {
      let word = drafts[at + index];
      if (level > 0 && word < 0)
        word = drafts[at + index] = this.settle(word, level - 1, firstRank + (index << childShift(level)));
      hash = Math.imul(hash ^ word, 0x9e3779b1);
      hash ^= hash >>> 15;
      any |= word;
    }
    return any === 0 ? EMPTY : this.intern(at, place, mix(hash));
  }

  private intern(at: number, place: number, hash: number): number {
    const { table, words, drafts } = this;
    const mask = table.length - 2;
    let slot = (hash << 1) & mask;
    for (; table[slot + 1] !== EMPTY; slot = (slot + 2) & mask) {
      if (table[slot] !== hash) continue;
      const block = table[slot + 1];
      let index = 0;
      while (index < WIDTH && words[block * WIDTH + index] === drafts[at + index]) index++;
      if (index === WIDTH && this.places[block] === place) return block;
    }
    const block = this.blockCount++;
    if (block === this.places.length) {
      this.places = grown(this.places, block + 1);
      this.words = grown(words, this.places.length * WIDTH + WIDTH);
    }
    this.places[block] = place;
    for (let index = 0; index < WIDTH; index++) this.words[block * WIDTH + index] = drafts[at + index];
    table[slot] = hash;
    table[slot + 1] = block;
    if (3 * ++this.tabled > table.length) this.makeRoom();
    return block;
  }

  private makeRoom(): void {
    // Sets of one block gain little from being equal to old ones, and a small table stays in the processor's cache.
    if (this.topLevel === 0 && this.table.length >= SMALL_TABLE) {
      this.table.fill(EMPTY);
      this.tabled = 0;
      return;
    }
    const old = this.table;
    const table = (this.table = new Int32Array(2 * old.length));
    const mask = table.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === EMPTY) continue;
      let slot = (old[from] << 1) & mask;
      while (table[slot + 1] !== EMPTY) slot = (slot + 2) & mask;
      table[slot] = old[from];
      table[slot + 1] = old[from + 1];
    }
  }
}

/** Each child of a block at this level spans 2 to this power ranks. */
function childShift(level: number): number {
  return LEAF_SHIFT + LEVEL_SHIFT * (level - 1);
}
