import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { cnfChunks } from '../../../server/src/formats/formula/write-cnf';
import { parseText } from '../../../server/src/formats/parse';
import { between } from '../../../server/src/formula/counting';
import { Network, signalOf } from '../../../server/src/formula/network';
import { parse } from '../../../server/src/library/index';
import { caseText, workspace } from '../../support/command-line';
import { problemsIn } from '../../support/core';
import { range } from '../../support/oracle';
import { randomStatements, weightOf } from '../../support/statements';
import { forSeedsAsync } from '../../support/tseitin-samples';

const COOLING = caseText('cooling.boole');
const encoded = (text) => Buffer.concat([...cnfChunks((parseText(text) as any).formula)]).toString();
const placed = (text) =>
  parseText(text, { format: 'boole' }).problems.map(({ line, column, message }) => `${line}:${column} ${message}`);
const names = (count) =>
  range(count, 1)
    .map((index) => `x${index}`)
    .join(', ');

/** Counts, models and marginals under evidence by name. */
function expectAnswers(subject, { inputs, worlds, isWeighted }, assume: string[] = []) {
  const agrees = (values) => assume.every((word) => values[word.replace(/^-/, '')] !== word.startsWith('-'));
  const models = worlds.filter(({ isModel, values }) => isModel && agrees(values));
  const { modelCount, projectedCount, weightedCount } = subject.counts({ assume });
  expect(modelCount ?? projectedCount).toBe(BigInt(models.length));
  if (isWeighted) expect(Number(weightedCount)).toBeCloseTo(weightOf(models), 11);
  else expect(weightedCount).toBeUndefined();
  const listed = [...subject.models({ assume })].map((model) => subject.named(model).sort().join());
  const spelt = ({ values }) =>
    inputs
      .map((name) => (values[name] ? name : `-${name}`))
      .sort()
      .join();
  expect(listed.sort()).toEqual(models.map(spelt).sort());
  if (models.length === 0) return;
  const { marginals } = subject.marginals({ assume });
  expect(marginals.map(({ name }) => name).sort()).toEqual(inputs.toSorted());
  for (const { name, probability } of marginals)
    expect(Number(probability)).toBeCloseTo(
      weightOf(models.filter(({ values }) => values[name])) / weightOf(models),
      11,
    );
  for (const model of [subject.best({ assume }), ...subject.sample(2, { assume, seed: 1 })])
    expect(listed).toContain(subject.named(model).sort().join());
}

describe('infix statements against brute force', () => {
  it('have their answers under any evidence, asked one after another', () =>
    forSeedsAsync(120, async (random) => {
      const sample = randomStatements(random);
      const [input, all] = [await parse(sample.content), [...sample.inputs, ...sample.defined, ...sample.defined]];
      const some = () => range(random.below(3)).map(() => (random.below(2) ? '-' : '') + all[random.below(all.length)]);
      for (const name of [...sample.defined, ...sample.inputs].sort(() => random.below(3) - 1)) {
        const agreeing = sample.worlds.filter(({ isModel, values }) => isModel && values[name]);
        expect(input.count({ assume: [name] })).toBe(BigInt(agreeing.length));
      }
      for (const assume of [some(), some(), some(), []]) expectAnswers(input, sample, assume);
    }));

  it('keep them when pruned and reopened with the sidecar or the source, and when encoded', () =>
    forSeedsAsync(60, async (random) => {
      const sample = randomStatements(random);
      const { content, defined, worlds } = sample;
      const input = await parse(content);
      const circuit = input.prune({ smooth: random.below(2) === 0, renumber: random.below(2) === 0 });
      const whole = await parse(encoded(content));
      for (const subject of [
        await parse(circuit.text(), { sidecar: circuit.sidecar }),
        await parse(circuit.text(), { sidecar: circuit.sidecar, cnf: content }),
        await parse(input.prune().text(), { cnf: content }),
        whole,
      ])
        expectAnswers(subject, sample);
      const foreign = await parse(whole.prune({ forget: 'none', project: false }).text(), { cnf: content });
      expectAnswers(foreign, sample, defined.slice(-1));
      for (const name of defined.slice(-1)) {
        expect(() => circuit.count({ assume: [name] })).toThrow(`'keep' ${name}`);
        const kept = input.prune({ keep: [name] });
        const found = (await parse(kept.text(), { sidecar: kept.sidecar })).counts({ assume: [name] });
        const agreeing = worlds.filter(({ isModel, values }) => isModel && values[name]);
        expect(found.modelCount).toBe(BigInt(agreeing.length));
        if (sample.isWeighted) expect(Number(found.weightedCount)).toBeCloseTo(weightOf(agreeing), 11);
      }
    }));

  it('are explained by statements that have no model together', () =>
    forSeedsAsync(150, async (random) => {
      const { content, defined, inputs, worlds } = randomStatements(random);
      const name = defined.at(-1) ?? inputs[0];
      const input = await parse(content);
      if (worlds.some(({ isModel, values }) => isModel && values[name]))
        return expect(() => input.explain({ assume: [name] })).toThrow(/nothing to explain/);
      const { clauses, assumed } = input.explain({ assume: [name] });
      if (clauses.some(({ text }) => text.endsWith('…'))) return;
      const parts = [...clauses.map(({ text }) => text), ...(assumed.length > 0 ? [name] : [])];
      const countOf = async (list) => (await parse([...list, 'true'].join(';'), { format: 'boole' })).count();
      expect(await countOf(parts)).toBe(0n);
      for (const at of parts.keys()) expect(await countOf(parts.toSpliced(at, 1))).toBeGreaterThan(0n);
    }));
});

