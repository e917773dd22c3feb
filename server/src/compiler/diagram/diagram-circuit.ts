import { IntList } from '../../base/int-list.kernel';
import { PairTable } from '../../base/pair-table.kernel';
import { CircuitBuilder } from '../../circuit/builder.kernel';
import { AND, Circuit, FALSE, OR, TRUE } from '../../circuit/circuit.kernel';
import type { Meter } from '../meter';
import type { Diagram } from './built';
import { highOf, lowOf, variableOf } from './diagrams.kernel';

/** A decision for each function in the diagram, with equal branches built once. */
export function circuitOfDiagram({ variableCount, nodes, root }: Diagram, meter: Meter): Circuit {
  const builder = new CircuitBuilder(variableCount);
  const copies = new Int32Array(nodes.length >> 1);
  const branches = new PairTable();
  const branch = (literal: number, edge: number): number => {
    if (edge <= TRUE) return edge === TRUE ? literal : FALSE;
    return branches.get(literal, edge) || branches.add(literal, edge, builder.pair(AND, literal, copies[edge]));
  };
  const isMissing = (edge: number): boolean => edge > TRUE && copies[edge] === 0;
  const pending = new IntList();
  if (isMissing(root)) pending.push(root);
  while (pending.length > 0) {
    const edge = pending.data[pending.length - 1];
    const low = lowOf(nodes, edge);
    const high = highOf(nodes, edge);
    if (isMissing(low)) pending.push(low);
    else if (isMissing(high)) pending.push(high);
    else {
      const literal = 2 * variableOf(nodes, edge);
      copies[pending.pop()] = builder.pair(OR, branch(literal, high), branch(literal + 1, low));
    }
  }
  meter.work += 4 * builder.edgeCount;
  return builder.finish(root <= TRUE ? root : copies[root]);
}
