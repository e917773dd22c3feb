// The Variables view under random clicks and edits, against brute force.
import { expect, test } from 'vitest';
import { Random } from '../../../server/src/base/random.kernel';
import { holds, modelsOfClauses, range, without } from '../../support/oracle';
import { randomDnf, randomInfix } from '../../support/sources';
import { c2dText, naiveCircuit, someLiterals } from '../../support/tseitin-samples';
import { pick, randomFormula } from './random-files';
import { answered, applyEdits } from './support';

const SEEDS = 25 * Number(process.env.SEEDS_FACTOR ?? 1);
const table = (service) => service.inquiry.table({ weighting: 0, withRows: true });
const sum = (values) => values.reduce((total, value) => total + value, 0);
const asBits = (literals) => sum(literals.map((literal) => (literal > 0 ? 2 ** (literal - 1) : 0)));

/** A version of a file, with its models over the `listed` variables, and a key by which each is known across edits. */
function cnfVersions(random, { isCircuit = false, isProjected = false } = {}) {
  const count = 2 + random.below(6);
  const clauses = range(random.below(6)).map(() => someLiterals(random, count, 2 + random.below(2)));
  const choices = pick(random, [[], [1, 0.5, 0.25, 3], [0, 1, 2, 0.5], [-1, 2, 0.5]]);
  return () => {
    if (random.below(3) === 0) clauses.splice(random.below(clauses.length + 1), 1);
    else clauses.push(someLiterals(random, count, 1 + random.below(3)));
    const all = range(count, 1);
    const listed = all.filter((variable) => !isProjected || variable === 1 || random.below(4) > 0);
    const weights =
      choices.length > 0 && new Map(listed.flatMap((v) => [v, -v]).map((l) => [l, pick(random, choices)]));
    const annotations = [
      ...(isProjected ? [`c p show ${listed.join(' ')} 0`] : []),
      ...Array.from(weights || [], ([literal, weight]) => `c p weight ${literal} ${weight} 0`),
    ];
    const cnf = randomFormula(random, { variableCount: count, clauses }, annotations);
    const hidden = all.filter((variable) => !listed.includes(variable));
    const models = without(modelsOfClauses(clauses, count), hidden);
    const files = isCircuit ? [c2dText(naiveCircuit(random, clauses), count), cnf] : [cnf];
    return { files, keys: all, listed, weights, models };
  };
}

/** Each edit replaces the whole text, so an infix formula's names get other numbers. */
const sourceVersions = (random, sample) => () => {
  const { content, names, models } = sample(random);
  const keys = names ?? range(Number(content.split(' ')[2]), 1);
  return { files: [content], keys, listed: range(keys.length, 1), models: models.map(asBits) };
};

const KINDS = {
  formula: (random) => cnfVersions(random),
  projection: (random) => cnfVersions(random, { isProjected: true }),
  circuit: (random) => cnfVersions(random, { isCircuit: true }),
  dnf: (random) => sourceVersions(random, randomDnf),
  infix: (random) => sourceVersions(random, randomInfix),
};

const agreeing = ({ models }, literals) => models.filter((model) => literals.every((literal) => holds(literal, model)));
const weightOf = ({ weights }, model) =>
  [...(weights || [])].reduce((product, [literal, weight]) => product * (holds(literal, model) ? weight : 1), 1);

function statusOf(version, evidence, variable) {
  if (!version.listed.includes(variable)) return 'absent';
  if (agreeing(version, evidence).length === 0) return 'unknown';
  const others = evidence.filter((literal) => Math.abs(literal) !== variable);
  const barred = [variable, -variable].find((literal) => agreeing(version, [...others, literal]).length === 0);
  return barred ? `${agreeing(version, [barred]).length === 0 ? 'always' : 'implied'}-${barred < 0}` : 'open';
}

