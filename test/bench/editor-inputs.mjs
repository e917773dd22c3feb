import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Clauses for `output ⇔ first ∧ second`. */
const andGate = (output, first, second) => [
  `${output} ${-first} ${-second} 0`,
  `${-output} ${first} 0`,
  `${-output} ${second} 0`,
];

/** A noisy-OR: variables 3i + 1 and 3i + 2 are cause i and its noise, and 3i + 3 is their conjunction. */
export function noisyOr(causes) {
  const outputs = Array.from({ length: causes }, (_, cause) => 3 * cause + 3);
  const clauses = [...outputs.flatMap((output) => andGate(output, output - 2, output - 1)), `${outputs.join(' ')} 0`];
  return `p cnf ${3 * causes} ${clauses.length}\n${clauses.join('\n')}\n`;
}

/**
 * The formula and the d4 circuit of "at least half of `terms` conjunctions hold", which has about terms² lines.
 * Once half are reached, the remaining definitions form an artifact. The formula holds only the definitions and
 * that some term holds, both of which the circuit implies.
 */
export function threshold(terms) {
  const needed = terms >> 1;
  const rows = ['o 1 0', 't 2 0'];
  let lastId = 2;
  let later = new Map([[0, 2]]);
  for (let term = terms - 1; term >= 0; term--) {
    const [first, second, output] = [3 * term + 1, 3 * term + 2, 3 * term + 3];
    const layer = new Map();
    for (let missing = Math.max(0, needed - term); missing <= Math.min(needed, terms - term); missing++) {
      const [id, ifFalse] = [++lastId, later.get(missing)];
      rows.push(`o ${id} 0`, `${id} ${later.get(Math.max(0, missing - 1))} ${output} ${first} ${second} 0`);
      if (ifFalse)
        rows.push(`${id} ${ifFalse} ${-output} ${first} ${-second} 0`, `${id} ${ifFalse} ${-output} ${-first} 0`);
      layer.set(missing, id);
    }
    later = layer;
  }
  rows.push(`1 ${later.get(needed)} 0`);
  return { formula: noisyOr(terms), circuit: `${rows.join('\n')}\n` };
}

/** A formula of 108,000 lines, a circuit of 70,000 lines and one of 11 MB. */
export function writeEditorInputs(folder) {
  const write = (name, text) => (writeFileSync(join(folder, name), text), join(folder, name));
  const circuits = [265, 660].map((terms) => {
    const { formula, circuit } = threshold(terms);
    write(`threshold-${terms}.cnf`, formula);
    return write(`threshold-${terms}.nnf`, circuit);
  });
  return [write('noisy-or-36000.cnf', noisyOr(36_000)), ...circuits];
}
