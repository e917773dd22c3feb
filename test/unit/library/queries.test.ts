import { describe, expect, it } from 'vitest';
import { parse } from '../../../server/src/library/index';
import { holds, modelsOfClauses, range, without } from '../../support/oracle';
import { cnfText, forSeedsAsync, randomProblem, someLiterals } from '../../support/tseitin-samples';

/** A random weighted formula in one of the forms that a user can hold, with its models by enumeration. */
async function randomSubject(random, lowest = random.below(3) ? 0 : -3) {
  const problem = randomProblem(random);
  const variableCount = problem.variableCount + random.below(2);
  const all = range(variableCount, 1);
  const declaration = ['none', 'auxiliary', 'show'][random.below(3)];
  const hidden = { none: [], auxiliary: problem.helpers, show: all.filter(() => !random.below(3)) }[declaration];
  const weighted = random.below(4) ? all.filter(() => random.below(3)) : [];
  const weights = new Map(weighted.flatMap((v) => [v, -v]).map((literal) => [literal, (lowest + random.below(8)) / 4]));
  const cnf = cnfText({ variableCount, clauses: problem.clauses }, [
    ...Array.from(weights, ([literal, weight]) => `c p weight ${literal} ${weight.toFixed(2)} 0`),
    {
      none: '',
      auxiliary: `c p auxilliary ${hidden.join(' ')} 0`,
      show: `c p show ${all.filter((v) => !hidden.includes(v)).join(' ')} 0`,
    }[declaration],
  ]);
  let subject: any = await (random.below(2) ? parse(cnf) : parse(problem.nnf, { cnf }));
  let [unlisted, unweighed] = [hidden, declaration === 'show' ? hidden : []];
  if (random.below(2)) {
    const flip = () => random.below(2) === 1;
    subject = subject.prune({ smooth: flip(), renumber: flip(), project: declaration === 'show' && flip() });
    if (declaration !== 'show') unlisted = unweighed = subject.forgotten;
    if (flip()) subject = await parse(subject.text(flip() ? 'c2d' : 'd4'), { cnf, sidecar: subject.sidecar });
  }
  const listed = all.filter((variable) => !unlisted.includes(variable));
  const assume = someLiterals(random, variableCount, random.below(3)).filter((l) => listed.includes(Math.abs(l)));
  const literalsOf = (model, variables) => variables.map((v) => (holds(v, model) ? v : -v));
  const weighed = all.filter((variable) => !unweighed.includes(variable));
  const everything = without(modelsOfClauses(problem.clauses, variableCount), unweighed).map((model) => ({
    literals: literalsOf(model, listed),
    weighed: literalsOf(model, weighed),
    weight: literalsOf(model, weighed).reduce((product, literal) => product * (weights.get(literal) ?? 1), 1),
  }));
  const models = everything.filter(({ literals }) => assume.every((literal) => literals.includes(literal)));
  const isSigned = weighed.some((v) => weights.get(v) < 0 || weights.get(-v) < 0);
  return { subject, assume, models, everything, listed, weights, weighed, variableCount, isSigned };
}

const weightOf = (models) => models.reduce((sum, { weight }) => sum + weight, 0);
const having = (models, literal) => models.filter(({ literals }) => literals.includes(literal));
const expectClose = (found, expected, scale = Math.abs(expected)) =>
  expect(Math.abs(Number(found) - expected)).toBeLessThanOrEqual(1e-12 * scale);

