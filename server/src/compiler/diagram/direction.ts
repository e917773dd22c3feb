// A gate costs one node if it only adds a variable on top of its inputs, and copies them whole if it adds one below. So
// a counter or an adder is built in linear time with its last inputs on top, and hardly at all the other way round.
import type { Netlist } from './netlist';

/** The levels of their inputs that all the gates copy. */
function copiedLevels({ wires, firstGate, wireCount }: Netlist, order: Int32Array): number {
  const { starts, inputs } = wires;
  const [tops, bottoms] = [new Int32Array(wireCount).fill(order.length), new Int32Array(wireCount)];
  for (let level = 0; level < order.length; level++) tops[order[level]] = bottoms[order[level]] = level;
  let copied = 0;
  for (let gate = firstGate; gate < wireCount; gate++) {
    const [start, end] = [starts[gate - firstGate], starts[gate - firstGate + 1]];
    let lowestTop = 0;
    for (let at = start; at < end; at++) {
      const wire = inputs[at] >> 1;
      tops[gate] = Math.min(tops[gate], tops[wire]);
      bottoms[gate] = Math.max(bottoms[gate], bottoms[wire]);
      if (wire > 0) lowestTop = Math.max(lowestTop, tops[wire]);
    }
    for (let at = start; at < end; at++)
      copied += Math.max(0, Math.min(bottoms[inputs[at] >> 1], lowestTop) - tops[inputs[at] >> 1]);
  }
  return copied;
}

/** The order, or its reverse if that copies so many times less. */
export function betterWayUp(netlist: Netlist, order: Int32Array, factor: number): Int32Array {
  const reversed = order.toReversed();
  return factor * copiedLevels(netlist, reversed) < copiedLevels(netlist, order) ? reversed : order;
}
