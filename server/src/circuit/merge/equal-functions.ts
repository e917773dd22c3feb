import { type Circuit } from '../circuit';
import { fieldValues } from '../field';
import { ScopeRows } from '../scope-rows';
import { Scopes } from '../scopes';
import { identity, substitute } from '../substitute';

/** Equal nodes with unrelated scopes cannot stand in for each other; so many of them are remembered. */
const MOST_VARIANTS = 8;

/**
 * Replaces each gate by an earlier node with the same function, as told by its values at two random points.
 * The earlier node must mention no further variable, or an AND above could lose its decomposability.
 */
export function shareEqualFunctions(circuit: Circuit, seed: number): Circuit {
  const first = fieldValues(circuit, seed);
  const second = fieldValues(circuit, seed + 1);
  const scopes = ScopeRows.ofEveryNode(circuit) ?? new Scopes(circuit);
  const mentioned = circuit.mentionedVariables();
  const replacements = identity(circuit);
  const table = new Int32Array(2 ** Math.ceil(Math.log2(1.5 * circuit.nodeCount)));
  const mask = table.length - 1;
  for (let node = 2; node < circuit.nodeCount; node++) {
    if (node < circuit.firstGate && !mentioned[node >> 1]) continue;
    let slot = first[node] & mask;
    let variants = 0;
    for (; table[slot] !== 0; slot = (slot + 1) & mask) {
      const earlier = table[slot];
      if (first[earlier] !== first[node] || second[earlier] !== second[node]) continue;
      if (circuit.isGate(node) && scopes.isWithin(earlier, node)) {
        replacements[node] = earlier;
        break;
      }
      if (++variants === MOST_VARIANTS) break;
    }
    if (replacements[node] === node) table[slot] = node;
  }
  return substitute(circuit, replacements);
}
