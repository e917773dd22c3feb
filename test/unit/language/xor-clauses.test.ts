import { describe, expect, test } from 'vitest';
import { pruneText } from '../../support/core';
import { range } from '../../support/oracle';
import { forSeeds } from '../../support/tseitin-samples';
import { randomXorCnf, readXorCnf } from '../../support/xors';
import { answered, applyEdits, at, open } from './support';

const LONG = 'p cnf 6 2\n1 2 0\nx1 -2 3 4 5 6 0\n';

describe('XOR clauses in the editor', () => {
  test('are one clause and one definition each, with nothing about their links', () => {
    const service = answered(LONG);
    expect(service.hints()).toEqual(['0 24 models · 5 kept + 1 Tseitin · 1 gate', '2 6 ⇔ 1 ⊕ 2 ⊕ 3 ⊕ 4 ⊕ 5']);
    expect(service.summary()!.details).toEqual(
      expect.arrayContaining(['6 variables and 2 clauses.', '1 Tseitin variable defined by a gate (proved).']),
    );
  });

  test('have hovers, references and names, also for the literal that touches the x', () => {
    const service = answered(LONG);
    expect(service.hoverAt(2, 1)).toMatch(/Variable 1.*True in \*\*16\*\* of 24.*1 positive, 0 negative, 1 XOR/s);
    expect(service.references(at(1), true).map(({ range }) => range.start)).toEqual([at(1), at(2, 1)]);
    expect(applyEdits(LONG, service.rename(at(2, 1), 'rain'))).toContain('\nc 1 rain\n');
    expect(open('p cnf 2 1\nc 1 a\nc 2 b\nx1 -2 0\nx-2 1 0\n').hints()).toContain('4 ¬b ⊕ a');
  });

  test('are not taken for clauses that repeat or are always true', () => {
    expect(open('p cnf 3 4\n1 2 0\nx1 2 0\nx1 -1 3 0\nx2 2 1 0\n').withCode('redundant')).toEqual([]);
  });

  test('are counted by the fix for a header, and end a clause that lacks its 0', () => {
    expect(open(LONG.replace('6 2', '5 9')).after(/Correct the header/)).toBe(LONG);
    expect(open(LONG.replace('2 0', '2')).after(/Add the missing 0/, 1)).toBe(LONG);
  });

  test('keep their count, and an exact header, through every action', () => {
    let applied = 0;
    forSeeds(150, (random) => {
      const text = randomXorCnf(random);
      const { count, announced, models } = readXorCnf(text);
      const service = open(text);
      for (const { title, edit } of range(announced + 1).flatMap((row) => service.actionsAt(row))) {
        if (title.includes('changes the count')) continue;
        const edited = readXorCnf(applyEdits(text, edit()));
        expect([edited.count, edited.announced, edited.models.length], title).toEqual([
          count,
          edited.tests.length,
          models.length,
        ]);
        applied++;
      }
    });
    expect(applied).toBeGreaterThan(500);
  });

  test('leave no link in the header of a circuit that is edited in place', () => {
    const { text } = pruneText(LONG, {}, { forget: 'none' });
    const edited = open(text, LONG).after(/Forget the Tseitin variables? \(1\)/);
    expect(edited).toMatch(/^nnf \d+ \d+ 5\n/);
    expect(open(edited, LONG).summary()!.text).toContain('24 models');
  });
});
