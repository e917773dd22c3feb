import { pruneText } from '../../support/core';
import { c2dText, cnfText, d4Text, naiveCircuit } from '../../support/tseitin-samples';

export const pick = (random, list) => list[random.below(list.length)];

/** Joins rows with numbered comments among them and one kind of line end, or a mixture. */
function saved(random, rows) {
  const lineEnds = pick(random, [['\n'], ['\r\n'], ['\r'], ['\n', '\r\n', '\r']]);
  const all = rows.flatMap((row, index) => (random.below(8) === 0 ? [`c note é ${index}`, row] : row));
  return all
    .map((row, index) => (index + 1 < all.length || random.below(3) ? row + pick(random, lineEnds) : row))
    .join('');
}

export const notesOf = (text) => text.match(/c note é \d+/g) ?? [];

/** In half of them, some clauses share a row and some span two. */
export function randomFormula(random, { variableCount, clauses }, annotations = []) {
  const isUntidy = random.below(2) === 0;
  const tokens = clauses.flatMap((clause) => [...clause, 0]);
  const body = tokens
    .map((token) => token + ((token === 0) !== (isUntidy && random.below(5) === 0) ? '\n' : ' '))
    .join('');
  return saved(random, [`p cnf ${variableCount} ${clauses.length}`, ...annotations, ...body.trimEnd().split('\n')]);
}

/** In either syntax: raw from a naive compiler, with its constants and dead ends, or tidy and perhaps smooth. */
export function randomCircuit(random, encoding) {
  const root = naiveCircuit(random, encoding.clauses);
  const raw = random.below(2) ? c2dText(root, encoding.variableCount) : d4Text(root);
  const options = { forget: 'none', until: 'forget', smooth: random.below(2) === 0 };
  const text = random.below(2) ? raw : pruneText(raw, { cnf: cnfText(encoding) }, options).text;
  return saved(random, text.trimEnd().split('\n'));
}
