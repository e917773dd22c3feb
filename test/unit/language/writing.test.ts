import { TextDocument } from 'vscode-languageserver-textdocument';
import { describe, expect, test } from 'vitest';
import { completions } from '../../../server/src/language/formula/completion';
import { shortCount, shortWeight } from '../../../server/src/language/wording';
import { countText } from '../../support/core';
import { applyEdits, at, open, rows, TWO_ANDS, TWO_ANDS_C2D, TWO_ANDS_D4 } from './support';

describe('mistakes', () => {
  test('a forgotten 0 is marked on its line, and the header is not to blame', () => {
    const service = open('p cnf 3 3\n1 2\n-1 3 0\n2 3 0\n');
    expect(service.diagnostics()).toMatchObject([{ code: 'missing-zero', severity: 1, range: { start: at(1) } }]);
    expect([service.titlesAt(0), service.titlesAt(1)]).toEqual([
      ['Add every missing 0 (1 line)'],
      ['Add the missing 0'],
    ]);
    expect(service.after(/missing 0/, 1)).toBe('p cnf 3 3\n1 2 0\n-1 3 0\n2 3 0\n');
  });

  test.each([
    ['p cnf 3 2\n1 2\n3 0\n2 3 0\n', 0],
    ['p cnf 3 2\n1 2\n0\n2 3\n0\n', 0],
    ['p cnf 3 2\n1 2\n-1 3 0\n2 3 0\n', 1],
    ['1 2\n3 0\n2 3 0\n', 1],
  ])('a clause may span lines: %j has %i suspects', (text, count) => {
    expect(open(text).withCode('missing-zero')).toHaveLength(count);
  });

  test('what is always true, repeated or contradicting is a quiet hint, and one action cleans up', () => {
    const service = open('p cnf 3 6\n1 -1 2 0\n1 2 1 0\n2 1 0\n3 0\n-3 0\n3 0\n');
    expect(
      service
        .diagnostics()
        .map(({ severity, range, message }) => `${severity} ${range.start.line}:${range.start.character} ${message}`),
    ).toEqual([
      '4 5:0 This unit contradicts the one on line 5, so the formula has no model.',
      '4 1:0 This clause is always true: it has both signs of 1.',
      '4 2:4 This clause has 1 already.',
      '4 3:0 This clause repeats the one on line 3.',
      '4 6:0 This clause repeats the one on line 5.',
    ]);
    expect(service.after(/Clean up/)).toBe('p cnf 3 3\n1 2 0\n3 0\n-3 0\n');
    expect(service.after(/contradicting unit, which changes/, 5)).not.toContain('-3');
  });

  test('a bare header is completed', () => {
    expect(open('p cnf\n1 -3 0\n').after(/Complete the header/)).toBe('p cnf 3 1\n1 -3 0\n');
  });

  test.each([
    ['c 3 c\nc 4 d\np cnf 1 5\n1 2 0\n', 2, 'p cnf 4 1'],
    ['p cnf 2 1\nc varname 3 c\n1 2 0\n', 0, 'p cnf 3 1'],
    ['c 3 c\nc 2024 was a good year\n1 2 0\n', 0, 'p cnf 3 1'],
    ['c 3 c\np cnf\n1 2 0\n', 1, 'p cnf 3 1'],
    ['c 1 a\nc 2 b\n', 0, 'p cnf 2 0'],
    ['p cfn 3 1\n1 2 0\n', 0, 'p cnf 3 1'],
    ['p cfn\n1 2 0\n', 0, 'p cnf 2 1'],
    ['P CNF 3 1\n1 2 0\n', 0, 'p cnf 3 1'],
    ['pcnf 3 1\n1 2 0\n', 0, 'p cnf 3 1'],
    ['p cn 3 1\n1 2 0\n', 0, 'p cnf 3 1'],
    ['p dfn 3 1\n1 2 0\n', 0, 'p dnf 3 1'],
  ])('the header of %j is mended, with the variables that have only a name', (text, row, header) => {
    const mended = open(text).after(/header/, row);
    expect([/^p.*/im.exec(mended)![0], open(mended).diagnostics()]).toEqual([header, []]);
  });

  test('names alone are a formula that lacks its header, and another format is not taken for a slip', () => {
    expect(open('c 1 a\nc 2 b\n').diagnostics()).toMatchObject([{ code: 'header', severity: 2 }]);
    expect(open('c a note\n').diagnostics()).toEqual([]);
    expect(open('p edge 3 1\n1 2 0\n').titlesAt(0)).toEqual([]);
  });
});

