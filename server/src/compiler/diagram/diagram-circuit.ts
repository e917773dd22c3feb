import { IntList } from '../../base/int-list';
import { PairTable } from '../../base/pair-table';
import { CircuitBuilder } from '../../circuit/builder';
import { AND, Circuit, FALSE, OR, TRUE } from '../../circuit/circuit';
import type { Built } from './construction';

/** A decision for each function in the diagram, with equal branches built once. */
export function circuitOfDiagram({ diagrams, root }: Built): Circuit {
  const builder = new CircuitBuilder(diagrams.levels.length - 1);
  const copies = new Int32Array(2 * diagrams.end);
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
    const low = diagrams.low(edge);
    const high = diagrams.high(edge);
    if (isMissing(low)) pending.push(low);
    else if (isMissing(high)) pending.push(high);
    else {
      const literal = 2 * diagrams.variableOf(edge);
      copies[pending.pop()] = builder.pair(OR, branch(literal, high), branch(literal + 1, low));
    }
  }
  diagrams.meter.work += 4 * builder.edgeCount;
  return builder.finish(root <= TRUE ? root : copies[root]);
}
