import { expect, test } from 'vitest';
import { flagged } from '../../../server/src/base/variable-list';
import { parseText } from '../../../server/src/formats/parse';
import { choose } from '../../../server/src/choice/choose';
import { range, without } from '../../support/oracle';
import { cnfText, forSeeds, randomEncoding } from '../../support/tseitin-samples';
import { cnfModels, expectExactNumbers, inspectCircuit, readCnf } from './oracle';
import { notesOf, pick, randomCircuit, randomFormula } from './random-files';
import { applyEdits, open } from './support';

const RUNS = Number(process.env.FUZZ_RUNS ?? 150);
const firstWords = (title) => title.split(' ').slice(0, 2).join(' ').replace(/ \d+$/, '');
const forgottenIn = (text) => flagged(choose(parseText(text) as any).forgotten);

/** The result of each different action that is offered anywhere. */
function everyEdit(text, formula?) {
  const service = open(text, formula);
  const found = new Map();
  text.split(/\r\n|\r|\n/).forEach((row, line) => {
    for (const { index } of formula ? [{ index: 0 }] : row.matchAll(/\S+/g)) {
      for (const action of service.actionsAt(line, index)) {
        found.set(`${action.title} ${action.diagnostic?.range.start.line}`, action);
      }
    }
  });
  return [...found.values()].map(({ title, edit }) => ({ title, edited: applyEdits(text, edit()) }));
}

function expectSameLook(edited, text) {
  expect(notesOf(edited)).toEqual(notesOf(text));
  const lineEnds = [...new Set(text.match(/\r\n|\r|\n/g))];
  if (lineEnds.length === 1) expect(edited.replaceAll(lineEnds[0], '')).not.toMatch(/[\r\n]/);
}

test('every action on a formula keeps its count and its function over the kept variables', () => {
  const seen = new Set();
  forSeeds(RUNS, (random) => {
    const encoding = randomEncoding(random);
    const some = (variables) => variables.filter(() => random.below(4) > 0).join(' ');
    const output = pick(random, encoding.helpers);
    for (let slips = random.below(4); slips > 0; slips--) {
      const [clause, place] = [pick(random, encoding.clauses), random.below(encoding.clauses.length)];
      const slip = pick(random, [clause.toReversed(), [...clause, clause[0]], [1, -2, 1], [...clause, -clause[0]]]);
      encoding.clauses.splice(place, 0, slip);
    }
    const annotations = pick(random, [
      [],
      [`c ${output}$ generated`, 'c 1 first'],
      [`c p weight ${output} 0.3 0`, `c p weight -${output} 0.7 0`],
      [`c p show ${some(range(encoding.helpers[0] - 1, 1))} 0`],
      [`c p auxilliary ${some(encoding.helpers)} 0`],
    ]);
    const text = randomFormula(random, encoding, annotations);
    const [models, forgotten] = [cnfModels(text), forgottenIn(text)];
    for (const { title, edited } of everyEdit(text)) {
      if (/changes the count|missing 0/.test(title)) continue;
      seen.add(firstWords(title)).add(title);
      if (title.startsWith('Clean')) expect(open(edited).withCode('redundant')).toEqual([]);
      const [after, { clauses, announced }] = [cnfModels(edited), readCnf(edited)];
      expect(after.length).toBe(models.length);
      expect(without(after, forgotten)).toEqual(without(models, forgotten));
      expect(announced).toBe(clauses.length);
      expect(clauses.flat().length).toBeLessThanOrEqual(encoding.clauses.flat().length);
      expect(open(edited).summary()?.state).toBe('sound');
      expectSameLook(edited, text);
      if (title.startsWith('Record')) {
        const shown = /c p show([ \d]*) 0/.exec(edited)![1].split(' ').filter(Boolean).map(Number);
        const hidden = range(encoding.variableCount, 1).filter((variable) => !shown.includes(variable));
        expect(without(after, hidden).length).toBe(models.length);
      }
      const keptNow = /^Keep variable (\d+)/.exec(title)?.[1];
      if (keptNow) expect(forgottenIn(edited)).not.toContain(Number(keptNow));
    }
  });
  expect([...seen]).toEqual(
    expect.arrayContaining([
      'Eliminate',
      'Keep variable',
      'Record the',
      'Remove all',
      'Remove the',
      'Clean up',
      'Remove the always-true clause',
      'Remove the repeated literal',
      'Remove the repeated clause',
    ]),
  );
});

test('adding the forgotten zeros gives back the formula that was meant', () => {
  forSeeds(RUNS, (random) => {
    const meant = cnfText(randomEncoding(random));
    const rows = meant.trimEnd().split('\n');
    const slips = new Set(range(1 + random.below(3)).map(() => 1 + random.below(rows.length - 1)));
    const service = open(rows.map((row, index) => `${slips.has(index) ? row.slice(0, -2) : row}\n`).join(''));
    const warned = service.diagnostics().filter(({ severity }) => severity <= 2);
    expect(new Set(warned.map(({ range }) => range.start.line))).toEqual(slips);
    expect(service.after(/every missing 0/)).toBe(meant);
  });
});

test('every action on a circuit, and every one after it, leaves a d-DNNF with the same function', () => {
  const seen = new Set();
  forSeeds(RUNS, (random) => {
    const encoding = randomEncoding(random);
    const formula = randomFormula(random, encoding);
    const forgotten = forgottenIn(formula);
    const models = without(cnfModels(formula), forgotten);
    const count = models.length > 0 ? ` ${models.length} model` : 'unsatisfiable';
    let text = randomCircuit(random, encoding);
    for (let round = 0; round < 2; round++) {
      const before = inspectCircuit(text, encoding.variableCount, forgotten);
      expect(open(text, formula).summary()?.text).toContain(count);
      const edits = everyEdit(text, formula);
      for (const { title, edited } of edits) {
        seen.add(firstWords(title));
        const after = inspectCircuit(edited, encoding.variableCount, forgotten);
        const reopened = open(edited, formula);
        expect(after).toMatchObject({ models, decomposable: true, deterministic: true });
        expectExactNumbers(edited);
        expect(reopened.summary()?.text).toContain(count);
        if (before.smooth && models.length > 0) expect(after.smooth).toBe(true);
        if (/^(Prune all|Merge)/.test(title))
          expect(reopened.withCode('tseitin-artifact'), `${title}\n${edited}`).toEqual([]);
        expectSameLook(edited, text);
      }
      if (edits.length > 0) text = pick(random, edits).edited;
    }
  });
  expect([...seen].sort()).toEqual(['Forget the', 'Merge equal', 'Prune all', 'Prune this']);
});
