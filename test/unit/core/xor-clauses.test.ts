import { describe, expect, it } from 'vitest';
import { conclude } from '../../../server/src/choice/conclude';
import { wish } from '../../../server/src/choice/wish';
import { cnfChunks } from '../../../server/src/formats/formula/write-cnf';
import { parse } from '../../../server/src/library/index';
import { workspace } from '../../support/command-line';
import { countText, open, problemsIn, pruneText } from '../../support/core';
import { holds, modelsOf, range, readNnf, without } from '../../support/oracle';
import { forSeeds, forSeedsAsync, someLiterals } from '../../support/tseitin-samples';
import { randomXorCnf, readXorCnf } from '../../support/xors';

const someVariables = (random, count) => someLiterals(random, count, 1 + random.below(count - 1)).map(Math.abs);
const listed = (models, variables) =>
  models.map((model) => String(variables.map((variable) => (holds(variable, model) ? variable : -variable)))).sort();
const sortedTexts = (models) => [...models].map(String).sort();
const LONG = 'p cnf 7 2\n1 2 0\nx1 -2 3 4 5 6 7 0\n';

describe('XOR clauses against brute force', () => {
  it('have their counts, models and marginals, with weights and evidence', () =>
    forSeedsAsync(100, async (random) => {
      const text = randomXorCnf(random, () => ['c p weight 2 3 0', 'c p weight -2 5 0']);
      const { count, models } = readXorCnf(text);
      const input = await parse(text, { defaultWeight: 0.5 });
      const [literal] = someLiterals(random, count, 1);
      const agreeing = models.filter((model) => holds(literal, model));
      const { modelCount, weightedCount } = input.counts({ assume: [literal] });
      expect([input.variableCount, input.warnings, modelCount]).toEqual([count, [], BigInt(agreeing.length)]);
      expect(Number(weightedCount) * 2 ** (count - 1)).toBeCloseTo(
        agreeing.reduce((sum, model) => sum + (holds(2, model) ? 3 : 5), 0),
      );
      expect(sortedTexts(input.models())).toEqual(listed(models, range(count, 1)));
      if (models.length === 0) return;
      expect(input.marginals().marginals.map((marginal) => Number(marginal.modelCount))).toEqual(
        range(count, 1).map((variable) => models.filter((model) => holds(variable, model)).length),
      );
    }));

  it('have their projection', () =>
    forSeedsAsync(100, async (random) => {
      let shown;
      const text = randomXorCnf(random, (count) => [`c p show ${(shown = someVariables(random, count)).join(' ')} 0`]);
      const { count, models } = readXorCnf(text);
      const hidden = range(count, 1).filter((variable) => !shown.includes(variable));
      const input = await parse(text);
      const expected = listed(
        without(models, hidden),
        shown.sort((a, b) => a - b),
      );
      expect(input.counts()).toEqual({
        modelCount: BigInt(models.length),
        projectedCount: BigInt(expected.length),
        verified: 'proved',
      });
      const circuit = input.prune({ project: true });
      expect([circuit.forgotten, circuit.variableCount]).toEqual([hidden, count]);
      for (const subject of [input, circuit]) expect(sortedTexts(subject.models())).toEqual(expected);
    }));

  it('are pruned to a circuit with no variable of ours, which reopens with its formula', () => {
    forSeeds(120, (random) => {
      const declaration = ['c p show', 'c p auxilliary', 'c', 'c'][random.below(4)];
      const cnf = randomXorCnf(random, (count) =>
        declaration === 'c' ? [] : [`${declaration} ${someVariables(random, count).join(' ')} 0`],
      );
      const { count, models } = readXorCnf(cnf);
      const forget = ['auto', 'detected', 'defined', 'none'][random.below(4)];
      const { text, sidecar, forgotten, ...report } = pruneText(
        cnf,
        {},
        { forget, smooth: random.below(2) === 0, project: false },
      );
      const mentioned = JSON.stringify([report.forgottenGroups, report.keptGroups, forgotten]).match(/\d+/g) ?? [];
      expect(mentioned.filter((variable) => Number(variable) > count)).toEqual([]);
      expect([report.variables, report.modelCount]).toEqual([count, `${models.length}`]);
      expect(JSON.parse(sidecar)).toMatchObject({ variables: count });
      expect(text).toMatch(
        new RegExp(`^nnf \\d+ \\d+ ${range(count + 1).findLast((variable) => !forgotten.includes(variable))}\\n`),
      );
      expect(without(modelsOf(readNnf(text), count), forgotten)).toEqual(without(models, forgotten));
      for (const companions of [{ sidecar }, { sidecar, cnf }, ...(forget === 'none' ? [{ cnf }] : [])]) {
        const shown = /c p show (.*)/.exec(cnf)?.[1].split(' ').map(Number) ?? [];
        // With a shown variable forgotten, only the formula may still have the projection.
        const needsFormula = !('cnf' in companions) && shown.some((variable) => forgotten.includes(variable));
        if (!needsFormula)
          expect(countText(text, companions)).toMatchObject({ variables: count, modelCount: `${models.length}` });
        expect(pruneText(text, companions, { project: false })).toMatchObject({
          variables: count,
          modelCount: `${models.length}`,
        });
      }
    });
  });

  it('are encoded with the same count', () =>
    forSeedsAsync(100, async (random) => {
      const text = randomXorCnf(random);
      const { count, models } = readXorCnf(text);
      const encoded = Buffer.concat([...cnfChunks(open(text).formula)]).toString();
      expect(encoded).not.toContain('x');
      const input = await parse(encoded);
      expect(input.counts().modelCount).toBe(BigInt(models.length));
      expect(sortedTexts(input.models())).toEqual(listed(models, range(count, 1)));
    }));
});

