// Reduced ordered decision diagrams (Bryant, 1986), with no reordering and no collection. An edge is twice a node, plus
// 1 if it is negated. Node 0 is false. Both tables compare whole keys, so a hash only says where to look.
import { grown } from '../base/arrays';
import { IntList } from '../base/int-list.kernel';
import { FALSE, TRUE } from '../circuit/circuit.kernel';
import type { Budget } from './budget';

const [LEVEL, LOW, HIGH, NEXT, FIELDS] = [0, 1, 2, 3, 4];
const BOTTOM = 2 ** 30;
const MOST_NODES = 2 ** 28;

function hash(first: number, second: number, third: number): number {
  const bits = Math.imul(Math.imul(Math.imul(first, 0x9e3779b1) + second, 0x85ebca6b) + third, 0xc2b2ae35);
  return bits ^ (bits >>> 15);
}

export class Diagrams {
  private nodes = Int32Array.of(BOTTOM, FALSE, FALSE, 0);
  private count = 1;
  private buckets = new Int32Array(1);
  /** Two operands and their AND in each of as many places as there are buckets. */
  private known = new Int32Array(3);
  private readonly pending = new IntList();
  private readonly results = new IntList();

  constructor(private readonly budget: Budget) {}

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
    for (let at = buckets[bucket]; at > 0; at = nodes[at + NEXT])
      if (nodes[at + LOW] === low && nodes[at + HIGH] === high && nodes[at + LEVEL] === level) return (2 * at) / FIELDS;
    const at = FIELDS * this.count;
    nodes[at + LEVEL] = level;
    nodes[at + LOW] = low;
    nodes[at + HIGH] = high;
    nodes[at + NEXT] = buckets[bucket];
    buckets[bucket] = at;
    return 2 * this.count++;
  }

  /** Each pending task is two operands and -1, or, once the ANDs of their branches are among the results, their level. */
  and(first: number, second: number): number {
    const { pending, results } = this;
    for (this.plan(first, second, -1); pending.length > 0;) {
      const level = pending.pop();
      const b = pending.pop();
      const a = pending.pop();
      if (level >= 0) {
        this.budget.spend(10);
        const result = this.decision(level, results.pop(), results.pop());
        const place = this.placeOf(a, b);
        this.known[place] = a;
        this.known[place + 1] = b;
        results.push((this.known[place + 2] = result));
      } else if (a === FALSE || a === (b ^ 1)) results.push(FALSE);
      else if (a === TRUE || a === b) results.push(b);
      else {
        const place = this.placeOf(a, b);
        if (this.known[place] === a && this.known[place + 1] === b) results.push(this.known[place + 2]);
        else {
          const top = Math.min(this.level(a), this.level(b));
          this.plan(a, b, top);
          for (let side = 0; side < 2; side++) this.plan(this.branch(a, top, side), this.branch(b, top, side), -1);
        }
      }
    }
    return results.pop();
  }

  /** Folds the diagram from the bottom up, with each edge once. The constants stand for themselves. */
  fold(root: number, combine: (level: number, low: number, high: number) => number): number {
    const done = new Map([FALSE, TRUE].map((edge) => [edge, edge]));
    for (const pending = [root]; !done.has(root);) {
      this.budget.spend(20);
      this.budget.hold(done.size < 2 ** 23 ? 0 : Infinity);
      const edge = pending[pending.length - 1];
      const level = this.level(edge);
      const [low, high] = [this.branch(edge, level, 0), this.branch(edge, level, 1)];
      if (!done.has(low)) pending.push(low);
      else if (!done.has(high)) pending.push(high);
      else done.set(pending.pop()!, combine(level, done.get(low)!, done.get(high)!));
    }
    return done.get(root)!;
  }

  private plan(first: number, second: number, level: number): void {
    this.pending.pushPair(Math.min(first, second), Math.max(first, second));
    this.pending.push(level);
  }

  private placeOf(first: number, second: number): number {
    return 3 * (hash(0, first, second) & (this.buckets.length - 1));
  }

  private grow(): void {
    const size = Math.max(2 * this.count, 4096);
    this.budget.hold(size > MOST_NODES ? Infinity : 48 * size);
    const nodes = (this.nodes = grown(this.nodes, FIELDS * size));
    const buckets = (this.buckets = new Int32Array(size));
    this.known = new Int32Array(3 * size);
    for (let at = FIELDS; at < FIELDS * this.count; at += FIELDS) {
      const bucket = hash(nodes[at + LEVEL], nodes[at + LOW], nodes[at + HIGH]) & (size - 1);
      nodes[at + NEXT] = buckets[bucket];
      buckets[bucket] = at;
    }
  }
}
