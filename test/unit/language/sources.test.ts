import { describe, expect, test } from 'vitest';
import { caseText } from '../../support/command-line';
import { pruneText } from '../../support/core';
import { cnfModels } from './oracle';
import { answered, applyEdits, at, open, rows } from './support';

describe('a source in the editor', () => {
  test.each([
    ['two-ands.boole', '1 7 models · 4 variables'],
    ['two-ands.dnf', '1 7 models · 4 variables'],
    ['full-adder.aag', '0 8 models · 5 variables'],
  ])('%s has its count, and nothing about helpers', (name, hint) => {
    const service = answered(caseText(name));
    expect([service.hints()[0], service.diagnostics()]).toEqual([hint, []]);
  });

  test('an AIGER gate has a hint and a hover', () => {
    const service = answered('aag 4 2 0 1 2\n4\n2\n9\n\n8 7 2\n6 2 5\ni0 b\ni1 a\n');
    expect(service.hints().slice(1)).toEqual(['3 ¬g8', '5 g8 ⇔ ¬g6 ∧ a', '6 g6 ⇔ a ∧ ¬b']);
    expect(service.hoverAt(5, 0)).toContain('`¬(a ∧ ¬b) ∧ a`');
  });

  test('a name of an infix formula is found and renamed, and never merged with another', () => {
    const text = 'ab & a % a\n| !a';
    const service = open(text);
    expect(service.references(at(1, 3), true).map(({ range }) => range.start)).toEqual([at(0, 5), at(1, 3)]);
    expect(service.definition(at(1, 3))[0].range.start).toEqual(at(0, 5));
    expect(applyEdits(text, service.rename(at(0, 5), 'rain'))).toBe('ab & rain % a\n| !rain');
    for (const name of ['ab', 'x | y', '', '⊤']) expect(() => service.rename(at(0, 5), name)).toThrow(/name/);
  });

  test('an error has its place, and there is no count', () => {
    const service = open('a &\n (b | | c)');
    expect(service.diagnostics()).toMatchObject([{ severity: 1, range: { start: at(1, 6), end: at(1, 7) } }]);
    expect(service.hints()).toEqual(['0 1 error']);
  });

  test('the hover on a subformula gives its count over its own variables', () => {
    const service = answered('(a & b) | !(c | d | e) | (f & !f)');
    expect([3, 10, 14, 28, 8].map((character) => service.hoverAt(0, character))).toEqual([
      '`a & b`\n\n**1 model** over its 2 variables.',
      '`!(c | d | e)`\n\n**1 model** over its 3 variables.',
      '`c | d | e`\n\n**7 models** over its 3 variables.',
      '`f & !f`\n\n**0 models** over its 1 variable, so it is never true.',
      '`(a & b) | !(c | d | e) | (f & !f)`\n\n**22 models** over its 6 variables.',
    ]);
  });

  test.each([
    ['two-ands.boole', at(1, 1), '**Variable 1** `a`\n\nTrue in **5** of 7'],
    ['two-ands.dnf', at(2, 0), '**Variable 1**\n\nTrue in **5** of 7'],
    ['full-adder.aag', at(17, 4), '**Variable 5** `carry_out`\n\nTrue in **4** of 8'],
  ])('a variable of %s has its models', (name, { line, character }, text) => {
    expect(answered(caseText(name)).hoverAt(line, character)).toContain(text);
  });

  test('what is always true is marked, and a term gets its forgotten 0', () => {
    expect(
      answered('a & (b | a)')
        .markedLiterals(rows(0))
        .map(({ range }) => range.start.character),
    ).toEqual([0, 9]);
    expect(open('p dnf 3 2\n1 2\n3 0\n').after(/missing 0/, 1)).toBe('p dnf 3 2\n1 2 0\n3 0\n');
  });

  test('its circuit has its names, with the source or only the sidecar', () => {
    const source = caseText('two-ands.boole');
    const { text, sidecar } = pruneText(source);
    for (const formula of [source, undefined]) {
      const service = open(text, formula, { sidecar: { sidecar: JSON.parse(sidecar), name: 'a.json' } });
      expect([service.diagnostics(), service.hints()]).toEqual([
        [],
        expect.arrayContaining(['0 6 ops · 7 models · 0 artifacts', '1 a']),
      ]);
    }
  });
});

describe('definitions of any shape in the editor', () => {
  const cnf = caseText('majority-and-aoi-gates.cnf');

  test('are named by a hover on the header, and shown as formulas with the setting', () => {
    expect(open(cnf).hoverAt(1)).toContain("define 2 more: set tseitin.forget to 'defined'");
    expect(open(cnf, undefined, { forget: 'defined' }).hints().slice(1)).toEqual([
      '2 4 ⇔ (1 ∧ 2) ∨ (1 ∧ 3) ∨ (2 ∧ 3)',
      '8 5 ⇔ (1 ∧ 2) ∨ ¬3',
    ]);
  });

  test('can be removed when unused, unless their clauses say more', () => {
    const unused = cnf.replace('4 5 0', '1 2 0');
    expect(cnfModels(open(unused, undefined, { forget: 'defined' }).after(/Remove all/, 1))).toHaveLength(
      cnfModels(unused).length,
    );
    const partial = open('p cnf 3 3\n3 1 0\n-3 -2 0\n3 -1 2 0\n', undefined, { forget: 'defined' });
    expect([partial.withCode('tseitin-definition').length, partial.titlesAt(1).join()]).toEqual([
      1,
      expect.not.stringMatching(/Remove|Eliminate/),
    ]);
  });

  test('are forgotten in place in a circuit', () => {
    const { text } = pruneText(cnf, {}, { forget: 'none', until: 'forget' });
    const edited = open(text, cnf, { forget: 'defined' }).after(/Forget the Tseitin variables \(2\)/);
    for (const forget of ['defined', undefined])
      expect(open(edited, cnf, { forget }).summary()!.text).toContain('7 models');
  });
});