describe('XOR clauses', () => {
  it.each([
    ['p cnf 3 2\n1 2 0 x2\nc between\n3 0\n', '3', []],
    ['p cnf 2 1\nx\t-1 +2 0\n', '2', []],
    ['p cnf 2 1\nx1 1 0\n', '0', []],
    ['p cnf 2 1\nx1 -1 0\n', '4', []],
    ['p cnf 2 1\nx 0\n', '0', [/^2: an XOR clause of no literals is false/]],
    ['p cnf 2 1\nx1 2', '2', [/^2: the last clause has no closing 0/]],
    ['p cnf 3 2\n1 2\nx2 3 0\n', '3', [/^2: this clause has no closing 0/]],
    ['x1 -2 0\n', '2', [/^1: there is no 'p cnf' header/]],
  ])('are read in %j', (text, modelCount, warnings) => {
    expect(countText(text).modelCount).toBe(modelCount);
    expect(problemsIn(text, {}, 'warning')).toEqual(warnings.map((pattern) => expect.stringMatching(pattern)));
  });

  it('may be long', async () => {
    const length = 3000;
    const input = await parse(`p cnf ${length} 1\nx${range(length, 1).join(' ')} 0\n`);
    for (const subject of [input, input.prune({ forget: 'none', effort: 'low' })])
      expect(subject.count({ assume: [1, -length] })).toBe(2n ** BigInt(length - 3));
  });

  it('are one reason each in an explanation', async () => {
    const input = await parse(`${LONG.replace('7 2', '7 3')}x1 2 3 4 5 6 0\n`);
    expect(input.explain({ assume: [1, -7] })).toMatchObject({
      clauses: [
        { kind: 'xor', line: 3, literals: [1, -2, 3, 4, 5, 6, 7] },
        { kind: 'xor', line: 4, text: '1 ⊕ 2 ⊕ 3 ⊕ 4 ⊕ 5 ⊕ 6' },
      ],
      assumed: [-7],
    });
  });

  it('do not take the circuit of another parity', () => {
    const { text, sidecar } = pruneText(LONG, {}, { forget: 'none' });
    expect(problemsIn(text, { sidecar, cnf: LONG.replace('-2', '2') })).toEqual([
      expect.stringContaining('does not belong to this circuit'),
    ]);
  });

  it("keep the user's variables where a circuit refutes one of their links", () => {
    const { formula } = open(`${LONG}c p auxilliary 3 4 0\n`);
    const wished = wish(formula.variableCount, formula, {});
    const { forgotten, keptGroups } = conclude(wished, { refuted: [10], assumed: wished.wanted }, formula);
    expect([[...forgotten].join(''), keptGroups]).toEqual(['000000001111', [{ reason: 'refuted', variables: [3, 4] }]]);
  });

  it('count as one clause and one definition each on the command line, and leave room for --vars', () => {
    const { json } = workspace({ 'a.cnf': LONG });
    expect(json(['check', 'a.cnf'])).toMatchObject({ variables: 7, clauses: 2, problems: [] });
    expect(json(['gates', 'a.cnf'])).toMatchObject({
      variables: 7,
      gates: [{ kind: 'xor', output: 7, inputs: [1, 2, 3, 4, 5, 6], lines: [3] }],
      forgotten: [7],
    });
    // With the links it has 11 variables too.
    expect(json(['prune', 'a.cnf', '--vars', '11'])).toMatchObject({ variables: 11, modelCount: '768' });
    expect(json(['count', 'a.pruned.nnf'])).toMatchObject({ variables: 11, modelCount: '768' });
    expect(json(['check', 'a.pruned.nnf'])).toMatchObject({ formula: 'a.cnf', problems: [] });
  });
});
