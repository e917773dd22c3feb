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

/** The noisy-OR as a compiler with a poor cache would write it: copies of each node, many of them artifacts. */
export function wideNoisyOr(terms) {
  const copies = Math.ceil(terms / 8);
  const rows = ['o 1 0', 't 2 0'];
  let lastId = 2;
  let later = { met: Array(copies).fill(2), unmet: [] };
  for (let term = terms - 1; term >= 0; term--) {
    const [first, second, output] = [3 * term + 1, 3 * term + 2, 3 * term + 3];
    const nodes = (ifFalse, count) =>
      Array.from({ length: Math.min(copies, count) }, (_, copy) => {
        const id = ++lastId;
        rows.push(`o ${id} 0`, `${id} ${later.met[copy]} ${output} ${first} ${second} 0`);
        if (ifFalse.length === 0) return id;
        rows.push(
          `${id} ${ifFalse[(copy + 1) % copies]} ${-output} ${first} ${-second} 0`,
          `${id} ${ifFalse[copy]} ${-output} ${-first} 0`,
        );
        return id;
      });
    later = { met: nodes(later.met, term), unmet: nodes(later.unmet, term + 1) };
  }
  rows.push(`1 ${later.unmet[0]} 0`);
  return { formula: noisyOr(terms), circuit: `${rows.join('\n')}\n` };
}

/** A formula of 108,000 lines, a circuit of 70,000 lines and one of 11 MB. */
export function writeEditorInputs(folder) {
  const write = (name, text) => (writeFileSync(join(folder, name), text), join(folder, name));
  const circuits = [265, 660].map((terms) => {
    const { formula, circuit } = wideNoisyOr(terms);
    write(`noisy-or-${terms}.cnf`, formula);
    return write(`noisy-or-${terms}.nnf`, circuit);
  });
  return [write('noisy-or-36000.cnf', noisyOr(36_000)), ...circuits];
}
