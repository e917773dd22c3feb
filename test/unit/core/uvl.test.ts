import { mkdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { Random } from '../../../server/src/base/random.kernel';
import { parseBytes, parseText } from '../../../server/src/formats/parse';
import { Answers } from '../../../server/src/library/answers';
import { parse } from '../../../server/src/library/index';
import { workspace } from '../../support/command-line';
import { mutatedFeatureModel, naiveProductCount, randomFeatureModel } from '../../support/feature-models';
import { range } from '../../support/oracle';
import { SAVED_FORMS } from '../../support/saved-forms';
import { forSeedsAsync } from '../../support/tseitin-samples';

const BIKE = readFileSync('examples/e-bike.uvl', 'utf8');
/** Four ways to have lights. Cargo has one motor and four kinds of luggage, the other frames two and five. */
const BIKES = 4n * (4n + 2n * 2n * 5n);
const FUZZ_RUNS = Number(process.env.FUZZ_RUNS ?? 4000);

/** The rows go below the root R. */
const tree = (...rows) => `features\n  R\n${rows.map((row) => `    ${row}\n`).join('')}`;
const constrained = (...rows) =>
  `${tree('optional', '  A {cost 1}', '  B')}constraints\n${rows.map((row) => `  ${row}\n`).join('')}`;
const group = (word, size) => tree(word, ...range(size).map((at) => `  F${at}`));
const problemsOf = (text, imports = {}) =>
  parse(text, { format: 'uvl', imports })
    .then(
      ({ warnings }) => warnings,
      ({ problems }) => problems,
    )
    .then((problems) =>
      problems.map(({ file = '', line, column, message }) => `${file}${line}:${column ?? ''} ${message}`),
    );

describe('random feature models against brute force', () => {
  it('have their products, as they are and pruned', () =>
    forSeedsAsync(300, async (random) => {
      const { content, names, models } = randomFeatureModel(random);
      expect(naiveProductCount(content)).toBe(models.length);
      const input = await parse(content);
      const circuit = input.prune();
      for (const subject of [input, await parse(circuit.text(), { sidecar: circuit.sidecar })]) {
        expect([...subject.models()].map(String).sort(), content).toEqual(models.map(String).sort());
        expect([...subject.names.values()]).toEqual(names);
      }
    }));

  it('have their core, dead and false-optional features', () =>
    forSeedsAsync(300, async (random) => {
      const { content, names, models, optional } = randomFeatureModel(random);
      if (models.length === 0) return;
      const input = await parse(content);
      const some = (...literals) => models.some((model) => literals.every((literal) => model.includes(literal)));
      const expected = {
        core: range(names.length, 1).filter((variable) => !some(-variable)),
        dead: range(names.length, 1).filter((variable) => !some(variable)),
        'false-optional': optional.filter(([own, parent]) => some(own) && !some(parent, -own)).map(([own]) => own),
      };
      for (const [only, variables] of Object.entries(expected))
        for (const { marginals } of [input.marginals({ only } as any), input.briefMarginals({ only } as any)])
          expect(
            marginals.map(({ variable }) => variable),
            content,
          ).toEqual(variables.sort((a, b) => a - b));
    }));

  it('are refused with a place, or counted right, when mutated', { timeout: Math.max(120_000, 20 * FUZZ_RUNS) }, () => {
    let compared = 0;
    for (let seed = 0; seed < FUZZ_RUNS; seed++) {
      const text = mutatedFeatureModel(new Random(seed));
      const parsed = parseText(text, { format: 'uvl' }) as any;
      const errors = parsed.problems.filter(({ severity }) => severity === 'error');
      expect(
        errors.every(({ line }) => line > 0),
        `seed ${seed}`,
      ).toBe(true);
      if (errors.length > 0) continue;
      expect(Number(new Answers(parsed).count()), `seed ${seed}: ${JSON.stringify(text)}`).toBe(
        naiveProductCount(text),
      );
      compared++;
    }
    expect(compared).toBeGreaterThan(FUZZ_RUNS / 10);
  });
});

describe('a file as people save it', () => {
  const forms = {
    ...Object.fromEntries(
      ['a byte-order mark', 'UTF-16 LE', 'CRLF', 'CR', 'mixed line ends', 'blank lines', 'no final newline'].map(
        (name) => [name, SAVED_FORMS[name]],
      ),
    ),
    'Latin-1 in a comment': (text) => Buffer.from(`// größe\n${text}`, 'latin1'),
    'spaces for tabs': (text) => Buffer.from(text.replaceAll('\t', '   ')),
    'no-break spaces from a web page': (text) => Buffer.from(text.replaceAll('\t', '\u00a0 ')),
    'indented as a whole': (text) => Buffer.from(text.replace(/^/gm, '\t')),
    'a licence above it': (text) =>
      Buffer.from(`/*\n * a & b\n1 2 0\n */ ${text.slice(text.indexOf('features\n')).replace(/^\t/gm, '\t\t')}`),
  };

  it.each(Object.entries(forms))('has the same products with %s, also as an import', async (_, save) => {
    expect((await parse(save(BIKE))).count()).toBe(BIKES);
    const importer = `imports\n  bike\n${tree('mandatory', '  bike."E-bike"')}`;
    expect((await parse(importer, { imports: { 'bike.uvl': save(BIKE) } })).count()).toBe(BIKES);
  });

  it('does not let a comment of UVL pass in a CNF', () =>
    expect(parseBytes(Buffer.from('// a note\np cnf 1 1\n1 0\n')).problems).toMatchObject([
      { severity: 'error', line: 1 },
    ]));
});

describe('what is not read is refused at its place', () => {
  it.each([
    [constrained('sum(cost) < 5'), /^7:2 arithmetic.*'sum'/],
    [constrained('A => B.cost == 2'), /^7:14 arithmetic.*'=='/],
    [constrained('3 > A.cost'), /^7:2 arithmetic/],
    [constrained('A.cost => B'), /^7:2 attributes such as 'A.cost'/],
    [tree('or', '  A {constraint A.x > 1}'), /^4:24 arithmetic/],
    [tree('or', '  A {x {constraint !A}}'), /^4:12 a constraint inside another attribute/],
    [tree('or', '  Integer A'), /^4:6 typed features/],
    [tree('or', '  A cardinality [1..2]'), /^4:8 feature cardinalities/],
    [constrained('A => Ghost'), /^7:7 there is no feature 'Ghost'/],
    [constrained('A -> B'), /^7:4 expected one of/],
    [constrained('A =>'), /^7:4 expected a feature/],
    [constrained('A)'), /^7:3 this '\)' has no/],
    [constrained('(A', 'B'), /^7:2 this bracket is never closed/],
    [constrained('A /* B'), /^7:4 this comment is never closed/],
    [`${constrained()}A => B\n`, /^7:0 expected 'features'/],
    [`${constrained('A')}constraints\n  B\n`, /^8:0 there is a line 'constraints' already/],
    [`${tree()}imports\n  a\n`, /^3:0 'imports' has to come before/],
    [tree('or', '  A', '  "A"'), /^5:6 there is a feature 'A' already, in line 4/],
    [tree('or', '  DVD-drive'), /^4:9 .*needs double quotes/],
    [tree('or', '  12B'), /^4:6 .*needs double quotes/],
    [tree('or', '  "a.b"'), /^4:6 a name cannot have a '.'/],
    [Buffer.from(tree('or', '  "größe"'), 'latin1'), /^4:6 this letter is not UTF-8/],
    [tree('A'), /^3:4 expected a group/],
    [tree('or'), /^3:4 this or group has no feature/],
    [tree('[3..2]', '  A'), /^3:4 the lower bound/],
    [`${tree()}  S\n`, /^3:2 a model has one root/],
    [tree('or', '    A', '  B'), /^5:6 this line is indented like none/],
    [`${tree('or', '    A')}\tB\n`, /^5:1 tabs and spaces are mixed/],
    [tree('or', `  A {x ${'['.repeat(9999)}${']'.repeat(9999)}}`), /^4:\d+ this attribute is past the limit/],
    ['// nothing\n', /^1: there is no feature/],
  ])('%#', async (text, expected) => expect(await problemsOf(text)).toEqual([expect.stringMatching(expected)]));
});

describe('imports', () => {
  const ENGINE =
    'imports\n  fuel as f\nfeatures\n  Engine\n    optional\n      Turbo\n      f.Fuel\nconstraints\n  Turbo => f.Super\n';
  const FILES = {
    'parts/engine.uvl': ENGINE,
    'parts/fuel.uvl': 'features\n  Fuel\n    alternative\n      Super\n      Diesel\n',
  };
  const car = (...rows) => `imports\n  parts.engine as e\n${tree(...rows)}`;

  it('give each place a copy, with its constraints and under its names', async () => {
    const text = `imports\n  parts.engine as e\n  parts.engine\n${tree('mandatory', '  e.Engine', 'optional', '  parts.engine.Engine', '    optional', '      Extra')}`;
    const input = await parse(text, { imports: FILES });
    expect(input.count()).toBe(4n * (1n + 4n * 2n));
    expect(input.count({ assume: 'e.Turbo,parts.engine.f.Diesel' })).toBe(2n);
    expect(input.explain({ assume: 'e.Turbo,e.f.Diesel' }).clauses).toMatchObject([
      { file: 'parts/engine.uvl', line: 9, text: 'Turbo => f.Super' },
      { file: 'parts/fuel.uvl', line: 3, text: 'alternative: e.f.Fuel allows at most one of e.f.Super, e.f.Diesel' },
    ]);
  });

  it.each([
    [car('or', '  e.Engine'), {}, [/^2:2 the imported file 'parts.engine.uvl' is missing.*option 'imports'/]],
    [car('or', '  e.undefined'), {}, [/^2:2 the imported file/]],
    [car('or', '  e.Turbo'), FILES, [/^6:6 only the root of an import.*'e.Engine'/]],
    [car('or', '  e.Engine', '  e.Engine'), FILES, [/^7:6 there is a feature 'e.Engine' already/]],
    [car('or', '  e.Engine', '  x.Engine'), FILES, [/^7:6 no import is called 'x'/]],
    [
      `${car()}constraints\n  e.Turbo\n`,
      FILES,
      [/^2:2 this import adds nothing/, /^6:2 'e.Turbo' is not part of this model/],
    ],
    [
      car('or', '  e.Engine'),
      { ...FILES, 'parts/fuel.uvl': 'imports\n engine\nfeatures\n Fuel\n' },
      [
        /^parts.fuel.uvl2:1 the imports form a ring: 'parts.engine.uvl' → 'parts.fuel.uvl' → 'parts.engine.uvl'/,
        /^parts.engine.uvl2:2 .* has errors/,
        /^2:2 .* has errors/,
      ],
    ],
  ])('%#: a fault is told where it is', async (text, files, expected) =>
    expect(await problemsOf(text, files)).toEqual(expected.map((pattern) => expect.stringMatching(pattern))),
  );

  it('are found beside the file by every command, and a circuit is held to them', () => {
    const { json, run, write, path } = workspace({ 'car.uvl.gz': gzipSync(car('mandatory', '  e.Engine')) });
    mkdirSync(path('parts'));
    for (const [name, text] of Object.entries(FILES)) write(name, text);
    expect(json(['prune', 'car.uvl.gz']).modelCount).toBe('4');
    expect(run(['explain', 'car.pruned.nnf', '--assume', 'e.Turbo,-e.f.Super']).stdout).toMatch(
      /parts.engine.uvl:9:3 +Turbo => f.Super/,
    );
    write('parts/engine.uvl', ENGINE.replace('Super', 'Diesel'));
    expect(run(['count', 'car.pruned.nnf']).status).toBe(1);
  });

  it('are never replaced by the encoding', () => {
    const { run, write, path } = workspace({ 'car.uvl': car('mandatory', '  e.Engine') });
    mkdirSync(path('parts'));
    for (const [name, text] of Object.entries(FILES)) write(name, text);
    expect(run(['encode', 'car.uvl', '-o', 'parts/fuel.uvl']).stderr).toContain('a file that the source imports');
    expect(readFileSync(path('parts/fuel.uvl'), 'utf8')).toBe(FILES['parts/fuel.uvl']);
  });
});

describe('large models', () => {
  it.each([
    ['alternative', (size) => size],
    ['[2..3]', (size) => (size * (size - 1) * (size + 1)) / 6],
  ])('a group %s stays linear', async (word, products) => {
    const [small, large] = await Promise.all([100, 1000].map((size) => parse(group(word, size))));
    const [few, many] = [small.prune(), large.prune()];
    expect(many.count()).toBe(BigInt(products(1000)));
    expect(many.size).toBeLessThan(12 * few.size);
    expect((parseText(group(word, 1000)) as any).formula.literals.length).toBeLessThan(60_000);
  });

  it.each([
    ['A <=> (', 2n],
    ['A <=> !(B & (', 3n],
  ])('a nest of %s that repeats a feature stays linear', async (opening, products) => {
    const closing = ')'.repeat(opening.split('(').length - 1);
    const text = constrained(`${opening.repeat(200)}B${closing.repeat(200)}`);
    expect((parseText(text) as any).formula.literals.length).toBeLessThan(10_000);
    expect((await parse(text)).count()).toBe(products);
  });

  it('no depth of brackets overflows the stack', async () =>
    expect((await parse(constrained(`${'!('.repeat(50_000)}A${')'.repeat(50_000)}`))).count()).toBe(2n));
});

it('explains by groups and constraints, and lists the features of one kind', () => {
  const { run } = workspace({ 'bike.uvl': BIKE });
  const { stdout } = run(['explain', 'bike.uvl', '--assume', 'Rim']);
  expect(stdout).toMatch(/line 17:5 +alternative: Brakes allows at most one of Disc, Rim\n/);
  expect(stdout).toMatch(/line 34:2 +Hub \| "Mid-drive" => Disc\n/);
  expect(run(['marginals', 'bike.uvl', '--only', 'dead']).stdout).toMatch(
    /^variable.*\n.* Rim .*\n\nmodels +96\ndead +1\n/,
  );
  expect(run(['marginals', 'bike.uvl', '--only', 'false-optional', '--show', 'Display']).stderr).toMatch(
    /takes all features/,
  );
});
