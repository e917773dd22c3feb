import { describe, expect, test } from 'vitest';
import { noisyOr } from '../../bench/editor-inputs.mjs';
import { at, open, rows, TWO_ANDS } from './support';

const CHAIN = 'p cnf 5 7\n4 -1 -2 0\n-4 1 0\n-4 2 0\n5 -4 -3 0\n-5 4 0\n-5 3 0\n1 3 0\n';
const starts = (found) => found.map(({ range }) => `${range.start.line}:${range.start.character}`);

describe('what shows by itself', () => {
  test('a definition is a diagnostic on its clauses, not faded while in use', () => {
    expect(open(TWO_ANDS).diagnostics()).toMatchObject([
      {
        code: 'tseitin-definition',
        message: 'Definition 5 ⇔ 1 ∧ 2',
        range: { start: at(1), end: at(3, 6) },
        tags: undefined,
      },
      { code: 'tseitin-definition', message: 'Definition 6 ⇔ 3 ∧ 4', range: { start: at(4), end: at(6, 6) } },
    ]);
  });

  test('an unused definition is faded and comes first', () => {
    expect(open(CHAIN).diagnostics()).toMatchObject([
      { message: 'Definition 5 ⇔ 4 ∧ 3, which nothing uses', tags: [1] },
      { tags: undefined },
    ]);
  });

  test('the notice that not all definitions are marked is a hint, and so stays out of Problems', () => {
    const found = open(noisyOr(600)).diagnostics();
    expect(found.filter(({ message }) => /are marked/.test(message))).toMatchObject([{ severity: 4 }]);
  });

  test('scattered clauses are related to their definition', () => {
    const [diagnostic] = open('p cnf 3 4\n3 -1 -2 0\n1 2 3 0\n-3 1 0\n-3 2 0\n').diagnostics();
    expect(starts(diagnostic.relatedInformation!.map(({ location }) => location))).toEqual(['3:0', '4:0']);
  });

  test('hints spell definitions with names, and the header sums up', () => {
    expect(open(`c 1 rain\nc 5$ wet\n${TWO_ANDS}`).hints()).toEqual([
      '2 4 kept + 2 Tseitin · 2 gates',
      '3 wet ⇔ rain ∧ 2',
      '6 6 ⇔ 3 ∧ 4',
      '9 wet ∨ 6',
    ]);
  });

  test('hints are only for the range, and fit a line', () => {
    const hints = open(`c 3 ${'long '.repeat(20)}\n${TWO_ANDS}`).inlayHints(rows(5, 6));
    expect(hints.map(({ label }) => label.length)).toEqual([43]);
  });

  test('several errors show at once, and the rest keeps working', () => {
    const service = open(`${TWO_ANDS}1 two 0\nk 1 2 0\n`);
    expect(service.diagnostics().slice(0, 2)).toMatchObject([
      { severity: 1, code: 'syntax', range: { start: at(8, 2), end: at(8, 5) } },
      { severity: 1, code: 'unsupported', range: { start: at(9) } },
    ]);
    expect(service.hints()).toEqual(['0 2 errors', '1 5 ⇔ 1 ∧ 2', '4 6 ⇔ 3 ∧ 4']);
    expect(new Set(service.actionsAt(1).map(({ disabled }) => disabled))).toEqual(new Set(['The formula has errors.']));
  });

  test('fewer than 500 diagnostics, errors first, with the true total; the other lines still work', () => {
    const service = open(`${noisyOr(600)}oops 0\n`);
    const diagnostics = service.diagnostics();
    expect(diagnostics.length).toBeLessThan(500);
    expect(diagnostics[0].code).toBe('syntax');
    expect(diagnostics[1].message).toContain('of 600 definitions');
    expect(service.hints().at(-1)).toBe('1798 1800 ⇔ 1798 ∧ 1799');
  });

  test.each([
    '[mysqld]\nport = 3306\n',
    '# OpenSSL\nHOME = .\n',
    '[client]\n!includedir /etc/mysql/\n',
    '',
    'c only a comment\n',
  ])('nothing is said of %j', (text) => {
    expect([open(text).diagnostics(), open(text).summary()]).toEqual([[], undefined]);
  });

  test('a file past a limit or in another format says so', () => {
    expect(open('p cnf 99999999999 1\n').diagnostics()).toMatchObject([{ code: 'limit' }]);
    expect(open('hello\n').diagnostics()).toMatchObject([{ code: 'syntax' }]);
  });
});

