import { describe, expect, test } from 'vitest';
import { caseText } from '../../support/command-line';
import { holds, modelsOfClauses, range } from '../../support/oracle';
import { forSeeds, randomProblem } from '../../support/tseitin-samples';
import { answered, rows, TWO_ANDS, TWO_ANDS_C2D } from './support';

const VECTOR =
  'c 2 q\np cnf 2 1\nc p weight 1 0.25 0\nc p weight -1 0.75 0\nc p weight 2 1;1 0\nc p weight -2 1;0 0\n1 2 0\n';

describe('live answers', () => {
  test.each([
    [TWO_ANDS, '7 models · 4 kept + 2 Tseitin'],
    [
      'p cnf 3 1\nc p show 1 2 0\nc p weight 1 0.25 0\nc p weight -1 0.5 0\n1 2 3 0\n',
      '7 models · 4 projected · weighted 1.5 ·',
    ],
    [VECTOR, '3 models · 2 weighted counts'],
    [caseText('opposite-units.cnf'), 'unsatisfiable · '],
    [caseText('complex-weights.cnf'), ' models · '],
  ])('head the summary and the hint of %j', (text, expected) => {
    const service = answered(text);
    expect(service.summary()!.text).toContain(expected);
    expect(service.hints()[0]).toContain(expected);
  });

  test('every variable has its true count in the hover, in a formula and in its circuit', () => {
    forSeeds(60, (random) => {
      const { cnf, nnf, clauses, variableCount } = randomProblem(random);
      const models = modelsOfClauses(clauses, variableCount);
      for (const [text, formula] of models.length > 0 ? [[cnf], [nnf, cnf]] : []) {
        const service = answered(text, formula);
        const hovers = text
          .split('\n')
          .flatMap((row, line) => Array.from(row.matchAll(/\S+/g), ({ index }) => service.hoverAt(line, index)));
        const found = hovers.flatMap((hover) => /^\*\*Variable (\d+)/.exec(hover ?? '')?.[1] ?? []).map(Number);
        expect(found).not.toEqual([]);
        for (const variable of range(variableCount, 1).filter((other) => found.includes(other))) {
          const count = models.filter((model) => holds(variable, model)).length;
          expect(hovers.find((hover) => hover?.startsWith(`**Variable ${variable}**`))).toContain(
            `in **${count}** of ${models.length} model`,
          );
        }
      }
    });
  });

  test('a hover gives the probability by the weights, labelled in a vector', () => {
    expect(answered(caseText('sprinkler.cnf')).hoverAt(2, 2)).toContain(
      'True in **3** of 4 models. Weighted probability: `0.52`',
    );
    const hover = answered(VECTOR).hoverAt(6, 2);
    expect(hover).toContain('Weighted probability:\n- weighting 1: `0.8`\n- weighting 2 (q): `1`');
    expect(hover).toContain('- weighting 2 (q): `1` if true, `0` if false');
    expect(answered(TWO_ANDS_C2D, TWO_ANDS).hoverAt(1, 2)).toContain('True in **5** of 7 models');
  });

  test('weights that leave no probability still give counts', () => {
    const hover = answered('p cnf 1 0\nc p weight 1 0 0\nc p weight -1 0 0\n').hoverAt(1, 11);
    expect(hover).toContain('True in **1** of 2 models. Probability, without the weights: `0.5`');
  });

  test('what is always true or always false is marked', () => {
    const service = answered('c 1 base\np cnf 3 4\n1 3 0\n1 -3 0\n-2 3 0\n-2 -3 0\n');
    expect(service.markedLiterals(rows(0, 9)).map(({ always }) => always)).toEqual([true, true, true, false, false]);
    expect(service.hints()).toEqual(expect.arrayContaining(['0 always true', '4 (2 is always false)']));
    expect(service.hoverAt(4, 1)).toContain('**Always false**');
    expect(service.summary()!.details).toEqual(
      expect.arrayContaining(['Always true (1): base.', 'Always false (1): 2.']),
    );
  });

  test('past the budget, what is known stays and the rest is offered', () => {
    const [none, some] = [0, 1].map((questions) => answered(TWO_ANDS, undefined, questions));
    expect([none.summary(), some.summary()]).toMatchObject([
      { isOverBudget: true, text: '4 kept + 2 Tseitin · 2 gates' },
      { isOverBudget: true, text: '7 models · 4 kept + 2 Tseitin · 2 gates' },
    ]);
    expect(none.inlayHints(rows(0))[0].label[1]).toMatchObject({ command: { command: 'tseitin.count' } });
    expect(some.hoverAt(1)).toContain('not counted within the budget');
  });
});
