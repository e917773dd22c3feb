// Makes the gates of the frontiers from the last place up, once all are known. Equal gates are made once, so frontiers that
// differ only in demands which change nothing get one node.
import { IntList } from '../../base/int-list.kernel';
import type { Real } from '../../base/real';
import { RowTable } from '../../base/row-table.kernel';
import { HIDDEN } from '../../choice/roles';
import type { CircuitBuilder } from '../../circuit/builder.kernel';
import { AND, FALSE, type GateKind, OR, TRUE } from '../../circuit/circuit.kernel';
import type { Tree } from './tree.kernel';

export class Assembly {
  /** For each frontier: a term and a frontier of each child, the last child first, for each value that it allows. Then FALSE. */
  readonly arcs = new IntList();
  work: Real = 0;
  /** A hidden variable had two values above kept ones, whose branches may overlap. */
  isSpoilt = false;
  /** For each place: where its arcs begin, and the frontiers of all places before it. */
  private readonly arcStarts = new IntList();
  private readonly counts = new IntList();
  private nodes = new Int32Array(0);
  private place: number;
  private frontier = 0;
  private arc = 0;
  /** For each child of the place, the last one first: where its nodes begin. */
  private readonly offsets = new IntList();
  private readonly known = new RowTable();
  private readonly knownGates = new IntList();
  private readonly factors = new IntList();
  private readonly branches = new IntList();

  constructor(
    private readonly tree: Tree,
    private readonly roles: Uint8Array,
    private readonly builder: CircuitBuilder,
  ) {
    this.place = tree.groups.length;
    this.arcStarts.push(0);
    this.counts.push(0);
  }

  get bytes(): Real {
    return this.arcs.data.byteLength + this.nodes.byteLength + this.known.bytes;
  }

  get root(): number {
    return this.nodes[0];
  }

  closePlace(frontierCount: number): void {
    this.arcStarts.push(this.arcs.length);
    this.counts.push(this.counts.data[this.counts.length - 1] + frontierCount);
  }

  /** Goes on until the work passes the limit. True once it is over. */
  advance(workLimit: Real): boolean {
    const { offsets, counts } = this;
    const { ends } = this.tree;
    if (this.nodes.length === 0) this.nodes = new Int32Array(counts.data[ends.length]);
    while (this.work <= workLimit) {
      if (this.place < ends.length && this.frontier < counts.data[this.place + 1]) {
        this.nodes[this.frontier++] = this.nextNode();
        continue;
      }
      if (this.place === 0) return true;
      const place = --this.place;
      this.frontier = counts.data[place];
      this.arc = this.arcStarts.data[place];
      offsets.length = this.knownGates.length = 0;
      for (let child = place + 1; child < ends[place]; child = ends[child]) offsets.push(counts.data[child]);
      this.known.clear(2 * (counts.data[place + 1] - this.frontier));
      this.work += 10;
    }
    return false;
  }

  private nextNode(): number {
    const { branches, factors, offsets, nodes } = this;
    const { data } = this.arcs;
    const group = this.tree.groups[this.place];
    const [first, width] = [this.arc, offsets.length + 1];
    branches.length = 0;
    // Both values of a lone variable with the same frontiers, and no term but its literal, leave it free.
    let isFree = data[first] === 2 * group && group > 0 && data[first + width] === 2 * group + 1;
    for (let at = 1; at < width && isFree; at++)
      isFree =
        nodes[offsets.data[width - 1 - at] + data[first + at]] ===
        nodes[offsets.data[width - 1 - at] + data[first + width + at]];
    for (; data[this.arc] !== FALSE; this.arc += width) {
      if (isFree && this.arc > first) continue;
      factors.length = 0;
      let factor = isFree ? TRUE : data[this.arc];
      for (let at = 1; factor !== FALSE; at++) {
        if (factor !== TRUE) factors.push(factor);
        if (at === width) break;
        factor = nodes[offsets.data[width - 1 - at] + data[this.arc + at]];
      }
      if (factor !== FALSE) branches.push(this.gate(AND, factors));
    }
    this.work += 1 + ((++this.arc - first) >> 1);
    if (
      this.roles[group] === HIDDEN &&
      branches.length > 1 &&
      !(branches.data[0] === TRUE || branches.data[1] === TRUE)
    )
      this.isSpoilt = true;
    return this.gate(OR, branches);
  }

  private gate(kind: GateKind, operands: IntList): number {
    const { knownGates } = this;
    const count = operands.length;
    if (count < 2) return count === 1 ? operands.data[0] : kind === AND ? TRUE : FALSE;
    operands.push(kind);
    const row = this.known.numberOf(operands.data, 0, count + 1);
    if (row === knownGates.length) knownGates.push(this.builder.gateOf(kind, operands.data, 0, count));
    this.work += 4 + count;
    return knownGates.data[row];
  }
}
