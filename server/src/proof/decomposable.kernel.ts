// A gate mentions what its children do, and an AND is decomposable if no variable comes from two of them.
import { IntList } from '../base/int-list.kernel';
import { AND, TRUE } from '../circuit/circuit.kernel';
import type { Polynomial } from './polynomial-builder.kernel';
import { Tally } from './tally.kernel';

/**
 * The variables that two children of an AND may share. They are ranked by their first use, and each node's lie within a
 * range of ranks. A shared one lies in a child's range and in that of the children before it.
 */
function doubtedVariables({ firstGate, nodeCount, kinds, starts, edges }: Polynomial): IntList {
  const ranked = new IntList();
  const [lows, ends] = [new Int32Array(nodeCount), new Int32Array(nodeCount)];
  // For each rank: the end of the longest doubted range that begins there.
  const doubtedEnds = new Int32Array(firstGate);
  for (let node = firstGate; node < nodeCount; node++) {
    let [low, end] = [firstGate, 0];
    for (let edge = starts[node]; edge < starts[node + 1]; edge++) {
      const child = edges[edge];
      if (ends[child] === 0) {
        lows[child] = lows[child ^ 1] = ranked.length;
        ranked.push(child >> 1);
        ends[child] = ends[child ^ 1] = ranked.length;
      }
      const [from, to] = [Math.max(low, lows[child]), Math.min(end, ends[child])];
      if (from < to && kinds[node] === AND) doubtedEnds[from] = Math.max(doubtedEnds[from], to);
      low = Math.min(low, lows[child]);
      end = Math.max(end, ends[child]);
    }
    lows[node] = low;
    ends[node] = end;
  }
  const doubted = new IntList();
  for (let rank = 0, end = 0; rank < ranked.length; rank++) {
    end = Math.max(end, doubtedEnds[rank]);
    if (rank < end) doubted.push(ranked.data[rank]);
  }
  return doubted;
}

/**
 * One of up to 32 of the variables that two children of an AND mention, or 0. `below` has a bit for each of them at each
 * node, and none at the literals before and after.
 */
function sharedAmong(
  circuit: Polynomial,
  variables: Int32Array,
  first: number,
  last: number,
  below: Int32Array,
): number {
  const { firstGate, nodeCount, kinds, starts, edges } = circuit;
  for (let at = first; at < last; at++) below[2 * variables[at]] = below[2 * variables[at] + 1] = 1 << at;
  for (let node = firstGate, edge = starts[firstGate]; node < nodeCount; node++) {
    let all = 0;
    let twice = 0;
    for (const end = starts[node + 1]; edge < end; edge++) {
      const bits = below[edges[edge]];
      twice |= all & bits;
      all |= bits;
    }
    if ((twice & (kinds[node] === AND ? -1 : 0)) !== 0) return variables[first + 31 - Math.clz32(twice)];
    below[node] = all;
  }
  for (let at = first; at < last; at++) below[2 * variables[at]] = below[2 * variables[at] + 1] = 0;
  return 0;
}

/** A variable that two children of an AND mention, or 0. */
export function variableOfTwoOperands(circuit: Polynomial): number {
  const [tally, below] = [new Tally(), new Int32Array(circuit.nodeCount)];
  const { data, length } = doubtedVariables(circuit);
  tally.spend(circuit.edges.length + (circuit.edges.length / 5) * ((length + 31) >> 5));
  let shared = 0;
  for (let first = 0; first < length && shared === 0; first += 32) {
    shared = sharedAmong(circuit, data, first, Math.min(length, first + 32), below);
    tally.settle();
  }
  return shared;
}

/** Whether the circuit has a literal of a flagged variable. */
export function mentionsAny({ firstGate, edges, root }: Polynomial, flags: Uint8Array): boolean {
  for (let edge = 0; edge < edges.length; edge++)
    if (edges[edge] < firstGate && flags[edges[edge] >> 1] !== 0) return true;
  return root > TRUE && root < firstGate && flags[root >> 1] !== 0;
}
