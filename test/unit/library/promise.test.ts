// A pruned circuit gives every answer that its formula gives, or refuses. The answers here are by enumeration.
import { expect, it } from 'vitest';
import { parse, Refusal } from '../../../server/src/library/index';
import { holds, modelsOfClauses, range, without } from '../../support/oracle';
import {
  c2dText,
  cnfText,
  forSeedsAsync,
  naiveCircuit,
  randomEncoding,
  someLiterals,
} from '../../support/tseitin-samples';

const pairsOf = (items) => items.flatMap((one, at) => items.slice(at + 1).map((other) => [one, other]));
const signed = (model, variables) => variables.map((variable) => (holds(variable, model) ? variable : -variable));

/** Gates, perhaps a one-hot group, and perhaps a sequential counter, whose helpers nothing defines. */
function randomFormula(random) {
  const { clauses, helpers, variableCount: gated } = randomEncoding(random, 3, 1 + random.below(3), random.below(2));
  let variableCount = gated;
  const fresh = (count) => range(count, (variableCount += count) - count + 1);
  const group = random.below(2) ? fresh(3) : [];
  if (group.length > 0)
    clauses.push(group, ...pairsOf(group).map(([a, b]) => [-a, -b]), [-group[0], ...someLiterals(random, gated, 1)]);
  const [s, t] = random.below(2) ? fresh(2) : [];
  if (s) clauses.push([-1, s], [-2, t], [-s, t], [-2, -s], [-3, -t]);
  const all = range(variableCount + random.below(2), 1);
  const some = (chance) => all.filter(() => random.below(chance) === 0);
  const declaration = ['none', 'none', 'auxiliary', 'show', 'show'][random.below(5)];
  const hidden = declaration === 'show' ? [...new Set([...some(4), ...(s ? [s, t] : helpers)])] : [];
  const shown = all.filter((variable) => !hidden.includes(variable));
  const names = new Map(some(3).map((variable) => [variable, `name ${variable}`]));
  const factor = random.below(4) ? 1 : 3;
  const lines = [
    ...Array.from(names, ([variable, name]) => `c ${variable} ${name}`),
    { none: '', auxiliary: `c p auxilliary ${helpers.join(' ')} 0`, show: `c p show ${shown.join(' ')} 0` }[
      declaration
    ],
    factor > 1 ? `c MUST MULTIPLY BY ${factor} 0` : '',
  ];
  const randomWeights = (chance) =>
    new Map(
      some(chance)
        .flatMap((v) => [v, -v])
        .map((literal) => [literal, (1 + random.below(7)) / 4]),
    );
  const textWith = (weights) =>
    cnfText({ variableCount: all.length, clauses }, [
      ...lines,
      ...Array.from(weights, ([literal, weight]) => `c p weight ${literal} ${4 * weight}/4 0`),
    ]);
  const whole = modelsOfClauses(clauses, all.length);
  const declared = declaration === 'auxiliary' ? helpers : hidden;
  return {
    all,
    clauses,
    group,
    shown,
    declared,
    names,
    factor,
    randomWeights,
    textWith,
    whole,
    models: without(whole, hidden),
  };
}

const close = (value) => expect.closeTo(value, 9);

