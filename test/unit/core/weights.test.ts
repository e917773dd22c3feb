import { describe, expect, it } from 'vitest';
import { countText, pruneText } from '../../support/core';
import { holds, modelsOfClauses, range, without } from '../../support/oracle';
import { cnfText, forSeeds, randomProblem } from '../../support/tseitin-samples';

describe('weighted counts', () => {
  it.each([
    [
      'competition',
      'p cnf 2 1\nc p weight 1 1/4 0\nc p weight -1 7.5e-1 0\nc p weight 2 2 0\nc p weight -2 3 0',
      '2.75',
    ],
    ['a missing sign', 'p cnf 2 1\nc p weight -1 0.2 0', '1.8'],
    ['2020', 'p wcnf 2 1\nw 1 0.5 0\nw -2 0.25 0', '1.625'],
    ['Cachet', 'p cnf 2 1\nw 1 0.3\nw\t2\t-1', '1.3'],
    ['miniC2D', 'c weights 0.1 0.9 0.2 0.8\np cnf 2 1', '0.28'],
    ['vectors', 'p cnf 2 1\nc p weight 1 0.5;1.0 0\nc p weight -1 0.5;0.0 0', '1.5;2'],
    ['weights that sum to 0', 'p cnf 2 1\nc p weight 2 -3 0\nc p weight -2 3 0', '-3'],
    [
      'cancellation',
      'p cnf 2 1\nc p weight 1 1e30 0\nc p weight -1 -2e30 0\nc p weight 2 1 0\nc p weight -2 1.000000000000000000000000000001 0',
      '1',
    ],
    ['a projection', 'p pcnf 2 1 1\nvp 1 0\nc p weight 1 0.1 0\nc p weight -1 0.2 0', '0.3'],
  ])('read %s', (_, head, weightedCount) => {
    expect(countText(`${head}\n1 2 0\n`).weightedCount).toBe(weightedCount);
  });

  it.each([
    ['0.001', '1e-15000'],
    ['-0.001', '1e-15000'],
    ['1e300', '1e+1500000'],
  ])('neither underflow nor overflow with 5,000 weights of %s', (weight, weightedCount) => {
    const variables = range(5000, 1);
    const lines = variables.flatMap((variable) => [
      `c p weight ${variable} ${weight} 0`,
      `c p weight -${variable} 0 0`,
    ]);
    expect(
      countText(cnfText({ variableCount: 5000, clauses: variables.map((variable) => [variable]) }, lines))
        .weightedCount,
    ).toBe(weightedCount);
  });

  it('agree with brute force, before and after pruning', () => {
    forSeeds(200, (random) => {
      const { cnf, nnf, clauses, variableCount } = randomProblem(random);
      const lowest = random.below(2) ? -4 : 0;
      const literals = range(variableCount, 1)
        .filter(() => random.below(2))
        .flatMap((variable) => [variable, -variable]);
      const weights = literals.map((literal) => [literal, (lowest + random.below(9)) / 4]);
      if (weights.length === 0) return;
      const weighted = cnf + weights.map(([literal, weight]) => `c p weight ${literal} ${weight} 0\n`).join('');
      const weightOf = (model) =>
        weights.reduce((product, [literal, weight]) => product * (holds(literal, model) ? weight : 1), 1);
      const expected = modelsOfClauses(clauses, variableCount).reduce((sum, model) => sum + weightOf(model), 0);
      const { weightedCount, inputWeightedCount } = pruneText(nnf, { cnf: weighted });
      for (const found of [
        weightedCount,
        inputWeightedCount,
        countText(weighted).weightedCount,
        countText(nnf, { cnf: weighted }).weightedCount,
      ]) {
        expect(Math.abs(Number(found) - expected)).toBeLessThanOrEqual(1e-12 * Math.abs(expected));
      }
    });
  });

  it('of another semiring are refused by name, but keep their variables in pruning', () => {
    const text =
      'p cnf 2 2\n1 -2 0\n-1 2 0\nc p weight 2 (0.5, 1) 0\nc p semirings aspmc.semirings.maxplus 0\nc p auxilliary 2 0\n';
    expect(() => countText(text)).toThrow(/maxplus/);
    expect(pruneText(text)).toMatchObject({ forgotten: [], modelCount: '2', weightedCount: undefined });
  });
});

describe('projected counts', () => {
  it('agree with brute force, for the formula and for its circuit', () => {
    forSeeds(200, (random) => {
      const problem = randomProblem(random);
      const hidden = range(problem.variableCount, 1).filter(() => random.below(2));
      const shown = range(problem.variableCount, 1).filter((variable) => !hidden.includes(variable));
      const cnf = cnfText(problem, [`c p show ${shown.join(' ')} 0`]);
      const models = modelsOfClauses(problem.clauses, problem.variableCount);
      const expected = { modelCount: `${models.length}`, projectedCount: `${without(models, hidden).length}` };
      expect(countText(cnf)).toMatchObject(expected);
      expect(countText(problem.nnf, { cnf })).toMatchObject(expected);
    });
  });
});