describe('against enumeration', () => {
  it('counts under evidence', () =>
    forSeedsAsync(300, async (random) => {
      const { subject, assume, models, weights } = await randomSubject(random);
      expect(subject.count({ assume })).toBe(BigInt(models.length));
      const { modelCount, projectedCount, weightedCount } = subject.counts({ assume });
      expect(projectedCount ?? modelCount).toBe(BigInt(models.length));
      if (weights.size > 0) expectClose(weightedCount, weightOf(models));
    }));

  it('one input answers question after question', () =>
    forSeedsAsync(60, async (random) => {
      const { subject, everything, listed } = await randomSubject(random);
      const counts = listed.map((variable) => Number(subject.count({ assume: [-variable] })));
      expect(counts).toEqual(listed.map((variable) => having(everything, -variable).length));
    }));

  it('the total of a projected formula keeps to the evidence', () =>
    forSeedsAsync(60, async (random) => {
      const problem = randomProblem(random);
      const input = await parse(cnfText(problem, ['c p show 1 2 3 0']));
      for (const literal of [1, -2, 3, -1]) {
        const models = modelsOfClauses([...problem.clauses, [literal]], problem.variableCount);
        expect(input.counts({ assume: [literal] }).modelCount).toBe(BigInt(models.length));
      }
    }));

  it('marginals', () =>
    forSeedsAsync(400, async (random) => {
      const { subject, assume, models, listed } = await randomSubject(random);
      if (weightOf(models) === 0) return expect(() => subject.marginals({ assume })).toThrow(/no model|sum to 0/);
      const { modelCount, marginals } = subject.marginals({ assume });
      expect(modelCount).toBe(BigInt(models.length));
      expect(marginals.map((found) => [found.variable, Number(found.modelCount)])).toEqual(
        listed.map((variable) => [variable, having(models, variable).length]),
      );
      for (const { variable, probability } of marginals)
        expectClose(probability, weightOf(having(models, variable)) / weightOf(models));
    }));

  it('every model is listed once, and a limit gives the first ones', () =>
    forSeedsAsync(300, async (random) => {
      const { subject, assume, models } = await randomSubject(random);
      const found = [...subject.models({ assume })];
      expect(found.map(String).sort()).toEqual(models.map(({ literals }) => String(literals)).sort());
      const limit = random.below(5);
      expect([...subject.models({ assume, limit })]).toEqual(found.slice(0, limit));
    }));

  it('the best model weighs most, and samples are models that weigh something', () =>
    forSeedsAsync(300, async (random) => {
      const { subject, assume, models, isSigned } = await randomSubject(random);
      if (isSigned || weightOf(models) === 0) {
        const cause = models.length === 0 ? /no model/ : isSigned ? /negative weight/ : /sum to 0/;
        expect(() => subject.best({ assume })).toThrow(cause);
        return expect(() => subject.sample(1, { assume })).toThrow(cause);
      }
      const weights = new Map(models.map(({ literals, weight }) => [String(literals), weight]));
      expect(weights.get(String(subject.best({ assume })))).toBe(Math.max(...weights.values()));
      for (const model of subject.sample(10, { assume, seed: 1 }))
        expect(weights.get(String(model))).toBeGreaterThan(0);
    }));

  it('the evaluator gives the value, the gradient and the probabilities under new weights', () =>
    forSeedsAsync(300, async (random) => {
      const { subject, everything, variableCount, listed } = await randomSubject(random, 0);
      const evaluator = subject.evaluator();
      expectClose(evaluator.evaluate(evaluator.weights()), weightOf(everything));
      const at = (literal) => 2 * Math.abs(literal) - (literal > 0 ? 2 : 1);
      const [gradient, probabilities] = [new Float64Array(2 * variableCount), new Float64Array(variableCount)];
      for (const lowest of [1, -3, 0]) {
        const weights = evaluator.weights();
        for (const literal of listed.flatMap((v) => [v, -v])) weights[at(literal)] = (lowest + random.below(7)) / 4;
        const sum = (models, skipped = 0) =>
          models.reduce(
            (total, { weighed }) => total + weighed.reduce((p, l) => p * (l === skipped ? 1 : weights[at(l)]), 1),
            0,
          );
        const value = sum(everything);
        expectClose(evaluator.evaluate(weights, gradient), value, 1e3);
        expectClose(evaluator.probabilities(weights, probabilities), value, 1e3);
        for (const literal of listed.flatMap((v) => [v, -v]))
          expectClose(gradient[at(literal)], sum(having(everything, literal), literal), 1e3);
        for (const variable of value === 0 ? [] : listed)
          expectClose(probabilities[variable - 1] * value, sum(having(everything, variable)), 1e3);
      }
    }));
});

describe('far outside the range of a double', () => {
  const n = 3000;
  const chain = cnfText({ variableCount: n, clauses: range(n - 1, 1).map((variable) => [-variable, variable + 1]) });

  it('marginals keep their digits', async () => {
    const { marginals } = (await parse(`${chain}c p weight 1 1e-400 0\nc p weight -1 1 0\n`)).marginals();
    expect(marginals.map(({ modelCount }) => Number(modelCount))).toEqual(range(n, 1));
    expect([marginals[0].probability, marginals[1500].probability]).toEqual(['3.333333333333e-404', '0.5']);
  });

  it('the evaluator counts a few models among very many free variables', async () => {
    const clauses = range(n - 1, 2).map((variable) => [-1, variable]);
    const evaluator = (await parse(cnfText({ variableCount: n, clauses }))).evaluator();
    const weights = evaluator.weights();
    weights[1] = 1e-300;
    for (let index = 2001; index < weights.length; index += 2) weights[index] = 0;
    expectClose(evaluator.evaluate(weights), 1 + 1e-300 * 2 ** 999);
  });
});
