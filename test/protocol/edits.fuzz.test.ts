// Random edits and requests against one server. FUZZ_RUNS sets the number of documents, FUZZ_SEED the first seed.
import { expect, test } from 'vitest';
import { Random } from '../../server/src/base/random.kernel';
import { randomEncoding } from '../support/tseitin-samples';
import { cnfModels, readCnf } from '../unit/language/oracle';
import { pick, randomCircuit, randomFormula } from '../unit/language/random-files';
import { applyEdits, open, rows } from '../unit/language/support';
import { setUp } from './support';

const RUNS = Number(process.env.FUZZ_RUNS ?? 40);
const FIRST_SEED = Number(process.env.FUZZ_SEED ?? 1);
const EDITS_PER_RUN = 6;
const SNIPPETS = [
  ...[
    '',
    '',
    '',
    ' ',
    '\t',
    '\n',
    '\r',
    '\r\n',
    '-',
    '0',
    ' 0',
    '1',
    '2 ',
    '7',
    '99999999999',
    'é',
    '😀',
    '\0',
    '\ufeff',
    '\u2028',
  ],
  ...[
    'c ',
    '%\n',
    'x',
    'c 4 <b>\n',
    'c 5$ k!5\n',
    'c p show 1 2 0\n',
    'c p auxilliary 5 0\n',
    'w 1 0.5\n',
    'c p weight -2 -1 0\n',
  ],
  ...[
    'p cnf 9 3\n',
    '1 -2 0\n',
    'L 1\n',
    'A 0\n',
    'O 0 2 0 1\n',
    'o 2 0\n',
    't 3 0\n',
    '1 2 0\n',
    '3 1 0\n',
    '[ini]\n',
  ],
];

const errorsIn = (diagnostics) => diagnostics.filter(({ severity }) => severity === 1).length;
const rowsOf = (text) => text.split(/\r\n|\r|\n/);

/** A place that splits neither a CRLF nor a surrogate pair. */
function randomPlace(random, text, from = 0, reach = text.length) {
  let offset = Math.min(text.length, from + random.below(reach + 1));
  if (/^(\r\n|[\ud800-\udbff])/.test(text.slice(offset - 1, offset + 1))) offset++;
  const before = rowsOf(text.slice(0, offset));
  return { offset, position: { line: before.length - 1, character: before.at(-1).length } };
}

function randomChange(random, text) {
  const start = randomPlace(random, text);
  const end = randomPlace(random, text, start.offset, pick(random, [0, 0, 1, 3, 20]));
  const inserted = pick(random, SNIPPETS);
  const change = { range: { start: start.position, end: end.position }, text: inserted };
  return { change, edited: text.slice(0, start.offset) + inserted + text.slice(end.offset) };
}

function expectWithin(text, value) {
  const lengths = rowsOf(text).map((row) => row.length);
  JSON.stringify(value, (_, part) => {
    if (part?.character !== undefined) expect(part.character).toBeLessThanOrEqual(lengths[part.line]);
    return part;
  });
}

/** Whether the brute-force reader, which knows only tidy DIMACS, can be trusted with the text. */
function isTidy(text, diagnostics) {
  const isPlain = /^p cnf \d{1,2} /.test(text) && !/%|w |\ufeff|\u2028|c\S/.test(text.replace('cnf', ''));
  return isPlain && diagnostics.every(({ severity }) => severity > 2) && readCnf(text).variableCount < 13;
}

test(
  'after any edits the server says what it would say of the whole text, and its edits keep the count',
  async () => {
    const { client, uri } = await setUp();
    const [file, formulaFile] = [uri('a.nnf'), uri('a.cnf')];
    await client.open(formulaFile, '');
    await client.open(file, '');
    const ask = (feature, params) => client.ask(feature, file, params);

    for (let seed = FIRST_SEED; seed < FIRST_SEED + RUNS; seed++) {
      const random = new Random(seed);
      const encoding = randomEncoding(random);
      const formula = randomFormula(random, encoding);
      let text = random.below(2) ? formula : randomCircuit(random, encoding);
      const original = text;
      void client.change(formulaFile, [{ text: formula }]);
      for (let round = 0; round < EDITS_PER_RUN; round++) {
        const changes: object[] = round % 2 === 0 ? [{ text: (text = original) }] : [];
        for (let left = 1 + random.below(2); left > 0; left--) {
          const { change, edited } = randomChange(random, text);
          changes.push(change);
          text = edited;
        }
        const { position } = randomPlace(random, text);
        const [diagnostics, hints, actions, ...others] = await Promise.all([
          client.change(file, changes),
          ask('inlayHint', { range: rows(0, 1000) }),
          ask('codeAction', { range: { start: position, end: position }, context: { diagnostics: [] } }),
          ask('hover', { position }),
          ask('references', { position, context: { includeDeclaration: true } }),
          ask('documentHighlight', { position }),
          ask('documentSymbol', {}),
          ask('definition', { position }).then((found) => found?.filter((location) => location.uri === file)),
        ]);
        try {
          const fresh = open(text, formula);
          const essence = (found) => found.map(({ range, code, message }) => ({ range, code, message }));
          expect(essence(diagnostics)).toEqual(essence(fresh.diagnostics()));
          expect(hints).toEqual(fresh.inlayHints(rows(0, 1000)));
          expectWithin(text, [diagnostics, hints, actions, others]);
          for (const { edit, diagnostics: [mended] = [] } of actions) {
            const edited = applyEdits(text, edit.changes[file]);
            const reopened = open(edited, formula);
            // The fix for one of several errors leaves the others.
            if (mended?.severity === 1 && errorsIn(diagnostics) > 1)
              expect(errorsIn(reopened.diagnostics())).toBeLessThan(errorsIn(diagnostics));
            else expect(reopened.summary()?.state).toBe('sound');
            if (isTidy(text, diagnostics)) expect(cnfModels(edited).length).toBe(cnfModels(text).length);
          }
        } catch (failure) {
          throw new Error(`seed ${seed}, at ${JSON.stringify(position)} in ${JSON.stringify(text)}`, {
            cause: failure,
          });
        }
      }
    }
  },
  60_000 + 1000 * RUNS,
);
