import { callInKernel } from '../base/kernel';
import { literalNode } from '../base/literals.kernel';
import { CircuitBuilder } from './builder.kernel';
import { AND, type Circuit, circuitOf, FALSE, type GateKind, OR, TRUE } from './circuit.kernel';
import { identity, copied, substituted } from './substitute.kernel';

export function substitute(circuit: Circuit, replacements: Int32Array, variableCount = circuit.variableCount): Circuit {
  // Copying a very large circuit in and out would cost more memory than the warm-up costs time.
  const entries = circuit.entries > 2 ** 20 ? Infinity : circuit.entries;
  return circuitOf(callInKernel('substituted', substituted, entries, circuit, replacements, variableCount));
}

/** The models that have all the literals, as a d-DNNF over the same variables. */
export function assuming(circuit: Circuit, literals: number[]): Circuit {
  if (literals.length === 0) return circuit;
  const nodes = new Set(literals.map(literalNode));
  const replacements = identity(circuit);
  for (const node of nodes) [replacements[node], replacements[node ^ 1]] = [TRUE, FALSE];
  const builder = copied(circuit, replacements, circuit.variableCount);
  const isContradictory = [...nodes].some((node) => nodes.has(node ^ 1));
  return builder.finish(isContradictory ? FALSE : builder.gate(AND, [replacements[circuit.root], ...nodes]));
}

/** The same function with `y OR -y` at its root, for a variable that it does not mention. */
export function mentioning(circuit: Circuit, variable: number): Circuit {
  const copies = identity(circuit);
  const builder = copied(circuit, copies, circuit.variableCount);
  const pad = builder.pair(OR, literalNode(variable), literalNode(-variable));
  return builder.finish(builder.pair(AND, copies[circuit.root], pad));
}

/** Gives `variables[i]` the number i + 1. The circuit must mention no other variable. */
export function renumber(circuit: Circuit, variables: number[]): Circuit {
  const replacements = identity(circuit);
  variables.forEach((variable, index) => {
    replacements[2 * variable] = 2 * index + 2;
    replacements[2 * variable + 1] = 2 * index + 3;
  });
  return substitute(circuit, replacements, variables.length);
}

/** The circuit below one node. */
export function subcircuit(circuit: Circuit, root: number): Circuit {
  if (root === circuit.root) return circuit;
  const builder = new CircuitBuilder(circuit.variableCount);
  for (let node = circuit.firstGate; node <= root; node++)
    builder.gate(circuit.kinds[node] as GateKind, circuit.children(node));
  return builder.finish(root);
}

/** The same circuit over fewer variables. It must mention none above them. */
export function narrowed(circuit: Circuit, variableCount: number): Circuit {
  return variableCount === circuit.variableCount ? circuit : substitute(circuit, identity(circuit), variableCount);
}
