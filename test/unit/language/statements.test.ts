import { describe, expect, test } from 'vitest';
import { parseText } from '../../../server/src/formats/parse';
import { findAnswers } from '../../../server/src/language/live/find-answers';
import { infixCompletions } from '../../../server/src/language/source/infix-completion';
import { Text } from '../../../server/src/language/text';
import { caseText } from '../../support/command-line';
import { countText } from '../../support/core';
import { randomStatements, weightOf } from '../../support/statements';
import { forSeeds } from '../../support/tseitin-samples';
import { answered, applyEdits, at, open, rows } from './support';

const COOLING = caseText('cooling.boole');

function assuming(text, name, value) {
  const service = answered(text);
  const [variable] = [...service.roster.names].find(([, own]) => own.name === name);
  service.inquiry.setEvidence(service.inquiry.reply({ kind: 'choice', variable, choice: `${value}` }).evidence);
  return service;
}

describe('infix statements in the editor', () => {
  test('each definition has its probability, by itself and given the formula', () => {
    expect(answered(COOLING).hints()).toEqual([
      '1 28 models · weighted 0.2159 · 5 variables · 3 definitions',
      '4 P = 0.28 (0.8016 given the formula)',
      '5 P = 0.28 (0.8016 given the formula)',
      '6 P = 0.208 (0.9633 given the formula)',
    ]);
    expect(answered('0.5::a; 0.5::b; g := a & b').hints()[1]).toBe('0 P = 0.25');
    expect(answered('g := a & b; a').hints()[1]).toBe('0 share of the models: 0.5');
  });

  test('those probabilities are right', () =>
    forSeeds(60, (random) => {
      const { content, defined, worlds, isWeighted } = randomStatements(random);
      const [service, models] = [answered(content), worlds.filter(({ isModel }) => isModel)];
      const hints = service.inlayHints(rows(0, 1e6)).filter(({ tooltip }) => /^(Probability|True)/.test(`${tooltip}`));
      expect(hints).toHaveLength(isWeighted || models.length > 0 ? defined.length : 0);
      const inOrder = [...service.roster.names.values()]
        .map(({ name }) => name)
        .filter((name) => defined.includes(name));
      hints.forEach(({ tooltip }, index) => {
        const share = (all) => weightOf(all.filter(({ values }) => values[inOrder[index]])) / weightOf(all);
        const [alone, among] = [/(\S+) by itself/, /(\S+) (among|of) the models/].map(
          (pattern) => pattern.exec(`${tooltip}`)?.[1],
        );
        if (isWeighted) expect(Number(alone)).toBeCloseTo(share(worlds), 11);
        if (among || !isWeighted) expect(Number(among)).toBeCloseTo(share(models), 11);
      });
    }));

  test.each([
    ['a formula with an error', 'g & & h;', ['0.02', '0.98', '0.5']],
    ['a definition that is being typed', 'new := g |', ['0.02', '0.98', '0.5']],
    ['a name that has no probability yet', 'new := g | d;', ['0.02', '0.98', '0.5']],
    ['a second definition', 'g := a;', ['0.5']],
    ['a second definition with an error', 'h := ;', ['0.02', '0.5']],
    ['a second probability', '0.3::c;', ['0.02', '0.98']],
    ['a probability out of range', '3::a;', ['0.5']],
    ['a ring', 'x := y & a; y := x;', ['0.02', '0.98', '0.5']],
  ])('beside %s, the definitions that it does not touch keep their hints', (_, last, priors) => {
    const content = `0.1::a; 0.2::b; 0.5::c;\ng := a & b;\nh := !g;\nk := c;\n${last}`;
    const service = open(content);
    const options = { isBudgeted: true, nextMonitor: () => () => {}, checks: [] };
    service.inquiry.setAnswers(findAnswers(parseText(content) as any, options, () => {}));
    expect(service.hints().flatMap((hint) => /P = (\S+)/.exec(hint)?.[1] ?? [])).toEqual(priors);
  });

  test('a model that is shown has no defined name', () => {
    const { model } = answered(COOLING).inquiry.reply({ kind: 'best', weighting: 0 });
    expect(model.literals.map(Math.abs)).toEqual([1, 2, 3, 4, 5]);
  });

  test('a defined name is evidence, which the hints follow and the file can take', () => {
    const service = assuming(COOLING, 'no_flow', false);
    expect(service.hints()[0]).toContain('4 models, weighted 0.00792 given ¬no_flow');
    expect(service.hints()[3]).toBe('6 P = 0.208 (0 given the evidence)');
    for (const text of [COOLING, COOLING.replace(/;\n$/, ' % the top')]) {
      const { edits } = assuming(text, 'no_flow', false).inquiry.reply({ kind: 'edits' });
      expect(countText(applyEdits(text, edits)).weightedCount).toBe('0.00792');
    }
  });

  test('hovers give a definition, an event and a count', () => {
    const service = answered(COOLING);
    expect(service.hoverAt(8, 1)).toMatch(/`no_flow := atleast\(2, pump_a, pump_b, motor_c\)`.*`0.208`.*24\*\* of 28/s);
    expect(service.hoverAt(4, 21)).toContain('`0.1` if true, `0.9` if false');
    expect(service.hoverAt(6, 13)).toMatch(/12 models\*\* over its 4 variables.*`0.208`/s);
  });

  test('a name leads to its definition or its probability, and the outline has each statement', () => {
    const service = open(COOLING);
    expect([at(8, 1), at(8, 11)].map((from) => service.definition(from)[0].range.start)).toEqual([at(6), at(2, 6)]);
    expect(
      service
        .symbols()
        .slice(4)
        .map(({ name, detail }) => `${name}: ${detail}`),
    ).toEqual([
      'valve: 1e-2',
      'pump_a: motor_a | power',
      'pump_b: motor_b | power',
      'no_flow: atleast(2, pump_a, pump_b, motor_c)',
      'no_flow | valve: holds',
    ]);
  });

  test('renaming leaves bounds, probabilities and counting words alone, and reaches past an error', () => {
    const renamed = (text, position, name) => applyEdits(text, open(text).rename(position, name));
    expect(renamed('exactly | exactly(1, exactly)', at(0), 'x')).toBe('x | exactly(1, x)');
    expect(renamed('0.5::2; atmost(2, 2)', at(0, 5), 'x')).toBe('0.5::x; atmost(2, x)');
    expect(renamed('g := a; b & & g; atleast(g)', at(0), 'h')).toBe('h := a; b & & h; atleast(h)');
  });

  test('each missing probability is an error at its name, and the models are still counted', () => {
    const service = answered('0.5::a;\ng := a | b;\ng & c');
    expect(service.diagnostics()).toMatchObject([
      { severity: 1, range: { start: at(1, 9), end: at(1, 10) } },
      { severity: 1, range: { start: at(2, 4) } },
    ]);
    expect(service.hints()).toEqual([
      '0 3 models · a probability is missing · 3 variables · 1 definition',
      '1 share of the models: 1',
    ]);
    expect(parseText('0.5::a; b').problems).toEqual([]);
  });

  test.each([
    ['0.1::rain; wet := rain;\nw‸', false, ['rain', 'wet', 'true', 'false', 'exactly', 'atleast', 'atmost']],
    ['atmost(1, a, ‸', true, ['a', 'true', 'false', 'exactly', 'atleast', 'atmost']],
    ['a & ‸', false, []],
    ['a; 0.‸', true, []],
    ['a % a‸', true, []],
  ])('completion in %j', (marked, isAskedFor, labels) => {
    const typed = marked.replace('‸', '').split('\n');
    const position = at(typed.length - 1, typed.at(-1)!.length);
    const { items } = infixCompletions(new Text('', typed.join('\n')), position, true, isAskedFor);
    expect(items.map(({ label }) => label)).toEqual(labels);
  });
});
