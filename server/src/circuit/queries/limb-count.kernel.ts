// The root's density, as in `Densities`, but on limbs in one array: a `bigint` costs an allocation for each operation.
import { grown } from '../../base/arrays';
import type { Real } from '../../base/real';
import { AND, circuitOf, FALSE, type Gates } from '../circuit.kernel';

/** Two limbs and a carry fit a signed word. */
export const LIMB_BITS = 30;
const BASE = 1_073_741_824;
const MASK = 1_073_741_823;
/** Longer numbers are left to `Densities`, whose time is not quadratic in their length. */
const MOST_LIMBS = 256;
const MOST_WORDS = 268_435_456;

const HEADER = 2;
const ZERO = 0;
const ONE = 2;
const FIRST_FREE = 5;

/**
 * Natural numbers, each at an offset in `words`: its readers to come, its length, and its limbs from the lowest.
 * A number with no reader left joins a list of those of its length, linked through the first word.
 * The accumulator is 0 from `length` on.
 */
class Naturals {
  words: Int32Array = new Int32Array(1024);
  /** Once set, the accumulator means nothing. */
  isTooLong = false;
  private wordCount: number = FIRST_FREE;
  private readonly freeByLength: Int32Array = new Int32Array(MOST_LIMBS + 1);
  private accumulator: Int32Array = new Int32Array(MOST_LIMBS + 1);
  private spare: Int32Array = new Int32Array(MOST_LIMBS + 1);
  private length = 0;

  constructor() {
    this.words[ONE + 1] = this.words[ONE + HEADER] = 1;
  }

  /** Adds the number times 2^shift to the accumulator. */
  add(natural: number, shift: number): void {
    const { words, accumulator } = this;
    const bits = shift % LIMB_BITS;
    let at = ((shift - bits) / LIMB_BITS) | 0;
    if (Math.max(this.length, at + words[natural + 1] + 1) >= MOST_LIMBS) this.isTooLong = true;
    if (this.isTooLong) return;
    const end = natural + HEADER + words[natural + 1];
    let carry = 0;
    let spill = 0;
    for (let from = natural + HEADER; from < end; from++) {
      const limb = words[from];
      const total = accumulator[at] + (((limb << bits) & MASK) | spill) + carry;
      accumulator[at++] = total & MASK;
      carry = total >> LIMB_BITS;
      spill = limb >> (LIMB_BITS - bits);
    }
    for (carry += spill; carry !== 0; carry >>= LIMB_BITS) {
      carry += accumulator[at];
      accumulator[at++] = carry & MASK;
    }
    if (at > this.length) this.length = at;
  }

  /** Multiplies the accumulator by the number. */
  multiply(natural: number): void {
    const { words, accumulator, spare, length } = this;
    const limbs = words[natural + 1];
    if (length + limbs >= MOST_LIMBS) this.isTooLong = true;
    if (this.isTooLong) return;
    for (let row = 0; row < length; row++) {
      const factor = accumulator[row];
      const wide: Real = factor;
      accumulator[row] = 0;
      let carry = 0;
      for (let column = 0; column < limbs; column++) {
        const limb = words[natural + HEADER + column];
        const low = Math.imul(factor, limb) & MASK;
        // The double errs by under 2^8, so rounding gives the exact high limb.
        const high = ((wide * limb - low) / BASE + 0.5) | 0;
        const first = spare[row + column] + low;
        const second = (first & MASK) + carry;
        spare[row + column] = second & MASK;
        carry = high + (first >> LIMB_BITS) + (second >> LIMB_BITS);
      }
      spare[row + limbs] = carry;
    }
    this.accumulator = spare;
    this.spare = accumulator;
    this.length += limbs;
    while (this.length > 0 && spare[this.length - 1] === 0) this.length--;
  }

  /** Moves the accumulator into a number that has no reader yet. */
  store(): number {
    const { accumulator, length } = this;
    let natural = this.freeByLength[length];
    if (natural !== 0) this.freeByLength[length] = this.words[natural];
    else {
      natural = this.wordCount;
      this.wordCount += HEADER + length;
      if (this.wordCount > MOST_WORDS) this.isTooLong = true;
      if (this.wordCount > this.words.length) this.words = grown(this.words, this.wordCount);
    }
    const { words } = this;
    words[natural] = 0;
    words[natural + 1] = length;
    for (let at = 0; at < length; at++) {
      words[natural + HEADER + at] = accumulator[at];
      accumulator[at] = 0;
    }
    this.length = 0;
    return natural;
  }

  retain(natural: number, readers: number): void {
    if (natural >= FIRST_FREE) this.words[natural] += readers;
  }

  release(natural: number): void {
    const { words } = this;
    if (natural < FIRST_FREE || --words[natural] > 0) return;
    words[natural] = this.freeByLength[words[natural + 1]];
    this.freeByLength[words[natural + 1]] = natural;
  }
}

/** The density's exponent, then its mantissa's limbs from the lowest. Empty if some number on the way is too long. */
export function rootDensity(gates: Gates, forgotten: Uint8Array): Int32Array {
  const circuit = circuitOf(gates);
  const { kinds, starts, edges, firstGate, nodeCount, root } = circuit;
  const naturals = new Naturals();
  const readers = circuit.parentCounts();
  const [mantissas, exponents] = [new Int32Array(nodeCount), new Int32Array(nodeCount)];
  for (let node = 0; node < firstGate; node++) {
    mantissas[node] = node === FALSE ? ZERO : ONE;
    exponents[node] = node < 2 || forgotten[node >> 1] !== 0 ? 0 : 1;
  }
  for (let node = firstGate; node < nodeCount; node++) {
    const [start, end] = [starts[node], starts[node + 1]];
    let mantissa: number = ONE;
    let exponent = 0;
    if (kinds[node] === AND) {
      let factors = 0;
      for (let edge = start; edge < end; edge++) {
        const factor = mantissas[edges[edge]];
        exponent += exponents[edges[edge]];
        // Only a circuit that is not decomposable gets here.
        if (exponent > circuit.variableCount) return new Int32Array(0);
        if (factor === ONE) continue;
        if (++factors === 2) naturals.add(mantissa, 0);
        if (factors === 1) mantissa = factor;
        else naturals.multiply(factor);
      }
      // Literals only scale a number, so with one factor the gate shares its child's.
      if (factors > 1) mantissa = naturals.store();
    } else {
      for (let edge = start; edge < end; edge++) exponent = Math.max(exponent, exponents[edges[edge]]);
      for (let edge = start; edge < end; edge++)
        naturals.add(mantissas[edges[edge]], exponent - exponents[edges[edge]]);
      mantissa = naturals.store();
    }
    if (naturals.isTooLong) return new Int32Array(0);
    mantissas[node] = mantissa;
    exponents[node] = exponent;
    naturals.retain(mantissa, readers[node]);
    // The root has no reader, and what it shares must stay.
    if (node !== root) for (let edge = start; edge < end; edge++) naturals.release(mantissas[edges[edge]]);
  }
  const density = new Int32Array(1 + naturals.words[mantissas[root] + 1]);
  density[0] = exponents[root];
  for (let at = 1; at < density.length; at++) density[at] = naturals.words[mantissas[root] + HEADER + at - 1];
  return density;
}
