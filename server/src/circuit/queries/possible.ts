import { literalNode } from '../../base/literals.kernel';
import { AND, type Circuit, FALSE } from '../circuit.kernel';

/**
 * For each literal's node: 1 if a model has that literal and all the evidence on other variables. The circuit must be
 * smooth. A path then has exactly one literal of each variable, so it is enough to find one on which nothing else is
 * ruled out. An AND lets a path through to a child if all its other children have a model.
 */
export function possibleLiterals(smoothed: Circuit, evidence: number[]): Uint8Array {
  const { kinds, starts, edges, firstGate, nodeCount, root } = smoothed;
  const isRuledOut = new Uint8Array(nodeCount);
  isRuledOut[FALSE] = 1;
  for (const literal of evidence) isRuledOut[literalNode(-literal)] = 1;
  const deadChildren = new Int32Array(nodeCount);
  for (let node = firstGate; node < nodeCount; node++) {
    let dead = 0;
    for (let edge = starts[node]; edge < starts[node + 1]; edge++) dead += isRuledOut[edges[edge]];
    deadChildren[node] = dead;
    isRuledOut[node] = Number(kinds[node] === AND ? dead > 0 : dead === starts[node + 1] - starts[node]);
  }
  const isReached = new Uint8Array(nodeCount);
  isReached[root] = 1;
  for (let node = nodeCount - 1; node >= firstGate; node--) {
    const dead = kinds[node] === AND ? deadChildren[node] : 0;
    if (!isReached[node] || dead > 1) continue;
    for (let edge = starts[node]; edge < starts[node + 1]; edge++)
      if (dead === 0 || isRuledOut[edges[edge]]) isReached[edges[edge]] = 1;
  }
  return isReached.slice(0, firstGate);
}
