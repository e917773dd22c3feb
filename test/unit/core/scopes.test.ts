import { describe, expect, it } from 'vitest';
import { CircuitBuilder } from '../../../server/src/circuit/builder.kernel';
import { AND, OR } from '../../../server/src/circuit/circuit.kernel';
import { scopeRowsOf } from '../../../server/src/circuit/checks/scope-rows.kernel';
import { Scopes } from '../../../server/src/circuit/checks/scopes.kernel';
import { range } from '../../support/oracle';
import { forSeeds } from '../../support/tseitin-samples';

const ascending = (variables) => [...variables].sort((a, b) => a - b);

/** Most ANDs take only children that keep them decomposable, so that a fault is the only one in its circuit. */
function randomCircuit(random, variableCount) {
  const builder = new CircuitBuilder(variableCount);
  const scopes = new Map<number, Set<number>>();
  for (const node of range(2 * variableCount, 2)) scopes.set(node, new Set([node >> 1]));
  let root = 2;
  for (let left = 40; left > 0; left--) {
    const kind = random.below(2) ? AND : OR;
    const [children, scope] = [[], new Set<number>()];
    const others = range(1 + random.below(8)).map(() =>
      random.below(3) ? 2 + random.below(builder.nodeCount - 2) : Math.max(2, root - random.below(6)),
    );
    for (const child of random.below(2) ? [root, ...others] : [...others, root]) {
      if (kind === AND && random.below(80) && [...scopes.get(child)].some((variable) => scope.has(variable))) continue;
      children.push(child);
      for (const variable of scopes.get(child)) scope.add(variable);
    }
    scopes.set((root = builder.gate(kind, children)), scope);
  }
  return builder.finish(root);
}

function factsOf(circuit) {
  const scopes = range(circuit.firstGate).map((node) => new Set([node >> 1]));
  const uneven = new Set();
  let isDecomposable = true;
  for (let node = circuit.firstGate; node < circuit.nodeCount; node++) {
    const parts = [...circuit.children(node)].map((child) => scopes[child]);
    const all = parts.flatMap((part) => [...part]);
    scopes[node] = new Set(all);
    if (circuit.isAnd(node)) isDecomposable &&= all.length === scopes[node].size;
    else for (const variable of all) if (!parts.every((part) => part.has(variable))) uneven.add(variable);
  }
  return { scopes, isDecomposable, uneven: ascending(uneven), mentioned: ascending(scopes[circuit.root]) };
}

describe('the variables below each node', () => {
  it.each([20, 70, 700])('are the same in rows, in tries and in plain sets, over %d variables', (variableCount) => {
    const seen = new Set();
    forSeeds(150, (random) => {
      const circuit = randomCircuit(random, variableCount);
      const { scopes, isDecomposable, uneven, mentioned } = factsOf(circuit);
      const lasting = Uint8Array.from(circuit.kinds, () => random.below(2));
      const [tries, swept, rows] = [new Scopes(circuit), scopeRowsOf(circuit), scopeRowsOf(circuit, lasting)];
      expect([tries.overlappingAnds.length === 0, !!swept, !!rows]).toEqual(Array(3).fill(isDecomposable));
      seen.add(isDecomposable);
      if (!isDecomposable) return;
      for (const found of [tries, swept, rows])
        expect([found.mentioned, found.unevenVariables()]).toEqual([mentioned, uneven]);
      const nodes = [
        2 * mentioned[0],
        ...range(circuit.nodeCount).filter((node) => circuit.isGate(node) && lasting[node]),
      ];
      const table = (isWithin) => String(nodes.map((inner) => nodes.map((outer) => isWithin(inner, outer))));
      const expected = table((inner, outer) => [...scopes[inner]].every((variable) => scopes[outer].has(variable)));
      for (const found of [tries, rows]) expect(table(found.isWithin.bind(found))).toBe(expected);
    });
    expect(seen.size).toBe(2);
  });
});
