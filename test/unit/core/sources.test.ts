import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { cnfChunks } from '../../../server/src/formats/formula/write-cnf';
import { parseBytes, Parser, parseText } from '../../../server/src/formats/parse';
import { parse } from '../../../server/src/library/index';
import { caseText, workspace } from '../../support/command-line';
import { pruneText } from '../../support/core';
import { modelsOfClauses, range, rowsOf } from '../../support/oracle';
import { SAVED_FORMS } from '../../support/saved-forms';
import { binaryAiger, GENERATORS, randomAiger } from '../../support/sources';
import { forSeeds, forSeedsAsync } from '../../support/tseitin-samples';

const sortedTexts = (models) => [...models].map(String).sort();
const encoded = (content) =>
  Buffer.concat([...cnfChunks((parseBytes(Buffer.from(content)) as any).formula)]).toString();
const problemsOf = (content) =>
  parseBytes(Buffer.from(content)).problems.map(({ line, column, message }) => `${line}:${column ?? ''} ${message}`);

describe.each(Object.entries(GENERATORS))('%s against brute force', (_, generate) => {
  it('has its models and its names: as it is, pruned, and reopened with or without its source', () =>
    forSeedsAsync(150, async (random) => {
      const { content, models, names = [] } = generate(random);
      const input = await parse(content);
      const circuit = input.prune({
        smooth: random.below(2) === 0,
        renumber: random.below(2) === 0,
        format: random.below(2) ? 'c2d' : 'd4',
      });
      const plain = input.prune({ forget: 'none' });
      const reopened = [
        await parse(circuit.text(), { sidecar: circuit.sidecar }),
        await parse(circuit.text(), { sidecar: circuit.sidecar, cnf: content }),
        await parse(input.prune().text(), { cnf: content }),
        await parse(plain.text(), { sidecar: plain.sidecar, cnf: content }),
      ];
      expect(circuit.forgotten).toEqual([]);
      for (const subject of [input, circuit, ...reopened, ...reopened.map((other) => other.prune())]) {
        expect(subject.count()).toBe(BigInt(models.length));
        expect(sortedTexts(subject.models())).toEqual(sortedTexts(models));
        expect([...subject.names.values()]).toEqual(names);
        expect(subject.evaluator().evaluate(new Float64Array(2 * subject.variableCount).fill(1))).toBeCloseTo(
          models.length,
          9,
        );
      }
      for (const [index, name] of names.entries())
        expect(input.count({ assume: [`-${name}`] })).toBe(BigInt(models.filter((model) => model[index] < 0).length));
    }));

  it('is encoded with the same count for any counter, and its helpers are forgotten again', () =>
    forSeedsAsync(150, async (random) => {
      const { content, models, names = [] } = generate(random);
      const cnf = encoded(content);
      const [[, , variables, announced], ...clauses] = rowsOf(cnf).map((row) => row.map(Number));
      expect(clauses).toHaveLength(announced);
      if (variables <= 14)
        expect(
          modelsOfClauses(
            clauses.map((clause) => clause.slice(0, -1)),
            variables,
          ),
        ).toHaveLength(models.length);
      const [own, circuit] = [(await parse(content)).variableCount, (await parse(cnf)).prune()];
      expect([circuit.forgotten, circuit.warnings, [...circuit.names.values()]]).toEqual([
        range(variables - own, own + 1),
        [],
        names,
      ]);
      expect(sortedTexts(circuit.models())).toEqual(sortedTexts(models));
    }));
});

describe('encoding', () => {
  it("gives the paper's clauses and the paper's sizes", () => {
    const cnf = encoded(caseText('two-ands.boole'));
    expect(cnf).toBe(
      `c t pmc\np cnf 6 7\nc 1 a\nc 2 b\nc 3 c\nc 4 d\nc p show 1 2 3 4 0\n${caseText('two-ands.cnf').replace(/.*\n/, '')}`,
    );
    expect(
      pruneText(caseText('two-ands.boole'), {}, { comparePlain: true }).plainSteps!.map(({ size }) => size),
    ).toEqual([16, 11, 6]);
  });

  it('shares equal subformulas', () => {
    expect(encoded('(a & b | c) & (!(!b | !a) | d)')).toContain('p cnf 5 5');
  });

  it('carries the weights and the projection of a DNF, and gives a helper no default weight', async () => {
    const dnf = 'p dnf 3 2\nc p show 1 2 0\nw 1 1/3\nc p weight 2 2 0\nc p weight -2 -0.025 0\n1 3 0\n-1 2 0\n';
    const expected = { verified: 'proved', modelCount: 4n, projectedCount: 3n, weightedCount: '1.991666666667' };
    for (const text of [dnf, encoded(dnf)]) expect((await parse(text)).counts()).toEqual(expected);
    expect((await parse(caseText('two-ands.boole'), { defaultWeight: 0.5 })).counts().weightedCount).toBe('0.4375');
  });
});

