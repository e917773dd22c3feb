// Reduced ordered decision diagrams (Bryant, 1986), with no reordering and no collection. An edge is twice a node, plus
// 1 if it is negated. Node 0 is false. Both tables compare whole keys, so a hash only says where to look.
import { grown } from '../base/arrays';
import { IntList } from '../base/int-list.kernel';
import { FALSE, TRUE } from '../circuit/circuit.kernel';
import type { Tally } from './tally.kernel';

const [LEVEL, LOW, HIGH, NEXT, FIELDS] = [0, 1, 2, 3, 4];
const [FIRST, SECOND, TOP, LOW_AND, TASK] = [0, 1, 2, 3, 4];
const UNKNOWN = -1;
const BOTTOM = 2 ** 30;
const MOST_NODES = 2 ** 28;

function hash(first: number, second: number, third: number): number {
  const bits = Math.imul(Math.imul(Math.imul(first, 0x9e3779b1) + second, 0x85ebca6b) + third, 0xc2b2ae35);
  return bits ^ (bits >>> 15);
}

export class Diagrams {
  /** For each of the `edgesBelow`: what its caller makes of it. The constants stand for themselves. */
  images: Int32Array = new Int32Array(2).fill(TRUE, TRUE);
  private nodes: Int32Array = new Int32Array(FIELDS).fill(BOTTOM, LEVEL, LEVEL + 1);
  private count = 1;
  private buckets = new Int32Array(1);
  /** Two operands and their AND in each of a quarter as many places as there are buckets. */
  private known = new Int32Array(3);
  private readonly pending = new IntList();
  private readonly listed = new IntList();
  private isListed: Uint8Array = new Uint8Array(2).fill(1);

  constructor(private readonly tally: Tally) {}

  level(edge: number): number {
    return this.nodes[FIELDS * (edge >> 1) + LEVEL];
  }

  /** What is left of the function when the variable of a level at or above its top has the value `side`. */
  branch(edge: number, level: number, side: number): number {
    return this.level(edge) === level ? this.nodes[FIELDS * (edge >> 1) + LOW + side] ^ (edge & 1) : edge;
  }

  /** Both edges must lie below the level. */
  decision(level: number, low: number, high: number): number {
    if (low === high) return low;
    if (low & 1) return this.decision(level, low ^ 1, high ^ 1) ^ 1;
    if (this.count === this.buckets.length) this.grow();
    const { nodes, buckets } = this;
    const bucket = hash(level, low, high) & (buckets.length - 1);
    // A bucket has its newest node first, and a node is newer than its branches.
    for (let at = buckets[bucket], oldest = FIELDS * (Math.max(low, high) >> 1); at > oldest; at = nodes[at + NEXT])
      if (nodes[at + LOW] === low && nodes[at + HIGH] === high && nodes[at + LEVEL] === level) return at >> 1;
    const at = FIELDS * this.count;
    nodes[at + LEVEL] = level;
    nodes[at + LOW] = low;
    nodes[at + HIGH] = high;
    nodes[at + NEXT] = buckets[bucket];
    buckets[bucket] = at;
    return 2 * this.count++;
  }

  /** Each pending task is two operands, their level, and the AND of their low branches once that is known. */
  and(first: number, second: number): number {
    const { pending } = this;
    let [a, b] = [first, second];
    for (;;) {
      let result = this.knownAnd(Math.min(a, b), Math.max(a, b));
      if (result === UNKNOWN) {
        const level = Math.min(this.level(a), this.level(b));
        const task = pending.extend(TASK);
        const { data } = pending;
        data[task + FIRST] = Math.min(a, b);
        data[task + SECOND] = Math.max(a, b);
        data[task + TOP] = level;
        data[task + LOW_AND] = UNKNOWN;
        a = this.branch(a, level, 0);
        b = this.branch(b, level, 0);
        continue;
      }
      const { data } = pending;
      let task = pending.length - TASK;
      for (; task >= 0 && data[task + LOW_AND] !== UNKNOWN; task -= TASK) {
        this.tally.spend(8);
        result = this.decision(data[task + TOP], data[task + LOW_AND], result);
        const place = this.placeOf(data[task + FIRST], data[task + SECOND]);
        this.known[place] = data[task + FIRST];
        this.known[place + 1] = data[task + SECOND];
        this.known[place + 2] = result;
      }
      pending.length = task + TASK;
      if (task < 0) return result;
      data[task + LOW_AND] = result;
      a = this.branch(data[task + FIRST], data[task + TOP], 1);
      b = this.branch(data[task + SECOND], data[task + TOP], 1);
    }
  }

  /** Each edge that the root reaches, but for the constants, after both of its branches. The list lasts until the next. */
  edgesBelow(root: number): IntList {
    const { pending, listed } = this;
    if (this.images.length < 2 * this.count) {
      this.images = grown(this.images, 2 * this.count);
      this.isListed = grown(this.isListed, 2 * this.count);
    }
    const { isListed } = this;
    while (listed.length > 0) isListed[listed.pop()] = 0;
    if (root > TRUE) pending.push(root);
    while (pending.length > 0) {
      this.tally.spend(4);
      const edge = pending.data[pending.length - 1];
      const [low, high] = [this.branch(edge, this.level(edge), 0), this.branch(edge, this.level(edge), 1)];
      if (isListed[low] === 0) pending.push(low);
      else if (isListed[high] === 0) pending.push(high);
      else {
        isListed[edge] = 1;
        listed.push(pending.pop());
      }
    }
    return listed;
  }

  imageOfBranch(edge: number, side: number): number {
    return this.images[this.branch(edge, this.level(edge), side)];
  }

  /** The lesser operand comes first. */
  private knownAnd(a: number, b: number): number {
    if (a === FALSE || a === (b ^ 1)) return FALSE;
    if (a === TRUE || a === b) return b;
    const place = this.placeOf(a, b);
    return this.known[place] === a && this.known[place + 1] === b ? this.known[place + 2] : UNKNOWN;
  }

  private placeOf(first: number, second: number): number {
    return 3 * (hash(0, first, second) & ((this.buckets.length - 1) >> 2));
  }

  private grow(): void {
    const size = Math.max(2 * this.count, 4096);
    this.tally.hold(size > MOST_NODES ? Infinity : 56.0 * size);
    const nodes = (this.nodes = grown(this.nodes, FIELDS * size));
    const buckets = (this.buckets = new Int32Array(size));
    this.known = new Int32Array(3 * (size >> 2));
    for (let at = FIELDS; at < FIELDS * this.count; at += FIELDS) {
      const bucket = hash(nodes[at + LEVEL], nodes[at + LOW], nodes[at + HIGH]) & (size - 1);
      nodes[at + NEXT] = buckets[bucket];
      buckets[bucket] = at;
    }
  }
}
