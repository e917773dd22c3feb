// Reduced ordered binary decision diagrams with complemented edges (Brace, Rudell and Bryant, DAC 1990).
import { grown } from '../../base/arrays';
import { IntList } from '../../base/int-list.kernel';
import type { Real } from '../../base/real';
import { FALSE, TRUE } from '../../circuit/circuit.kernel';

export const BOTH = 0;
export const DIFFER = 1;
/** The second operand is a variable. */
export const EXISTS = 2;

/** What `run` gives in place of an edge. */
export const PAUSED = -1;
export const CROWDED = -2;

const FRAME = 8;

export function variableOf(nodes: Int32Array, edge: number): number {
  return nodes[(edge >> 1) << 2];
}

export function lowOf(nodes: Int32Array, edge: number): number {
  return nodes[((edge >> 1) << 2) + 1] ^ (edge & 1);
}

export function highOf(nodes: Int32Array, edge: number): number {
  return nodes[((edge >> 1) << 2) + 2] ^ (edge & 1);
}

/**
 * Node n is `nodes[4n ..]`: its variable, its low and high edge, and the next node of its bucket or of the free list.
 * The edge 2n is node n and 2n + 1 its negation. Node 0 is false, and no low edge is negated.
 */
export class Diagrams {
  nodes = new Int32Array(4 * 1024);
  /** The nodes in use, garbage included. */
  count = 0;
  /** For each variable: its place in `order`. The constant's is below all. */
  readonly levels: Int32Array;
  /** The end of the nodes that were ever used. */
  end = 1;
  /** A factor on the work that is charged. */
  handicap: Real = 1;
  work: Real = 0;
  /** Nothing goes on before `grow` is called. */
  isFull = false;
  /** For each node: the edges into it as of the last collection, and a word for `Sifting`. */
  references = new Int32Array(1024);
  followers = new Int32Array(1024);
  private readonly pending = new IntList();
  private free = 0;
  private buckets = new Int32Array(1024);
  /** Four entries a slot: two operands, the operation and its result. */
  private cache = new Int32Array(4 * 1024);
  /** A frame for each open call, and above them the call that is to be made next. */
  private stack = new Int32Array(64 * FRAME);
  private top = 0;

  constructor(
    variableCount: number,
    readonly order: Int32Array,
    private readonly mostCached: number,
  ) {
    this.levels = new Int32Array(variableCount + 1).fill(order.length);
    for (let level = 0; level < order.length; level++) this.levels[order[level]] = level;
  }

  /** Large tables miss the processor's caches. */
  get slowness(): Real {
    return this.handicap * (this.end < 2 ** 15 ? 1.0 : this.end < 2 ** 17 ? 1.5 : this.end < 2 ** 19 ? 2.5 : 4.0);
  }

  get capacity(): number {
    return this.buckets.length;
  }

  /** Whoever makes nodes asks this first. */
  lacksRoom(nodeCount: number): boolean {
    if (this.count + nodeCount >= this.capacity) this.isFull = true;
    return this.isFull;
  }

  decision(variable: number, low: number, high: number): number {
    if (low === high) return low;
    const sign = low & 1;
    low ^= sign;
    high ^= sign;
    const { nodes } = this;
    for (let node = this.buckets[this.bucketOf(variable, low, high)]; node !== 0; node = nodes[4 * node + 3]) {
      if (nodes[4 * node + 1] === low && nodes[4 * node + 2] === high && nodes[4 * node] === variable)
        return 2 * node + sign;
    }
    let node = this.free;
    if (node !== 0) this.free = nodes[4 * node + 3];
    else node = this.end++;
    this.count++;
    this.link(node, variable, low, high);
    return 2 * node + sign;
  }

  link(node: number, variable: number, low: number, high: number): void {
    const { nodes, buckets } = this;
    const bucket = this.bucketOf(variable, low, high);
    nodes[4 * node] = variable;
    nodes[4 * node + 1] = low;
    nodes[4 * node + 2] = high;
    nodes[4 * node + 3] = buckets[bucket];
    buckets[bucket] = node;
  }

  /** Takes the node out of its bucket, until it is linked again or released. */
  unlink(node: number): void {
    const { nodes, buckets } = this;
    const bucket = this.bucketOf(nodes[4 * node], nodes[4 * node + 1], nodes[4 * node + 2]);
    let before = buckets[bucket];
    if (before === node) buckets[bucket] = nodes[4 * node + 3];
    else {
      while (nodes[4 * before + 3] !== node) before = nodes[4 * before + 3];
      nodes[4 * before + 3] = nodes[4 * node + 3];
    }
    nodes[4 * node] = 0;
  }

  release(node: number): void {
    this.nodes[4 * node] = 0;
    this.nodes[4 * node + 3] = this.free;
    this.free = node;
    this.count--;
  }

  /** Frees what the roots do not reach, and forgets all results. */
  collect(roots: Int32Array): void {
    const { nodes, end, references, pending } = this;
    references.fill(0);
    references[0] = 1;
    for (let at = 0; at < roots.length; at++) if (references[roots[at] >> 1]++ === 0) pending.push(roots[at] >> 1);
    while (pending.length > 0) {
      const node = pending.pop();
      if (references[nodes[4 * node + 1] >> 1]++ === 0) pending.push(nodes[4 * node + 1] >> 1);
      if (references[nodes[4 * node + 2] >> 1]++ === 0) pending.push(nodes[4 * node + 2] >> 1);
    }
    this.buckets.fill(0);
    this.cache.fill(0);
    this.free = 0;
    this.count = end - 1;
    for (let node = end - 1; node > 0; node--) {
      if (references[node] === 0) this.release(node);
      else this.link(node, nodes[4 * node], nodes[4 * node + 1], nodes[4 * node + 2]);
    }
    this.work += (roots.length >> 2) + (end >> 1) + 2 * this.slowness * this.count;
  }