describe('reading', () => {
  test('a clause with names is spelt out', () => {
    const hints = open('c 1 rain\nc 2 wet\np cnf 4 6\n-1 2 0\n-1 -3 2 4 0\n1 2 3 0\n-1 -2 0\n-2 0\n3 4 0\n').hints();
    expect(hints.slice(1)).toEqual([
      '3 rain → wet',
      '4 rain ∧ 3 → wet ∨ 4',
      '5 rain ∨ wet ∨ 3',
      '6 ¬(rain ∧ wet)',
      '7 ¬wet',
    ]);
  });

  test.each([
    [TWO_ANDS, undefined, '5 -5 -5 6 -6 -6 5 6'],
    [TWO_ANDS_C2D, TWO_ANDS, '6 -6 6 5 -5 5'],
    [TWO_ANDS_D4, TWO_ANDS, '6 -6 5 -5 6'],
  ])('the Tseitin literals, and only they, are marked', (text, formula, literals) => {
    const document = TextDocument.create('', '', 0, text);
    expect(
      open(text, formula)
        .markedLiterals(rows(0, 99))
        .map(({ range }) => document.getText(range))
        .join(' '),
    ).toBe(literals);
  });

  test('of a clause that spans rows, only the rows that are asked for are read', () => {
    const service = open(`${TWO_ANDS}2\n${'1\n5\n'.repeat(2000)}0\n`.replace('6 7', '6 8'));
    expect(service.markedLiterals(rows(100, 103)).map(({ range }) => range.start.line)).toEqual([100, 102]);
    const highlighted = service.highlights(at(2000)).map(({ range }) => range.start.line);
    expect([highlighted.slice(0, 5), highlighted.at(-1)]).toEqual([[1, 2, 3, 7, 1500], 2500]);
  });

  test("a definition's clauses fold", () => {
    expect(open(TWO_ANDS).folds()).toEqual([
      { startLine: 1, endLine: 3 },
      { startLine: 4, endLine: 6 },
    ]);
  });

  test('a name in the outline cannot become an icon', () => {
    expect(open(`c 1 $(alert)\n${TWO_ANDS}`).symbols()[0].name).toBe('5 ⇔ $\u200b(alert) ∧ 2');
  });

  test('short numbers are rounded', () => {
    expect([8_589_934_592n, 99_960_000n, 12_340_000n, 9_999_999n].map(shortCount)).toEqual([
      '8.6e9',
      '1.0e8',
      '1.2e7',
      '9,999,999',
    ]);
    expect(['0.123456', '9.99996e-400', '-12'].map(shortWeight)).toEqual(['0.1235', '1e-399', '-12']);
  });
});

describe('rename', () => {
  const renamed = (text, position, name) => applyEdits(text, open(text).rename(position, name));

  test.each([
    ['', at(1, 3), 'p cnf 6 7\nc 1 new name\n'],
    ['c 1 old\n', at(1, 3), '\nc 1 new name\n'],
    ['c varname 1 old\n', at(8, 14), '\nc varname 1 new name\n'],
    ['', at(7), 'p cnf 6 7\nc 5$ new name\n'],
    ['c 5 _X5\n', at(7), '\nc 5$ new name\n'],
  ])('after %j gives or changes a name, and no role', (comment, position, expected) => {
    const text = renamed(TWO_ANDS + comment, position, 'new name');
    expect(text).toContain(expected);
    expect(open(text).summary()).toEqual(open(TWO_ANDS).summary());
  });

  test.each(['', '12', '-a', 'a\n1 0', 'rain'])('refuses the name %j', (name) => {
    expect(() => renamed(`${TWO_ANDS}c 2 rain\n`, at(1, 3), name)).toThrow(/one line of text|has that name/);
  });

  test('never changes what is forgotten', () => {
    expect(() => renamed(`${TWO_ANDS}c 5 wet\n`, at(8, 5), 'aux1')).toThrow(/whether variable 5 is forgotten/);
    const input = `${TWO_ANDS}c 1 wet\n`;
    expect(renamed(renamed(input, at(8, 5), 'aux1'), at(8, 5), 'wet')).toBe(input);
  });

  test('a long name is whole in its own hover and in the tooltip of a hint', () => {
    const name = 'N_100000__F_100001_'.repeat(4);
    const service = open(`${TWO_ANDS}c 1 ${name}\n`);
    expect(service.hoverAt(8, 10)).toContain(name);
    expect(service.inlayHints(rows(1, 3))[0].tooltip).toContain(name);
  });

  test('starts from the present name', () => {
    expect(open(`${TWO_ANDS}c 1 rain\n`).prepareRename(at(1, 3))).toEqual({
      range: { start: at(1, 2), end: at(1, 4) },
      placeholder: 'rain',
    });
  });
});

describe('completion', () => {
  const offered = (before, after = '') => {
    const document = TextDocument.create('', '', 0, before + after);
    return completions(document, document.positionAt(before.length), false).items;
  };

  test('a header gets the true figures', () => {
    expect(offered('p', '\n1 -4 0\n2 0\n').map(({ textEdit }) => textEdit!.newText)).toEqual(['p cnf 4 2']);
  });

  test('every line that is offered has help and can be read', () => {
    const items = offered('p cnf 2 0\n');
    expect(items.map(({ label }) => label)).toEqual(
      expect.arrayContaining(['c p show', 'c p weight', 'c p auxilliary']),
    );
    for (const { detail, textEdit } of items)
      expect([detail!.length > 20, countText(`p cnf 2 0\n${textEdit!.newText}\n`).modelCount]).toEqual([true, '4']);
  });

  test.each([
    ['c p ', 3],
    ['c p w', 1],
    ['c', 0],
    ['c plain words', 0],
    ['1 ', 0],
    ['p', 0],
  ])('%j gets %i', (typed, count) => {
    expect(offered(`p cnf 2 0\n${typed}`)).toHaveLength(count);
  });
});
