import { CircuitBuilder } from './builder.kernel';
import { type Circuit, circuitOf, type GateKind, type Gates, gatesOf } from './circuit.kernel';

/** Maps each node to itself: the start of a substitution. */
export function identity(circuit: Circuit): Int32Array {
  const nodes = new Int32Array(circuit.nodeCount);
  for (let node = 0; node < nodes.length; node++) nodes[node] = node;
  return nodes;
}

/**
 * Puts `replacements[n]` in the place of each node n and folds the constants. A gate's replacement is itself or an
 * earlier node; a literal's is a literal or constant of the result. The array is used up.
 */
export function substituted(gates: Gates, replacements: Int32Array, variableCount: number): Gates {
  return gatesOf(copied(circuitOf(gates), replacements, variableCount).finish(replacements[gates.root]));
}

/** Leaves each node's copy in `replacements`. */
export function copied(circuit: Circuit, replacements: Int32Array, variableCount: number): CircuitBuilder {
  const { kinds, starts, edges, firstGate, nodeCount } = circuit;
  const builder = new CircuitBuilder(variableCount, nodeCount - firstGate, edges.length);
  for (let node = firstGate; node < nodeCount; node++) {
    if (replacements[node] !== node) {
      replacements[node] = replacements[replacements[node]];
      continue;
    }
    builder.open(kinds[node] as GateKind);
    builder.addCopies(edges, starts[node], starts[node + 1], replacements);
    replacements[node] = builder.close();
  }
  return builder;
}