  /** Sets up an operation for `run`, in the place of any that is unfinished. */
  begin(operation: number, first: number, second: number): void {
    this.top = 0;
    this.stack[0] = operation;
    this.stack[1] = first;
    this.stack[2] = second;
  }

  /** Gives the result, or stops at the limit, when it is full, or with over `mostNodes`. It can then go on. */
  run(mostNodes: Real, workLimit: Real): number {
    const { levels, nodes, cache } = this;
    let { stack, top } = this;
    let operation = stack[top];
    let first = stack[top + 1];
    let second = stack[top + 2];
    const stepWork = 4 * this.slowness;
    const mostSteps = (Math.min(workLimit - this.work, 2 ** 30) / stepWork + 1) | 0;
    for (let steps = 1; ; steps++) {
      let result = -1;
      if (operation === EXISTS) {
        if (levels[nodes[(first >> 1) << 2]] > levels[second]) result = first;
      } else {
        if (first > second) {
          const larger = first;
          first = second;
          second = larger;
        }
        if (operation === BOTH) {
          if (first === FALSE || first === (second ^ 1)) result = FALSE;
          else if (first === TRUE || first === second) result = second;
        } else if (first <= TRUE || (first ^ second) <= 1) result = first ^ second;
      }
      if (result < 0) {
        const slot = slotOf(operation, first, second, cache.length);
        if (cache[slot] === first && cache[slot + 1] === second && cache[slot + 2] === operation)
          result = cache[slot + 3];
      }
      if (result < 0) {
        if (top + 2 * FRAME > stack.length) stack = this.stack = grown(stack, top + 2 * FRAME);
        stack[top] = operation;
        stack[top + 1] = first;
        stack[top + 2] = second;
        // Each open call makes a node at the most.
        if (steps > mostSteps || this.count > mostNodes || this.lacksRoom((top >> 3) + 2)) {
          this.top = top;
          this.work += stepWork * steps;
          return this.count > mostNodes ? CROWDED : PAUSED;
        }
        const one = (first >> 1) << 2;
        const other = operation === EXISTS ? 0 : (second >> 1) << 2;
        const variable = levels[nodes[one]] <= levels[nodes[other]] ? nodes[one] : nodes[other];
        stack[top + 3] = variable;
        stack[top + 4] = -1;
        stack[top + 5] = nodes[one] === variable ? nodes[one + 2] ^ (first & 1) : first;
        stack[top + 6] = nodes[other] === variable ? nodes[other + 2] ^ (second & 1) : second;
        stack[top + 7] = 0;
        if (nodes[one] === variable) first = nodes[one + 1] ^ (first & 1);
        if (nodes[other] === variable) second = nodes[other + 1] ^ (second & 1);
        if (operation === EXISTS && variable === second) {
          // The frame only negates what the AND of the negated halves gives.
          stack[top + 7] = 1;
          operation = BOTH;
          first ^= 1;
          second = stack[top + 5] ^ 1;
        }
        top += FRAME;
        continue;
      }
      for (;;) {
        if (top === 0) {
          this.work += stepWork * steps;
          return result;
        }
        const frame = top - FRAME;
        if (stack[frame + 7] === 1) result ^= 1;
        else if (stack[frame + 4] < 0) {
          stack[frame + 4] = result;
          operation = stack[frame];
          first = stack[frame + 5];
          second = stack[frame + 6];
          break;
        } else result = this.decision(stack[frame + 3], stack[frame + 4], result);
        const slot = slotOf(stack[frame], stack[frame + 1], stack[frame + 2], cache.length);
        cache[slot] = stack[frame + 1];
        cache[slot + 1] = stack[frame + 2];
        cache[slot + 2] = stack[frame];
        cache[slot + 3] = result;
        top = frame;
      }
    }
  }

  private bucketOf(variable: number, low: number, high: number): number {
    const hash = Math.imul(Math.imul(low, 0x9e3779b1) + Math.imul(variable, 0x2c1b3c6d) + high, 0x85ebca6b);
    return (hash ^ (hash >>> 15)) & (this.buckets.length - 1);
  }

  grow(): void {
    const capacity = 2 * this.capacity;
    const nodes = (this.nodes = grown(this.nodes, 4 * capacity));
    this.references = grown(this.references, capacity);
    this.followers = grown(this.followers, capacity);
    this.buckets = new Int32Array(capacity);
    if (capacity <= this.mostCached) this.cache = new Int32Array(4 * capacity);
    this.isFull = false;
    for (let node = 1; node < this.end; node++)
      if (nodes[4 * node] !== 0) this.link(node, nodes[4 * node], nodes[4 * node + 1], nodes[4 * node + 2]);
    this.work += this.slowness * capacity;
  }
}

function slotOf(operation: number, first: number, second: number, length: number): number {
  const hash = Math.imul(Math.imul(first, 0x9e3779b1) + second + (operation << 28), 0x85ebca6b);
  return ((hash ^ (hash >>> 15)) << 2) & (length - 1);
}