function checkNumbers(service, version, evidence) {
  const { figures } = table(service);
  const models = agreeing(version, evidence);
  const weigh = (some) => sum(some.map((model) => weightOf(version, model)));
  expect(parseInt(figures.exactCount)).toBe(models.length);
  if (version.weights) expect(Number(figures.weightedCount)).toBe(Number(weigh(models).toPrecision(4)) + 0);
  expect([!!figures.shares, !!figures.probabilities]).toEqual([
    models.length > 0,
    !!version.weights && weigh(models) !== 0,
  ]);
  for (const variable of models.length > 0 ? version.listed : []) {
    const part = agreeing({ models }, [variable]);
    expect(figures.shares[variable - 1]).toBeCloseTo(part.length / models.length, 12);
    if (figures.probabilities) expect(figures.probabilities[variable - 1]).toBeCloseTo(weigh(part) / weigh(models), 8);
    expect(service.inquiry.configurator.outlook.marginal(variable).modelCount).toBe(BigInt(part.length));
  }
  for (const kind of ['any', 'random', 'best']) {
    const { model } = service.inquiry.reply({ kind, weighting: 0 });
    const isSigned = [...(version.weights || [])].some(([, weight]) => weight < 0);
    expect(!!model, kind).toBe(kind === 'any' ? models.length > 0 : !isSigned && weigh(models) > 0);
    if (!model) continue;
    const weight = weightOf(version, asBits(model.literals));
    expect([model.literals.map(Math.abs), models.includes(asBits(model.literals))]).toEqual([version.listed, true]);
    expect(Number(model.weight ?? 1)).toBeCloseTo(weight, 8);
    if (kind === 'best') expect(weight).toBe(Math.max(...models.map((other) => weightOf(version, other))));
  }
}

function walk(random, nextVersion, isCounted) {
  const chosen = new Map();
  let assumptions = [];
  for (let edit = 0; edit < 4; edit++) {
    const version = nextVersion();
    const { files, keys, listed } = version;
    const service = answered(files[0], files[1], isCounted ? Infinity : 0, assumptions);
    // What is over before the first look at the budget is counted all the same.
    if (!isCounted) service.inquiry.setAnswers(undefined);
    const evidence = () => listed.flatMap((v) => (chosen.has(keys[v - 1]) ? (chosen.get(keys[v - 1]) ? v : -v) : []));
    for (let click = 0; click < 5; click++) {
      const variable = 1 + random.below(keys.length);
      const value = pick(random, [true, false, true, false, undefined]);
      const wanted = [...evidence().filter((literal) => Math.abs(literal) !== variable), value ? variable : -variable];
      const isAllowed = listed.includes(variable) && agreeing(version, wanted).length > 0;
      const isTakenBack = value === undefined || evidence().includes(value ? variable : -variable);
      const reply = service.inquiry.reply({ kind: 'choice', variable, choice: `${value ?? 'open'}` });
      expect(reply.kind === 'evidence').toBe(isTakenBack || isAllowed);
      if (reply.evidence) service.inquiry.setEvidence(reply.evidence);
      let shown = table(service);
      if (isTakenBack) chosen.delete(keys[variable - 1]);
      else if (isAllowed) chosen.set(keys[variable - 1], value);
      while (shown.figures.isSettling) shown = table(service);
      const literals = shown.figures.evidence.flatMap(({ literal }) => literal ?? []);
      expect(literals.sort((a, b) => Math.abs(a) - Math.abs(b))).toEqual(evidence());
      expect(shown.figures.statuses).toEqual(keys.map((_, index) => statusOf(version, evidence(), index + 1)));
      if (isCounted) checkNumbers(service, version, evidence());
    }
    const { edits } = service.inquiry.reply({ kind: 'edits' });
    if (edits && isCounted) {
      const written = answered(applyEdits(files[0], edits));
      expect(written.withCode('header')).toEqual([]);
      checkNumbers(written, { ...version, models: agreeing(version, evidence()) }, []);
    }
    assumptions = service.inquiry.configurator.assumptions;
  }
}

test.each(Object.keys(KINDS))(
  'the numbers of a %s are those of brute force',
  (kind) => {
    for (let seed = 1; seed <= SEEDS; seed++) {
      const random = new Random(seed);
      walk(random, KINDS[kind](random), true);
    }
  },
  120_000,
);

test.each(['formula', 'projection', 'dnf', 'infix'])(
  'the solver alone finds what is forced in a %s',
  (kind) => {
    for (let seed = 1; seed <= SEEDS; seed++) {
      const random = new Random(seed);
      walk(random, KINDS[kind](random), false);
    }
  },
  120_000,
);
