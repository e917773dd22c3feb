import { describe, expect, it } from 'vitest';
import { Sampler } from '../../../server/src/circuit/queries/sampler';
import { weightPairs } from '../../../server/src/circuit/queries/weight-pairs';
import { parse } from '../../../server/src/library/index';
import { open } from '../../support/core';
import { holds, modelsOfClauses, range } from '../../support/oracle';
import { cnfText, forSeeds, forSeedsAsync, randomProblem } from '../../support/tseitin-samples';

/** Pearson's test, at a level that a fair sampler fails about once in a million. */
function expectDistribution(draws: string[], weights: Map<string, number>) {
  const total = [...weights.values()].reduce((sum, weight) => sum + weight);
  const seen = new Map<string, number>();
  for (const draw of draws) seen.set(draw, (seen.get(draw) ?? 0) + 1);
  expect([...seen.keys()].filter((draw) => !weights.has(draw))).toEqual([]);
  let statistic = 0;
  for (const [key, weight] of weights) {
    const expected = (draws.length * weight) / total;
    statistic += ((seen.get(key) ?? 0) - expected) ** 2 / expected;
  }
  expect(statistic).toBeLessThan(weights.size + 5 * Math.sqrt(2 * weights.size) + 18);
}

function weightedProblem(random) {
  const problem = randomProblem(random, 4, 2);
  const variables = range(problem.variableCount, 1);
  const isWeighted = random.below(2);
  const weights = new Map(variables.flatMap((v) => [v, -v]).map((l) => [l, isWeighted ? 2 + random.below(3) : 1]));
  const lines = Array.from(weights, ([literal, weight]) => `c p weight ${literal} ${weight}.0 0`);
  const models = modelsOfClauses(problem.clauses, problem.variableCount).map((model) =>
    variables.map((v) => (holds(v, model) ? v : -v)),
  );
  const expected = new Map(
    models.map((model) => [String(model), model.reduce((p, literal) => p * weights.get(literal), 1)]),
  );
  return { ...problem, cnf: cnfText(problem, isWeighted ? lines : []), variables, expected };
}

describe('samples', () => {
  it('follow the weights, or are uniform', () =>
    forSeedsAsync(25, async (random) => {
      const { cnf, nnf, expected } = weightedProblem(random);
      const input = await (random.below(2) ? parse(cnf) : parse(nnf, { cnf }));
      if (expected.size > 0)
        expectDistribution(Array.from(input.sample(20_000, { seed: random.below(99) }), String), expected);
    }));

  it('follow them too where integers decide in place of doubles', () =>
    forSeeds(8, (random) => {
      const { cnf, nnf, variables, expected } = weightedProblem(random);
      const { circuit, formula, earlier } = open(nnf, { cnf });
      const sampler = new Sampler(circuit, weightPairs(formula.weights, 0, earlier), variables, 1, 0.2);
      if (expected.size > 0)
        expectDistribution(
          range(3000).map(() => String(sampler.draw())),
          expected,
        );
    }));

  it('are unbiased where the count has thousands of digits', async () => {
    const n = 8000;
    const clauses = [
      [1, 2],
      [1, 3],
      [1, 4],
      [2, 3],
    ];
    const stretch = range(n, 5)
      .filter((variable) => variable % 2)
      .map((variable) => [variable, variable + 1]);
    const input = await parse(cnfText({ variableCount: n + 4, clauses: [...clauses, ...stretch] }));
    expect(`${input.count()}`.length).toBeGreaterThan(1900);
    const draws = [...input.sample(2000, { seed: 7 })];
    const heads = modelsOfClauses(clauses, 4).map((model) =>
      String(range(4, 1).map((v) => (holds(v, model) ? v : -v))),
    );
    expectDistribution(
      draws.map((model) => String(model.slice(0, 4))),
      new Map(heads.map((head) => [head, 1])),
    );
    const tails = [
      [n + 3, n + 4],
      [-n - 3, n + 4],
      [n + 3, -n - 4],
    ];
    expectDistribution(
      draws.map((model) => String(model.slice(-2))),
      new Map(tails.map((tail) => [String(tail), 1])),
    );
  });

  it('set many free variables independently of each other', async () => {
    const draws = [...(await parse('p cnf 70 0\n')).sample(4000, { seed: 5 })];
    const signs = new Map(['1,1', '1,-1', '-1,1', '-1,-1'].map((pair) => [pair, 1]));
    for (const first of [0, 31, 32])
      for (const second of range(69 - first, first + 1))
        expectDistribution(
          draws.map((model) => String([model[first], model[second]].map(Math.sign))),
          signs,
        );
  });

  it('are the same for one seed, and independent between neighbouring seeds', async () => {
    const input = await parse('p cnf 2 1\n1 2 0\n');
    expect([...input.sample(50, { seed: 3 })]).toEqual([...input.sample(50, { seed: 3 })]);
    expect([...input.sample(50)]).not.toEqual([...input.sample(50)]);
    const firsts = range(1500).map((seed) => String([...input.sample(1, { seed })]));
    expectDistribution(firsts, new Map(['1,2', '-1,2', '1,-2'].map((model) => [model, 1])));
  });
});