describe('hover and navigation', () => {
  test('a Tseitin variable', () => {
    expect(open(TWO_ANDS).hoverAt(7)).toBe(
      '**Variable 5** · Tseitin variable, defined by a gate (proved)\n\n`5 ⇔ 1 ∧ 2`\n\nIn 4 clauses: 2 positive, 2 negative.',
    );
  });

  test.each([
    ['c 5 wet', 'kept because of a name in a comment'],
    ['w 5 0.25', 'kept because of a weight other than 1'],
    ['c p show 1 2 3 4 5 0', 'kept because it is in the projection'],
    ['c p auxilliary 6 0', 'kept because it is not declared auxiliary'],
    ['c p auxilliary 5 0', 'Tseitin variable, declared by the formula (proved)'],
  ])('the role after %j, also on that line', (annotation, role) => {
    const service = open(`${TWO_ANDS}${annotation}\n`);
    expect(service.hoverAt(7)).toContain(role);
    if (annotation.includes('5')) expect(service.hoverAt(8, annotation.indexOf('5'))).toContain(role);
  });

  test('an input with weights', () => {
    const hover = open(`${TWO_ANDS}c p weight 1 1/4 0\nc p weight -1 -2 0\n`).hoverAt(1, 3);
    expect(hover).toContain('**Variable 1** · input\n\nWeights: `0.25` if true, `-2` if false.');
  });

  test('names stay text', () => {
    const service = open(`c 1 <img src=x>\nc 2 \`[a](command:b)\n${TWO_ANDS}`);
    expect(service.hoverAt(3)).toContain('`` 5 ⇔ <img src=x> ∧ `[a](command:b) ``');
    expect(service.hoverAt(3, 3)).toContain('**Variable 1** `<img src=x>`');
  });

  test('nothing on a closing 0 or a number in a comment', () => {
    const service = open(`${TWO_ANDS}c made in 1 day\n`);
    expect([service.hoverAt(1, 8), service.hoverAt(8, 10)]).toEqual([undefined, undefined]);
  });

  test('definition, references, highlights and outline', () => {
    const service = open(`${TWO_ANDS}c 1 rain\n`);
    expect(starts(service.definition(at(7, 2)))).toEqual(['4:0']);
    expect(starts(service.definition(at(2, 3)))).toEqual(['8:2']);
    expect(starts(service.references(at(7), true))).toEqual(['1:0', '2:0', '3:0', '7:0']);
    expect(starts(service.references(at(1), false))).toEqual(['7:0']);
    expect(service.highlights(at(7)).map(({ kind }) => kind)).toEqual([3, 3, 3, 2]);
    expect(service.symbols().map(({ name }) => name)).toEqual(['5 ⇔ rain ∧ 2', '6 ⇔ 3 ∧ 4']);
  });
});

describe('actions', () => {
  test('remove one unused definition, or all with the cascade', () => {
    expect(open(CHAIN).after(/Remove the/, 4)).toBe('p cnf 5 5\n4 -1 -2 0\n-4 1 0\n-4 2 0\n-5 0\n1 3 0\n');
    expect(open(CHAIN).after(/Remove all/, 4)).toBe('p cnf 5 3\n-4 0\n-5 0\n1 3 0\n');
  });

  test('a weighted or shown variable is not removed', () => {
    for (const annotation of ['w 5 0.3', 'c p show 1 2 3 5 0', 'c p show 5 0\nc p auxilliary 5 0']) {
      expect(
        open(CHAIN + annotation)
          .titlesAt(4)
          .join(),
      ).not.toMatch(/Remove|Eliminate/);
    }
  });

  test('eliminate by substitution, unless the formula would grow', () => {
    expect(open(TWO_ANDS).after(/Eliminate 5/, 1)).toBe('p cnf 6 6\n-5 0\n1 6 0\n2 6 0\n6 -3 -4 0\n-6 3 0\n-6 4 0\n');
    expect(open(`${TWO_ANDS}5 3 0\n5 4 0\n5 -3 -4 0\n`).titlesAt(1).join()).not.toContain('Eliminate');
  });

  test('an input that only a removed definition mentions stays counted', () => {
    expect(open('1 -2 -3 0\n-1 2 0\n-1 3 0').after(/Remove the/)).toBe('p cnf 3 1\n-1 0\n');
  });

  test.each([
    ['', 'p cnf 6 7\nc 5 x5\n'],
    ['c 5$ both\n', 'c 5 both\n'],
    ['c 5 _X5\n', 'c 5 _X5 (kept)\n'],
    ['c p show 1 2 3 4 0\n', 'c p show 1 2 3 4 5 0\n'],
    ['c p auxilliary 5 6 0\n', 'c p auxilliary 6 0\n'],
  ])('keep a variable after %j', (annotation, expected) => {
    expect(open(TWO_ANDS + annotation).after(/Keep/, 7)).toContain(expected);
  });

  test('a variable that has a name is not offered one', () => {
    expect(open(`${TWO_ANDS}c 5$ both\n`).titlesAt(7)).toContain('Keep variable both: mark its name as your own');
  });

  test('record the projection', () => {
    expect(open(TWO_ANDS).after(/Record/)).toBe(TWO_ANDS.replace('\n', '\nc p show 1 2 3 4 0\n'));
  });

  test('correct the header', () => {
    expect(open('c a\r\np cnf  2  9\r\n1 3 0\r\n').after(/Correct/, 1)).toBe('c a\r\np cnf  3 1\r\n1 3 0\r\n');
  });

  test('a repeated header is corrected both times', () => {
    expect(open('p cnf 2 9\np cnf 2 1\n1 3 0\n').after(/Correct/, 0)).toBe('p cnf 3 1\np cnf 3 1\n1 3 0\n');
  });

  test('a new header goes after a byte-order mark', () => {
    expect(open('\ufeff1 3 0\n').after(/header/, 0)).toBe('\ufeffp cnf 3 1\n1 3 0\n');
  });

  test('no light bulb follows the cursor through other lines', () => {
    expect(open(CHAIN).actions(rows(7), false)).toEqual([]);
  });
});
