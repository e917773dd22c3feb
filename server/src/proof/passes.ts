// Two exact checks that go up the circuit.
import { literalNode } from '../base/literals.kernel';
import { AND, type Circuit } from '../circuit/circuit.kernel';
import type { Budget } from './budget';
import { Refuted } from './claim';
import { variableOfTwoOperands } from './decomposable.kernel';

export function checkDecomposable(circuit: Circuit, budget: Budget): void {
  const variable = budget.call('variableOfTwoOperands', variableOfTwoOperands, circuit.entries, circuit);
  if (variable > 0) throw new Refuted('not-decomposable', [], variable);
}

/**
 * Literals that make a decomposable circuit true and one of the clauses false, if there are any. With the clause's
 * literals false, an AND has a model exactly if each child has one, since they share no variable. A pass has a bit of a
 * word for each of 32 clauses.
 */
export function violatingLiterals(circuit: Circuit, clauses: number[][], budget: Budget): Set<number> | undefined {
  const { kinds, starts, edges, firstGate, nodeCount, root } = circuit;
  const hasModel = new Int32Array(nodeCount);
  for (let first = 0; first < clauses.length; first += 32) {
    budget.spend(edges.length / 3 + firstGate / 16);
    const batch = clauses.slice(first, first + 32);
    hasModel.fill(-1, 1, firstGate);
    batch.forEach((clause, bit) => clause.forEach((literal) => (hasModel[literalNode(literal)] &= ~(1 << bit))));
    for (let node = firstGate; node < nodeCount; node++) {
      const flip = kinds[node] === AND ? -1 : 0;
      let bits = 0;
      for (let edge = starts[node]; edge < starts[node + 1]; edge++) bits |= hasModel[edges[edge]] ^ flip;
      hasModel[node] = bits ^ flip;
    }
    const bit = batch.findIndex((_, at) => hasModel[root] & (1 << at));
    if (bit < 0) continue;
    const literals = new Set(batch[bit].map((literal) => -literal));
    for (const pending = [root]; pending.length > 0;) {
      const node = pending.pop()!;
      if (node >= firstGate) {
        const children = circuit.children(node).filter((child) => hasModel[child] & (1 << bit));
        for (const child of kinds[node] === AND ? children : [children[0]]) pending.push(child);
      } else literals.add(node & 1 ? -(node >> 1) : node >> 1);
    }
    return literals;
  }
  return undefined;
}