describe('a fault tree', () => {
  it('in examples/ has the probability that its events give', async () => {
    const twoSensors = 0.02 * 0.02 + 2 * 0.02 * 0.98 * 0.03;
    const relief = 0.1 * (0.05 + 0.95 * twoSensors) * 0.01;
    const { weightedCount } = (await parse(readFileSync('examples/tank.boole'))).counts();
    expect(Number(weightedCount)).toBeCloseTo(1 - (1 - relief) * (1 - 1e-4), 14);
  });

  it('is encoded with its weights and names, and only its events are shown', () => {
    expect(encoded(COOLING).split('\n')).toEqual(
      expect.arrayContaining([
        'c 1 power',
        'c 8 no_flow',
        'c p show 1 2 3 4 5 0',
        'c p weight 5 0.01 0',
        'c p weight -5 0.99 0',
      ]),
    );
  });

  it('gives no default weight to a defined name, also from a sidecar', async () => {
    const text = 'g := a | b; g';
    const plain = (await parse(text)).prune({ keep: ['g'] });
    for (const input of [
      await parse(text, { defaultWeight: 0.5 }),
      await parse(plain.text(), { sidecar: plain.sidecar, defaultWeight: 0.5 }),
      await parse(plain.text(), { sidecar: plain.sidecar, cnf: text, defaultWeight: 0.5 }),
    ])
      expect(input.counts({ assume: 'g' }).weightedCount).toBe('0.75');
  });

  it('with a missing probability has models, and no weighted answer even once it is pruned', async () => {
    const text = '0.5::a;\na | forgotten;';
    const input = await parse(text);
    const circuit = input.prune();
    expect([input.count(), circuit.warnings]).toMatchObject([3n, [{ severity: 'warning', line: 2 }]]);
    for (const subject of [input, await parse(circuit.text(), { sidecar: circuit.sidecar })])
      for (const ask of ['counts', 'marginals', 'best'])
        expect(() => subject[ask]()).toThrow("'forgotten' has no probability");
    expect((await parse(text, { defaultWeight: 0.5 })).counts().weightedCount).toBe('0.75');
    const { run } = workspace({ 'a.boole': text });
    for (const command of ['check', 'encode'])
      expect(run([command, 'a.boole'])).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(/^a.boole:2: 'forgotten'.*column 5/),
      });
  });
});

describe('counting', () => {
  it('takes a thousand operands, and a choice among them stays linear', async () => {
    expect((await parse(`exactly(2, ${names(1000)})`)).count()).toBe(499_500n);
    const network = new Network();
    between(network, 1, 1, range(1000, 1).map(signalOf));
    expect(network.gateCount).toBeLessThan(3100);
  });

  it('refuses at once, and at its line, what would pass the limit', () => {
    expect(problemsIn(`a;\natleast(5000, ${names(10_000)});\nb`)).toEqual([
      expect.stringMatching(/^2: counting 5000 of 10000 is past the limit/),
    ]);
  });

  it('takes a bound for no name, so that 1 stays a constant', async () => {
    expect((await parse('0::a; atleast(2, a, 1, 0)')).count()).toBe(1n);
  });
});

