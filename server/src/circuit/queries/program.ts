import { IntList } from '../../base/int-list.kernel';
import { AND, type Circuit, TRUE } from '../circuit.kernel';
import { identity } from '../substitute.kernel';

/**
 * A circuit as straight-line code over doubles. The slots below the first run are the constants and the literals, by
 * their node numbers, and slot s above is `left[s]` times or plus `right[s]`. Products and sums come in runs that take
 * turns, a run of products first, since a loop that asks each operation for its kind is several times slower.
 */
export class Program {
  readonly values: Float64Array;
  private derivatives: Float64Array | undefined;
  readonly left: Int32Array;
  readonly right: Int32Array;
  /** Run r is the slots from `bounds[r]` up to `bounds[r + 1]`. */
  readonly bounds: Int32Array;
  readonly result: number;

  constructor(circuit: Circuit) {
    const { starts, edges, firstGate, nodeCount, size } = circuit;
    const { runs, bounds } = schedule(circuit);
    const operands = new IntList();
    const next = bounds.slice();
    const slots = identity(circuit);
    this.left = new Int32Array(firstGate + size);
    this.right = new Int32Array(firstGate + size);
    for (let node = firstGate; node < nodeCount; node++) {
      // Pairwise, since in a chain each operation would wait for the one before.
      operands.length = 0;
      for (let edge = starts[node]; edge < starts[node + 1]; edge++) operands.push(slots[edges[edge]]);
      for (let at = 0; at + 1 < operands.length; at += 2) {
        const slot = next[runs[node]]++;
        this.left[slot] = operands.data[at];
        this.right[slot] = operands.data[at + 1];
        operands.push(slot);
      }
      slots[node] = operands.pop();
    }
    this.bounds = bounds;
    this.result = slots[circuit.root];
    this.values = new Float64Array(firstGate + size);
    this.values[TRUE] = 1;
  }

  /** The root's value, from those of the literals in `values`. */
  run(): number {
    const { values, left, right, bounds } = this;
    for (let run = 0; run + 1 < bounds.length; run += 2) {
      let slot = bounds[run];
      for (const end = bounds[run + 1]; slot < end; slot++) values[slot] = values[left[slot]] * values[right[slot]];
      for (const end = bounds[run + 2]; slot < end; slot++) values[slot] = values[left[slot]] + values[right[slot]];
    }
    return values[this.result];
  }

  /** After `run`: the root's derivative by each slot. The array is used again by the next call. */
  differentiate(): Float64Array {
    const { values, left, right, bounds } = this;
    const derivatives = (this.derivatives ??= new Float64Array(values.length)).fill(0);
    derivatives[this.result] = 1;
    for (let run = bounds.length - 1; run > 0; run -= 2) {
      let slot = bounds[run] - 1;
      for (const first = bounds[run - 1]; slot >= first; slot--) {
        const derivative = derivatives[slot];
        derivatives[left[slot]] += derivative;
        derivatives[right[slot]] += derivative;
      }
      for (const first = bounds[run - 2]; slot >= first; slot--) {
        const derivative = derivatives[slot];
        const one = left[slot];
        const other = right[slot];
        derivatives[one] += derivative * values[other];
        derivatives[other] += derivative * values[one];
      }
    }
    return derivatives;
  }
}

/** Puts each gate in the earliest run of its kind that is not before its children's. */
function schedule({ kinds, starts, edges, firstGate, nodeCount, root }: Circuit): {
  runs: Int32Array;
  bounds: Int32Array;
} {
  const runs = new Int32Array(nodeCount);
  for (let node = firstGate; node < nodeCount; node++) {
    let run = 0;
    for (let edge = starts[node]; edge < starts[node + 1]; edge++) run = Math.max(run, runs[edges[edge]]);
    runs[node] = run % 2 === (kinds[node] === AND ? 0 : 1) ? run : run + 1;
  }
  const bounds = new Int32Array((runs[root] | 1) + 2);
  bounds[0] = firstGate;
  for (let node = firstGate; node < nodeCount; node++) bounds[runs[node] + 1] += starts[node + 1] - starts[node] - 1;
  for (let run = 1; run < bounds.length; run++) bounds[run] += bounds[run - 1];
  return { runs, bounds };
}
