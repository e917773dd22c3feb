import { Circuit, TRUE } from '../circuit.kernel';
import { substitute } from '../substitute';
import { identity } from '../substitute.kernel';

/** The `forget` step: both literals of each flagged variable become true. */
export function forget(circuit: Circuit, forgotten: Uint8Array): Circuit {
  if (!forgotten.includes(1)) return circuit;
  const mentioned = circuit.mentionedVariables();
  if (!forgotten.some((flag, variable) => flag && mentioned[variable])) return circuit;
  const replacements = identity(circuit);
  for (let node = 2; node < circuit.firstGate; node++) if (forgotten[node >> 1]) replacements[node] = TRUE;
  return substitute(circuit, replacements);
}