/** Each question as a function that throws a refusal, or else compares its answer. */
function questions(random, subject, formula, weights, unlisted) {
  const { shown, names, factor, whole } = formula;
  const isWeighted = weights.size > 0 || unlisted !== 1;
  const assume = someLiterals(random, formula.all.length, random.below(2)).filter((literal) =>
    shown.includes(Math.abs(literal)),
  );
  const agrees = (model) => assume.every((literal) => holds(literal, model));
  const models = formula.models.filter(agrees);
  const weightOf = (model) =>
    signed(model, shown).reduce((product, literal) => product * (weights.get(literal) ?? unlisted), factor);
  const sum = (some) => some.reduce((total, model) => total + weightOf(model), 0);
  const having = (literals) => models.filter((model) => literals.every((literal) => holds(literal, model)));
  const scaled = (count) => BigInt(isWeighted ? count : factor * count);
  const named = assume.map((literal) =>
    names.has(Math.abs(literal)) ? `${literal < 0 ? '-' : ''}name ${Math.abs(literal)}` : literal,
  );
  const asked = { assume: named };
  return {
    count: () => expect(subject.count(asked)).toBe(BigInt(models.length)),
    counts() {
      const { modelCount, projectedCount, weightedCount } = subject.counts(asked);
      expect(projectedCount ?? modelCount).toBe(scaled(models.length));
      if (projectedCount !== undefined && modelCount !== undefined)
        expect(modelCount).toBe(BigInt(whole.filter(agrees).length));
      expect(weightedCount && Number(weightedCount)).toEqual(isWeighted ? close(sum(models)) : undefined);
    },
    marginals() {
      for (const { variable, name, modelCount, probability } of subject.marginals(asked).marginals)
        expect([name, modelCount, Number(probability)]).toEqual([
          names.get(variable),
          scaled(having([variable]).length),
          close(sum(having([variable])) / sum(models)),
        ]);
    },
    models() {
      const listed = [...subject.models(asked)];
      expect(listed.map((model) => having(model).length)).toEqual(models.map(() => 1));
      expect(new Set(listed.map(String)).size).toBe(models.length);
    },
    best() {
      const model = subject.best(asked);
      expect(sum(having(model))).toEqual(close(Math.max(...models.map(weightOf))));
      if (isWeighted) expect(Number(subject.weightOf(model))).toEqual(close(sum(having(model))));
    },
    samples() {
      const drawn = [...subject.sample(400, { ...asked, seed: 1 })];
      for (const variable of drawn[0].map(Math.abs)) {
        const share = drawn.filter((model) => model.includes(variable)).length / drawn.length;
        expect(Math.abs(share - sum(having([variable])) / sum(models))).toBeLessThan(0.13);
      }
    },
    evaluator() {
      const evaluator = subject.evaluator();
      const [own, gradient] = [evaluator.weights(), new Float64Array(2 * formula.all.length)];
      const at = (literal) => 2 * Math.abs(literal) - (literal > 0 ? 2 : 1);
      const isFree = (literal) => !formula.declared.includes(Math.abs(literal));
      for (const [literal, weight] of formula.randomWeights(4)) if (isFree(literal)) own[at(literal)] = weight;
      const product = (literals) => literals.reduce((value, literal) => value * own[at(literal)], 1);
      const total = (some) => some.reduce((value, model) => value + product(signed(model, shown)), 0);
      expect(evaluator.evaluate(own, gradient)).toEqual(close(total(formula.models)));
      for (const literal of shown.filter((variable) => isFree(variable) && !Number.isNaN(gradient[at(variable)])))
        expect(gradient[at(literal)] * own[at(literal)]).toEqual(
          close(total(formula.models.filter((model) => holds(literal, model)))),
        );
    },
  };
}

it("each question on a pruned pair gives the formula's answer or a refusal", async () => {
  const tally = new Map<string, number>();
  await forSeedsAsync(400, async (random) => {
    const formula = randomFormula(random);
    const pick = (...items) => items[random.below(items.length)];
    const weights = formula.randomWeights(pick(2, 5, 1000));
    const [cnf, defaultWeight] = [formula.textWith(weights), pick(undefined, undefined, undefined, 0.5)];
    const another = c2dText(naiveCircuit(random, formula.clauses), formula.all.length);
    const input = await (random.below(3) ? parse(cnf, { defaultWeight }) : parse(another, { cnf, defaultWeight }));
    const flags = pick(
      {},
      {},
      {},
      { renumber: true },
      { for: 'klay' },
      { for: 'ddnnife' },
      { project: false },
      { forget: 'none' },
      { forget: 'detected' },
      { keep: [1 + random.below(formula.all.length)] },
    );
    const pruned = input.prune(flags);
    if (!flags.forget)
      expect(
        pruned.forgotten.filter((variable) => formula.group.includes(variable) && formula.shown.includes(variable)),
      ).toEqual([]);
    const [text, { sidecar }] = [pruned.text(), pruned];
    const moved = await parse(text, { sidecar });
    const again = moved.prune();
    const later = formula.randomWeights(3);
    const places = {
      here: [pruned, weights],
      moved: [moved, weights],
      'pruned again': [await parse(again.text(), { sidecar: again.sidecar }), weights],
      reweighed: [await parse(text, { sidecar, cnf: formula.textWith(later) }), later],
    };
    for (const [place, [subject, own]] of Object.entries(places)) {
      for (const [name, ask] of Object.entries(questions(random, subject, formula, own, defaultWeight ?? 1))) {
        try {
          ask();
          tally.set(`${place} ${name}`, (tally.get(`${place} ${name}`) ?? 0) + 1);
        } catch (thrown) {
          if (!(thrown instanceof Refusal))
            throw new Error(`${name}, ${place}, ${JSON.stringify(flags)}\n${cnf}`, { cause: thrown });
          expect(thrown.message).toMatch(/has forgotten|forgotten in this circuit|no model/);
        }
      }
    }
  });
  expect(tally.size).toBe(28);
  expect(Math.min(...tally.values())).toBeGreaterThan(200);
});