describe('reading', () => {
  const samples = {
    'a.dnf': ['two-ands.dnf', 7],
    'a.boole': ['two-ands.boole', 7],
    'b.boole': ['cooling.boole', 28],
    'a.aag': ['full-adder.aag', 8],
  };
  /** These forms put a DIMACS comment above the text. */
  const withOwnComments = (name, bytes, form) => {
    const marker = { 'a.dnf': 'c', 'a.boole': '%', 'b.boole': '%' }[name];
    const hasComment = /comment|BE|long/.test(form);
    if (!hasComment || marker === 'c') return bytes;
    if (!marker || /BE/.test(form)) return undefined;
    return Buffer.from(bytes.toString('latin1').replace(/^c/gm, marker), 'latin1');
  };

  it.each(Object.entries({ ...SAVED_FORMS, gzip: gzipSync, 'UTF-16 BE alone': undefined }))(
    'takes %s',
    async (form, save) => {
      for (const [name, [file, count]] of Object.entries(samples)) {
        const text = caseText(file);
        const bytes = save ? withOwnComments(name, save(text), form) : Buffer.from(`\ufeff${text}`, 'utf16le').swap16();
        if (bytes) expect((await parse(bytes)).count(), name).toBe(BigInt(count));
      }
    },
  );

  it('takes binary AIGER in chunks of any size', () => {
    forSeeds(50, (random) => {
      const content = randomAiger(random, true).content as Uint8Array;
      const parser = new Parser();
      for (let start = 0; start < content.length;) parser.push(content.subarray(start, (start += 1 + random.below(4))));
      expect(parser.finish()).toEqual(parseBytes(content));
    });
  });

  it.each([
    ['a &\n  & b', "2:2 expected a name, '!' or '(', found '&'"],
    ['a & b c', "1:6 expected an operator such as '&', found 'c'"],
    ['(a |\n¬é) # b', "2:4 '#' is neither"],
    ['a | b)', "1:5 this ')' has no '('"],
    ['a | (b', '1:4 this bracket is never closed'],
    ['a | b &', '1:6 the formula is cut short'],
    ['a -> b -> c', '1:7 a chain of implications needs brackets'],
    ['(a ? b)', "1:3 this '?' has no ':'"],
    ['p dnf 2 2\n1 0\n', '1: the file is cut short'],
    ['p dnf 2 1\n1 x 0\n', "2:2 expected a literal, found 'x'"],
    ['p dnf 2 99999999 ', '1:8 the header'],
    [caseText('sequential.aag'), '1:8 latches are not supported'],
    ['aag 2 0 0 1 2\n2\n2 4 1\n4 3 1\n', '4: the gates form a cycle'],
    ['aag 3 1 0 1 1\n2\n6\n6 2 4\n', '4: literal 4 is neither an input nor a gate'],
    ['aag 2 1 0 1 1\n2\n4\n', '1: the file is cut short'],
    ['aag 2 2 0 0 0\n2\n2\n', '3:0 literal 2 is defined twice'],
    ['aag 1 1 0 1 0\n2\n7\n', "3:0 literal 7 is past the header's highest variable"],
    ['aag 1 1 0 0 0 0 0 1\n2\n1\n2\n', '1:18 justice properties are not supported'],
    ['aig 99999999 1 0 1 99999998\n', "1:4 the header's 99999999 is past the limit"],
    [binaryAiger(2, [6], [[4, 2]]).subarray(0, -1), '1: the file is cut short'],
    [binaryAiger(2, [6], [[6, 2]]), '1: gate 1, at byte'],
  ])('refuses %j', (content, message) => {
    expect(problemsOf(content)[0].slice(0, message.length)).toBe(message);
  });

  it.each(['c | results |\nc & more\np cnf 1 1\n1 0\n', 'c -> \n1 0\n'])('still takes %j for a CNF', (text) => {
    expect((parseText(text) as any).formula.source).toBeUndefined();
  });

  it('takes a formula nested 100,000 deep, and a long chain of gates in reverse order', async () => {
    const depth = 100_000;
    expect((await parse(`${'!('.repeat(depth)}a & b${')'.repeat(depth)}`)).count()).toBe(1n);
    const nested = parseText(
      `${range(depth)
        .map((at) => `x${at} ${at % 2 ? '&' : '|'} (`)
        .join('')}y${')'.repeat(depth)}`,
    ) as any;
    expect([nested.problems, nested.formula.variableCount]).toEqual([[], 2 * depth]);
    const gates = range(depth, 3)
      .map((variable) => `${2 * variable} ${2 * variable - 1} ${2 + 2 * (variable % 2)}`)
      .reverse();
    expect(problemsOf(`aag ${depth + 2} 2 0 1 ${depth}\n2\n4\n${2 * depth + 4}\n${gates.join('\n')}\n`)).toEqual([]);
  });
});

describe('on the command line', () => {
  const files = { 'a.boole': caseText('two-ands.boole'), 'a.cnf': caseText('xor-and-ite.cnf'), 'one.boole': 'c\n' };

  it('a pruned circuit pairs with its source, not with a CNF of the same name', () => {
    const { json, read } = workspace(files);
    expect(json(['prune', 'a.boole'])).toMatchObject({
      output: 'a.pruned.nnf',
      variables: 4,
      forgotten: [],
      forgottenGroups: [],
    });
    expect(read('a.pruned.nnf')).toMatch(/^nnf \d+ \d+ 4\n/);
    expect(json(['check', 'a.pruned.nnf'])).toMatchObject({ formula: 'a.boole', variables: 4, problems: [] });
    expect(json(['count', 'a.pruned.nnf', '--assume', 'a,-d']).modelCount).toBe('2');
  });

  it('a source that has changed no longer belongs to its circuit', () => {
    const { json, write, run } = workspace(files);
    json(['prune', 'a.boole']);
    write('a.boole', '(a & b) | (c & !d)');
    expect(run(['count', 'a.pruned.nnf']).stderr).toContain('a.boole does not belong to this circuit');
  });

  it("another tool's circuit is not paired with a source by name", () => {
    expect(
      workspace({ 'b.nnf': caseText('two-ands.nnf'), 'b.dnf': 'p dnf 1 0\n' }).json(['count', 'b.nnf']).modelCount,
    ).toBe('7');
  });

  it('a CNF that is named after its source still pairs with its circuit', () => {
    const { json } = workspace({ 'b.aag.cnf': caseText('two-ands.cnf'), 'b.aag': caseText('either-one.aag') });
    expect(json(['check', json(['prune', 'b.aag.cnf']).output]).formula).toBe('b.aag.cnf');
  });

  it('a stored circuit with a sidecar of version 3 opens whole', () => {
    const { json } = workspace({
      'c.nnf': caseText('version-3.nnf'),
      'c.nnf.json': caseText('version-3.sidecar.json'),
    });
    expect(json(['count', 'c.nnf', '--assume', 'carry_out,-sum']).modelCount).toBe('3');
  });

  it('the extension tells a formula of one name', () => {
    expect(workspace(files).json(['count', 'one.boole'])).toMatchObject({ variables: 1, modelCount: '1' });
  });

  it('encode writes to a file or a pipe, and never over its source', () => {
    const { json, read, run, shell, list } = workspace(files);
    expect(json(['encode', 'a.boole', '-o', 'out.cnf'])).toMatchObject({ variables: 6, helpers: 2, clauses: 7 });
    expect(run(['encode', 'a.boole']).stdout).toBe(read('out.cnf'));
    expect(shell('tseitin encode - < a.boole | tseitin count - --projected').stdout).toBe(
      'projected  7\nverified   proved\n',
    );
    expect([
      run(['encode', 'a.boole', '-o', 'a.boole']).status,
      run(['encode', 'a.cnf', '-o', 'x.cnf']).status,
    ]).toEqual([1, 1]);
    expect([read('a.boole'), list()]).toEqual([files['a.boole'], ['a.boole', 'a.cnf', 'one.boole', 'out.cnf']]);
  });
});
