import { describe, expect, it } from 'vitest';
import { parse } from '../../../server/src/library/index';
import { holds, modelsOfClauses, range } from '../../support/oracle';
import { cnfText, forSeedsAsync, randomProblem } from '../../support/tseitin-samples';

const at = (literal) => 2 * Math.abs(literal) - (literal > 0 ? 2 : 1);
const weightLines = (weights) => Array.from(weights, ([literal, weight]) => `c p weight ${literal} ${weight} 0`);

/** The natural logarithm of a sum, from those of its terms. */
function logSum(logs) {
  const most = Math.max(...logs);
  return most === -Infinity ? most : most + Math.log(logs.reduce((sum, log) => sum + Math.exp(log - most), 0));
}

/** Nine digits within the range of a double, and 0 or infinity far outside it. */
function expectLog(found, log) {
  if (log === -Infinity || log < -750) expect(found).toBeLessThan(1e-300);
  else if (log > 710) expect(found).toBe(Infinity);
  else if (log > -690 && log < 709) expect(Math.abs(Math.log(found) - log)).toBeLessThan(1e-9);
  if (log === -Infinity) expect(found).toBe(0);
}

function expectText(text, log) {
  const [digits, power = 0] = text.split('e').map(Number);
  if (log === -Infinity) expect(text).toBe('0');
  else expect(Math.abs(Math.log(digits) + power * Math.LN10 - log)).toBeLessThan(1e-9);
}

describe('weights of any size, against enumeration in logarithms', () => {
  async function randomCase(random) {
    const { variableCount, clauses, nnf } = randomProblem(random);
    const variables = range(variableCount, 1);
    const [least, most] = [
      [-300, 300],
      [-300, 0],
      [-100, 0],
      [-20, 0],
      [0, 100],
    ][random.below(5)];
    const extreme = () => Number(`${1 + random.below(9)}e${least + random.below(most - least)}`);
    const plainness = random.below(4);
    const draw = () => (random.below(12) === 0 ? 0 : random.below(4) < plainness ? 1 : extreme());
    const weights = new Map(variables.flatMap((v) => [v, -v]).map((literal) => [literal, draw()]));
    const cnf = cnfText({ variableCount, clauses }, weightLines(weights));
    const input = await (random.below(2) ? parse(cnf) : parse(nnf, { cnf }));
    const subject = random.below(2) ? input : input.prune({ forget: 'none', smooth: random.below(2) === 0 });
    const models = modelsOfClauses(clauses, variableCount).map((m) => variables.map((v) => (holds(v, m) ? v : -v)));
    const logOf = (model, skipped?) =>
      model.reduce((sum, l) => sum + (l === skipped ? 0 : Math.log(weights.get(l))), 0);
    const part = (literal, skipped?) => logSum(models.filter((m) => m.includes(literal)).map((m) => logOf(m, skipped)));
    return { subject, variables, models, logOf, part, total: logSum(models.map((model) => logOf(model))) };
  }

  it('the evaluator', () =>
    forSeedsAsync(500, async (random) => {
      const { subject, variables, part, total } = await randomCase(random);
      const evaluator = subject.evaluator();
      const weights = evaluator.weights();
      const [gradient, probabilities] = [weights.slice(), new Float64Array(variables.length)];
      expectLog(evaluator.evaluate(weights), total);
      expectLog(evaluator.evaluate(weights, gradient), total);
      expectLog(evaluator.probabilities(weights, probabilities), total);
      for (const variable of variables) {
        for (const literal of [variable, -variable]) expectLog(gradient[at(literal)], part(literal, literal));
        if (total === -Infinity) expect(probabilities[variable - 1]).toBeNaN();
        else expectLog(probabilities[variable - 1], part(variable) - total);
      }
    }));

  it('the other questions', () =>
    forSeedsAsync(150, async (random) => {
      const { subject, models, logOf, part, total } = await randomCase(random);
      expectText(subject.counts().weightedCount, total);
      if (total === -Infinity) return;
      for (const { variable, probability } of subject.marginals().marginals)
        expectText(probability, part(variable) - total);
      const greatest = Math.max(...models.map((model) => logOf(model)));
      expect(logOf(subject.best())).toBeCloseTo(greatest, 9);
      for (const model of subject.sample(5, { seed: 1 })) expect(logOf(model)).toBeGreaterThan(greatest - 25);
    }));
});

describe('the evaluator', () => {
  it.each([
    [[1e-200, 1e-200, 1e200, 1e100], 1e-100],
    [[1e200, 1e200, 1e-200, 1e-100], 1e100],
    [[-1e-200, 1e-200, 1e200, 1e100], -1e-100],
    [[1e200, 1e200, 1e-200, 0], 0],
  ])('multiplies the units %j', async (factors, product) => {
    const evaluator = (await parse('p cnf 4 4\n1 0\n2 0\n3 0\n4 0\n')).evaluator();
    const found = evaluator.evaluate(Float64Array.from(factors.flatMap((factor) => [factor, 1])));
    expect(Math.abs(found - product)).toBeLessThanOrEqual(1e-15 * Math.abs(product));
  });

  it('keeps a derivative of 1e-17 beside a value of 1', async () => {
    const evaluator = (await parse('nnf 5 4 2\nL 1\nL -1\nL 2\nA 2 1 2\nO 1 2 0 3\n')).evaluator();
    const gradient = new Float64Array(4);
    evaluator.evaluate(Float64Array.of(1e-17, 1, 0.5, 0.5), gradient);
    expect(gradient[3] / 1e-17).toBeCloseTo(1, 12);
  });

  it.each([Float64Array, Float32Array])('follows Bayes through 2,000 observations, in a %o', async (Numbers) => {
    // The class is variable 1. Each observation has a likelihood under either class, and only the first tells them apart.
    const clauses = range(2000, 1).flatMap((index) => [
      [-1, 2 * index],
      [1, 2 * index + 1],
    ]);
    const evaluator = (await parse(cnfText({ variableCount: 4001, clauses }))).evaluator();
    const weights = new Numbers(8002).map((_, index) => (index & 1 ? 1 - 2 ** -10 : 2 ** -10));
    weights.set([0.5, 0.5, 0.25, 0.75, 0.5, 0.5]);
    const probabilities = new Numbers(4001);
    expect(evaluator.probabilities(weights, probabilities)).toBe(0);
    expect(probabilities[0]).toBeCloseTo(1 / 3, Numbers === Float64Array ? 12 : 6);
    expect(probabilities[1]).toBeCloseTo(1 / 3 + (2 / 3) * 0.25, 6);
  });

  it('passes on weights that are not finite', async () => {
    const evaluator = (await parse('p cnf 2 1\n1 2 0\n')).evaluator();
    expect(evaluator.evaluate(Float64Array.of(NaN, 1, 1, 1))).toBeNaN();
    expect(evaluator.evaluate(Float64Array.of(Infinity, 1, 1, 1))).toBe(Infinity);
  });
});
