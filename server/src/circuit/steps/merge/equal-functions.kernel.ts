import { type Circuit, circuitOf, type Gates } from '../../circuit.kernel';
import { evaluateAt } from '../../field.kernel';
import { scopeRowsOf } from '../../checks/scope-rows.kernel';
import { Scopes } from '../../checks/scopes.kernel';
import { identity, substituted } from '../../substitute.kernel';

/** Equal nodes with unrelated scopes cannot stand in for each other; so many of them are remembered. */
const MOST_VARIANTS = 8;

/** For each node: the first one with its values at two random points. Flags each node that has a twin in `hasEqual`. */
function firstEquals(circuit: Circuit, seed: number, hasEqual: Uint8Array): Int32Array {
  const first = evaluateAt(circuit, seed, new Int32Array(circuit.nodeCount));
  const second = evaluateAt(circuit, seed + 1, new Int32Array(circuit.nodeCount));
  const mentioned = circuit.mentionedVariables();
  const equals = identity(circuit);
  const table = new Int32Array((-1 >>> Math.clz32(circuit.nodeCount + (circuit.nodeCount >> 1))) + 1);
  const mask = table.length - 1;
  for (let node = 2; node < circuit.nodeCount; node++) {
    if (node < circuit.firstGate && !mentioned[node >> 1]) continue;
    let slot = first[node] & mask;
    while (table[slot] !== 0 && (first[table[slot]] !== first[node] || second[table[slot]] !== second[node]))
      slot = (slot + 1) & mask;
    if (table[slot] === 0) table[slot] = node;
    else if (circuit.isGate(node)) {
      equals[node] = table[slot];
      hasEqual[node] = hasEqual[table[slot]] = 1;
    }
  }
  return equals;
}

export function withEqualsShared(gates: Gates, seed: number): Gates {
  const circuit = circuitOf(gates);
  const hasEqual = new Uint8Array(circuit.nodeCount);
  const replacements = firstEquals(circuit, seed, hasEqual);
  if (!hasEqual.includes(1)) return gates;
  const rows = scopeRowsOf(circuit, hasEqual);
  const scopes: Scopes | undefined = rows ? undefined : new Scopes(circuit);
  const nextVariants = new Int32Array(circuit.nodeCount);
  for (let node = circuit.firstGate; node < circuit.nodeCount; node++) {
    let earlier = replacements[node];
    for (let variants = 1; earlier !== node; variants++) {
      if (rows ? rows.isWithin(earlier, node) : scopes!.isWithin(earlier, node)) break;
      if (variants < MOST_VARIANTS && nextVariants[earlier] === 0) nextVariants[earlier] = node;
      earlier = variants < MOST_VARIANTS ? nextVariants[earlier] : node;
    }
    replacements[node] = earlier;
  }
  return substituted(gates, replacements, gates.variableCount);
}