describe('statements', () => {
  it.each([
    ['g := a;\n g := b', "2:1 'g' is defined twice: first on line 1"],
    ['g := a & h;\nh := b | g', "2:9 the definitions form a ring: 'g' needs 'h', which needs 'g'"],
    ['g := !g', "1:6 'g' is defined in terms of itself"],
    ['a; 1.5::a', "1:3 the probability '1.5' is outside 0 to 1"],
    ['-0.1::a', "1:0 the probability '-0.1' is outside 0 to 1"],
    ['0,5::a', "1:0 the probability '0,5' is not a number"],
    ['1/0::a', "1:0 the probability '1/0' is not a number"],
    ['::a', "1:0 '::' stands between a number and one name"],
    ['0.1::a;\n0.1::a', "2:5 'a' has a probability already, on line 1"],
    ['0.1::g;\ng := a', "1:5 'g' is defined on line 2"],
    ['0.1::a\n0.2::b', "1:5 expected ';' after 'a'"],
    ['0.1::a & b', "1:5 expected ';' after 'a'"],
    ['g := a\nh := b', "2:0 expected an operator such as '&', or ';' to end the statement, found 'h'"],
    ['true := a', "1:0 'true' is a constant"],
    ['!g := a', "1:3 ':=' follows one name"],
    ['g := ; a', "1:5 expected a name, '!' or '(', found ';'"],
    ['atleast(a, b)', '1:8 expected a whole number'],
    ['atleast(1.5, b)', '1:8 expected a whole number'],
    ['atleast(1)', "1:9 expected ','"],
    ['atleast(1, a,)', '1:13 expected a name'],
    ['atleast(1, (a, b))', "1:13 ',' stands only between"],
    ['atleast(1, a; b', '1:7 this bracket is never closed'],
    ['most(1, a)', '1:4 expected an operator'],
  ])('%j is an error at its place', (text, expected) => {
    expect(placed(text).map((found) => found.slice(0, expected.length))).toEqual([expected]);
  });

  it('each have their own error', () => {
    expect(placed('a &;\n2::b;\nc d').map((found) => found.split(' ')[0])).toEqual(['1:3', '2:0', '3:2']);
  });

  it('may define in a chain of 50,000, from the top down', async () => {
    const chain = range(50_000).map((at) => `g${at} := !g${at + 1}`);
    expect(parseText(['g0', ...chain].join(';\n'))).toMatchObject({
      problems: [],
      formula: { source: { definitions: 50_000 } },
    });
  });
});

it.each([
  ['BIF', '// a network\nnetwork unknown {\n}\nvariable rain {\n'],
  ['OPB', '* #variable= 2 #constraint= 1\n+1 x1 +1 x2 >= 1;\n'],
  ['OPB', 'min: -1 x1 ;\n1 x1 1 x2 >= 1 ;\n'],
  ['XML', '<?xml version="1.0"?>\n<featureModel/>\n'],
  ['UAI', 'BAYES\n2\n2 2\n'],
  ['SMT-LIB', '; a comment\n(set-logic QF_BV)\n'],
  ['this format', 'name,age\nAda,36\n'],
  ['this format', '{ "a": 1 }\n'],
])('%s gets a refusal that lists the formats', (name, text) => {
  expect(problemsIn(text)).toEqual([
    expect.stringMatching(new RegExp(`^1: ${name} is not supported: expected .*\\.cnf.*\\.boole.*\\.uvl.*\\.nnf`)),
  ]);
});

it('evidence outside a projection that an option gave is not sent to a line of DIMACS', async () => {
  const input = await parse('g := a & b; g | c', { show: ['a', 'b'] });
  expect(() => input.count({ assume: 'c' })).toThrow(/add it to the variables that are shown$/);
});

it('a default weight stands in for missing probabilities in a circuit that has only its sidecar', async () => {
  const circuit = (await parse('0.1::a; g := a | b; g | c')).prune();
  const reopen = (options) => parse(circuit.text(), { sidecar: circuit.sidecar, ...options });
  await expect(reopen({}).then((input) => input.counts())).rejects.toThrow("'b' has no probability");
  expect((await reopen({ defaultWeight: 0.5 })).counts().weightedCount).toBe('0.775');
  expect((await reopen({ defaultWeight: 1 })).counts().weightedCount).toBe('3.1');
});
