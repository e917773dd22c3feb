// A depth-first walk from the constraints keeps the variables of a gate together. No one walk suits all formulas.
import { IntList } from '../../base/int-list.kernel';
import { multimapOf } from '../../base/multimap.kernel';
import { TRUE } from '../../circuit/circuit.kernel';
import { Netlist } from './netlist';

export interface Walk {
  /** Constraints that share a variable follow each other, wherever they stand in the file. */
  isConnected?: boolean;
  deepestFirst?: boolean;
  /** A new variable goes right after one that its gate also reads, not to the end (Fujii, Ootomo and Hori, 1993). */
  interleaves?: boolean;
  isReversed?: boolean;
  /** The variables that most gates read go to the top. */
  hubsFirst?: boolean;
}

function depthsOf(netlist: Netlist): Int32Array {
  const depths = new Int32Array(netlist.wireCount);
  for (let gate = netlist.firstGate; gate < depths.length; gate++) {
    const inputs = netlist.inputsOf(gate);
    for (let at = 0; at < inputs.length; at++) depths[gate] = Math.max(depths[gate], depths[inputs[at] >> 1] + 1);
  }
  netlist.definitions.forEach((signal, variable) => (depths[variable] = signal && depths[signal >> 1] + 1));
  return depths;
}

/** Depth first from each constraint to those that read one of its variables. */
function connectedConstraints(netlist: Netlist): Int32Array {
  const { firstGate } = netlist;
  const constraints = netlist.constraints.view();
  const variablesOf = (signal: number): Int32Array =>
    signal >> 1 < firstGate
      ? new Int32Array(0)
      : netlist.inputsOf(signal >> 1).filter((input) => input > TRUE && input >> 1 < firstGate);
  const pairs = new IntList();
  constraints.forEach((signal, index) => variablesOf(signal).forEach((input) => pairs.pushPair(input >> 1, index)));
  const { starts, values: readers } = multimapOf(firstGate, pairs);
  const [isTaken, isFollowed] = [new Uint8Array(constraints.length), new Uint8Array(firstGate)];
  const [order, pending] = [new IntList(), new IntList()];
  for (let first = 0; first < constraints.length; first++) {
    for (pending.push(first); pending.length > 0;) {
      const index = pending.pop();
      if (isTaken[index]) continue;
      isTaken[index] = 1;
      order.push(constraints[index]);
      for (const input of variablesOf(constraints[index])) {
        const variable = input >> 1;
        for (let at = starts[variable + 1] - 1; at >= starts[variable] && !isFollowed[variable]; at--)
          pending.push(readers[at]);
        isFollowed[variable] = 1;
      }
    }
  }
  return order.view();
}

/** The variables that the constraints reach, from the top of the diagram down. */
export function firstOrder(
  netlist: Netlist,
  { isConnected, deepestFirst, interleaves, isReversed, hubsFirst }: Walk,
): Int32Array {
  const { firstGate, definitions } = netlist;
  const depths = depthsOf(netlist);
  // The order is a list through `followers` from 0. `ages` count the variables as they are placed.
  const followers = new Int32Array(firstGate);
  const ages = new Int32Array(firstGate);
  let [last, count] = [0, 0];
  const place = (variable: number, before: number): void => {
    followers[variable] = followers[before];
    followers[before] = variable;
    ages[variable] = ++count;
    if (before === last) last = variable;
  };
  const isSeen = new Uint8Array(netlist.wireCount).fill(1, 0, 1);
  // Pairs of a wire, negated once its inputs are done, and the gate that reads it.
  const pending = new IntList();
  const push = (signals: Int32Array, reader: number): void => {
    const sorted = signals.toReversed().sort((a, b) => (deepestFirst ? 1 : -1) * (depths[a >> 1] - depths[b >> 1]));
    for (let at = 0; at < sorted.length; at++) {
      if (isSeen[sorted[at] >> 1]) continue;
      pending.push(reader);
      pending.push(sorted[at] >> 1);
    }
  };
  /** For each gate: the youngest variable that it reads. */
  const anchors = new Int32Array(netlist.wireCount);
  for (push(isConnected ? connectedConstraints(netlist) : netlist.constraints.view(), 0); pending.length > 0;) {
    const [wire, reader] = [pending.pop(), pending.pop()];
    if (wire < 0) {
      place(-wire, anchors[reader] || last);
      if (anchors[reader]) anchors[reader] = -wire;
    }
    if (wire < 0 || isSeen[wire]) continue;
    isSeen[wire] = 1;
    if (wire < firstGate) {
      for (const entry of [reader, -wire, 0, definitions[wire] >> 1]) pending.push(entry);
      continue;
    }
    const inputs = netlist.inputsOf(wire);
    for (let at = 0; interleaves && at < inputs.length; at++)
      if (inputs[at] >> 1 < firstGate && ages[inputs[at] >> 1] > ages[anchors[wire]]) anchors[wire] = inputs[at] >> 1;
    push(inputs, wire);
  }
  const order = new Int32Array(count);
  for (let at = 0, variable = followers[0]; at < count; at++, variable = followers[variable]) order[at] = variable;
  if (hubsFirst) {
    const readers = new Int32Array(netlist.wireCount);
    for (let gate = firstGate; gate < readers.length; gate++)
      for (const input of netlist.inputsOf(gate)) readers[input >> 1]++;
    order.sort((a, b) => Math.clz32(readers[a]) - Math.clz32(readers[b]));
  }
  return isReversed ? order.reverse() : order;
}
