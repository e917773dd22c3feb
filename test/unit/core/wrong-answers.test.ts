// Release 0.1.0 answered these wrongly, with no word.
import { describe, expect, it } from 'vitest';
import { Answers } from '../../../server/src/library/answers';
import { caseText } from '../../support/command-line';
import { countText, open, pruneText } from '../../support/core';
import { range } from '../../support/oracle';
import { cnfText } from '../../support/tseitin-samples';

it.each(['low', 'normal', 'high'])('no model is lost beside a part that has none, at the effort %s', (effort) => {
  const byD4 = '14431874414880998260513134146331955167232';
  expect(pruneText(caseText('lost-models.cnf'), {}, { effort }).modelCount).toBe(byD4);
  expect(countText(caseText('lost-models.cnf')).modelCount).toBe(byD4);
});

describe('a declared variable in a long clause that is not defined', () => {
  const text = caseText('undefined-proved.cnf');

  it('is kept, and named in the warning', () => {
    const { forgotten, warnings } = pruneText(text, {}, { effort: 'low' });
    expect(forgotten).not.toContain(8);
    expect(warnings.map(({ message }) => message).join()).not.toMatch(/variables? 0\b/);
  });

  it('counts the same before and after other questions', () => {
    const answers = new Answers(open(text));
    const assume = [...range(334, 9).map((variable) => -variable), 343];
    const before = answers.count({ assume });
    answers.marginals({ assume });
    expect([before, answers.count({ assume })]).toEqual([2n, 2n]);
  });
});

it('a long clause is projected, whatever ties its hidden literals to the others', () => {
  const [size, all] = [600, range(1200, 1)];
  const shown = `c p show ${range(size, 1).join(' ')} 0`;
  const projected = (clauses) => countText(cnfText({ variableCount: 2 * size, clauses }, [shown])).projectedCount;
  expect(projected([all])).toBe(`${2n ** 600n}`);
  expect(projected([all, ...range(size, 1).map((kept) => [kept, -kept - size])])).toBe(`${2n ** 600n - 1n}`);
});
