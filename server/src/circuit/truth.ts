import { AND, type Circuit, TRUE } from './circuit.kernel';

/** 1 for each node that is a literal of a forgotten variable. */
export function forgottenLiterals({ nodeCount, firstGate }: Circuit, forgotten: Uint8Array): Uint8Array {
  const flags = new Uint8Array(nodeCount);
  for (let node = 2; node < firstGate; node++) flags[node] = forgotten[node >> 1];
  return flags;
}

/** Flags, in place, the gates that constant propagation makes true once the flagged nodes are. */
export function propagateTruth(
  { kinds, starts, edges, firstGate, nodeCount }: Circuit,
  isTrue: Uint8Array,
): Uint8Array {
  isTrue[TRUE] = 1;
  for (let node = firstGate; node < nodeCount; node++) {
    let trueChildren = 0;
    for (let edge = starts[node]; edge < starts[node + 1]; edge++) trueChildren += isTrue[edges[edge]];
    if (trueChildren >= (kinds[node] === AND ? starts[node + 1] - starts[node] : 1)) isTrue[node] = 1;
  }
  return isTrue;
}
