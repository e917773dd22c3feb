// Where a decision implies dozens of literals, or leaves dozens of known components, the next branch has nearly the same
// ones. So a wide AND is cut into bundles, each built once. The cuts depend only on the operands beside them, so lists
// that differ in a few places share most bundles.
import type { IntList } from '../../base/int-list.kernel';
import { sortBy } from '../../base/ordering.kernel';
import { mix } from '../../base/random.kernel';
import type { CircuitBuilder } from '../../circuit/builder.kernel';
import { AND } from '../../circuit/circuit.kernel';

/** A cut follows one operand in so many. */
const SPACING = 8;

export class Bundles {
  private table = new Int32Array(64);
  private count = 0;

  constructor(
    private readonly builder: CircuitBuilder,
    private readonly widest: number,
  ) {}

  /** Bundles the operands from `start` on until few are left, and gives the work. */
  shorten(factors: IntList, start: number): number {
    if (factors.length - start <= this.widest) return 0;
    const { data } = factors;
    const work = 4 * (factors.length - start);
    sortBy(data, start, factors.length);
    while (factors.length - start > this.widest) {
      const { length } = factors;
      factors.length = start;
      for (let from = start, to = start + 1; to <= length; to++) {
        if (to < length && (to - from < 2 || (mix(data[to - 1]) & (SPACING - 1)) !== 0)) continue;
        data[factors.length++] = to - from === 1 ? data[from] : this.bundle(data, from, to);
        from = to;
      }
    }
    return work;
  }

  private bundle(operands: Int32Array, from: number, to: number): number {
    const { builder } = this;
    const slot = this.slotOf(operands, from, to);
    if (this.table[slot] !== 0) return this.table[slot];
    const node = (this.table[slot] = builder.gateOf(AND, operands, from, to));
    if (2 * ++this.count > this.table.length) {
      const old = this.table;
      const { edges, starts } = builder;
      this.table = new Int32Array(4 * old.length);
      for (let at = 0; at < old.length; at++)
        if (old[at] !== 0) this.table[this.slotOf(edges, starts[old[at]], starts[old[at] + 1])] = old[at];
    }
    return node;
  }

  private slotOf(operands: Int32Array, from: number, to: number): number {
    const { table } = this;
    const { edges, starts } = this.builder;
    let hash = 0;
    for (let at = from; at < to; at++) hash = (Math.imul(hash ^ operands[at], 0x9e3779b1) + (hash >>> 15)) | 0;
    for (let slot = mix(hash) & (table.length - 1); ; slot = (slot + 1) & (table.length - 1)) {
      const gate = table[slot];
      if (gate === 0) return slot;
      if (starts[gate + 1] - starts[gate] !== to - from) continue;
      let at = from;
      while (at < to && operands[at] === edges[starts[gate] + at - from]) at++;
      if (at === to) return slot;
    }
  }
}
