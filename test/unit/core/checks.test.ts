import { describe, expect, it } from 'vitest';
import { caseText } from '../../support/command-line';
import { countText, open, problemsIn, pruneText } from '../../support/core';
import { leaf, modelsOf, modelsOfClauses, type Node, range, structureOf, without } from '../../support/oracle';
import {
  c2dText,
  cnfText,
  d4Text,
  forSeeds,
  naiveCircuit,
  randomProblem,
  someLiterals,
} from '../../support/tseitin-samples';

const codesOf = (opened) => opened.problems.filter(({ severity }) => severity === 'error').map(({ code }) => code);
const [cnf, nnf] = ['two-ands.cnf', 'two-ands.nnf'].map(caseText);

describe('untrusted circuits', () => {
  it('are refused exactly when they are not decomposable or not deterministic', () => {
    const seen = new Set();
    forSeeds(600, (random) => {
      const nodes: Node[] = range(8).map(() => leaf(someLiterals(random, 6, 1)[0]));
      for (let left = 1 + random.below(4); left > 0; left--) {
        const children = [nodes.at(-1), nodes[random.below(nodes.length)]];
        nodes.push({ kind: random.below(3) ? 'A' : 'O', children });
      }
      const root = nodes.at(-1);
      const { decomposable, deterministic } = structureOf(root, 6);
      const text = random.below(2) ? c2dText(root, 6) : d4Text(root);
      const expected = !decomposable ? 'not-decomposable' : !deterministic ? 'not-deterministic' : undefined;
      expect(codesOf(open(text, { variables: 6 }))[0]).toBe(expected);
      if (!expected) expect(countText(text, { variables: 6 }).modelCount).toBe(`${modelsOf(root, 6).length}`);
      seen.add(expected);
    });
    expect(seen.size).toBe(3);
  });

  it('are not taken as pruned in places if a Tseitin variable has both values in another place', () => {
    const circuit = 'o 1 0\no 2 0\nt 3 0\n1 3 -1 0\n1 2 1 0\n2 3 2 0\n2 3 -2 0\n';
    expect(codesOf(open(circuit, { cnf: 'p cnf 2 2\n-1 2 0\n1 -2 0\n' }))).toEqual(['formula-mismatch']);
  });

  it('show an overlap that one assignment in 2^80 has', () => {
    const cube = (first): Node => ({ kind: 'A', children: range(40, first).map(leaf) });
    expect(problemsIn(c2dText({ kind: 'O', children: [cube(1), cube(41)] }, 80))).toEqual([
      expect.stringMatching(/^84: not deterministic/),
    ]);
  });

  it.each(['nnf 3 2 1\nA 0\nL 1\nO 0 2 0 1\n', 'o 1 0\nt 2 0\n1 2 0\n1 2 1 0\n'])(
    'show an OR that folding would hide: %j',
    (text) => {
      expect(codesOf(open(text))).toEqual(['not-deterministic']);
    },
  );

  it('report every fault with its line', () => {
    expect(problemsIn('nnf 6 0 2\nL 1\nL 2\nA 2 0 0\nA 2 1 1\nL -1\nO 0 2 2 3\n')).toEqual([
      '4: not decomposable: two operands of this AND share variable 1',
      '5: not decomposable: two operands of this AND share variable 2',
    ]);
  });
});

describe('a paired formula', () => {
  it('is refused exactly when it has other models', () => {
    forSeeds(200, (random) => {
      const clauses = range(5).map(() => someLiterals(random, 5, 3));
      const other = [
        ...clauses.slice(random.below(2)),
        ...range(random.below(2)).map(() => someLiterals(random, 5, 3)),
      ];
      const isSame = String(modelsOfClauses(clauses, 5)) === String(modelsOfClauses(other, 5));
      const opened = open(c2dText(naiveCircuit(random, clauses), 5), {
        cnf: cnfText({ variableCount: 5, clauses: other }, ['c p auxilliary 0']),
      });
      expect(codesOf(opened)).toEqual(isSame ? [] : ['formula-mismatch']);
    });
  });

  it('gives a pruned circuit that lost its sidecar the right count, with a warning', () => {
    const { modelCount, warnings } = countText(pruneText(nnf, { cnf }).text, { cnf });
    expect(modelCount).toBe('7');
    expect(warnings[0].message).toMatch(/variables 5-6 .* taken as pruned/);
  });

  it('is refused for a pruned circuit too', () => {
    const { text, sidecar } = pruneText(nnf, { cnf });
    for (const last of ['5 0', '5 -6 0', '5 6 1 0']) {
      expect(codesOf(open(text, { sidecar, cnf: cnf.replace('5 6 0', last) }))).toEqual(['formula-mismatch']);
    }
  });
});

describe('a listed variable', () => {
  it('is forgotten exactly when the others determine it, with or without the formula', () => {
    const outcomes = new Set();
    forSeeds(300, (random) => {
      const problem = randomProblem(random);
      const forget = someLiterals(random, problem.variableCount, 1 + random.below(2))
        .map(Math.abs)
        .sort((a, b) => a - b);
      const models = modelsOfClauses(problem.clauses, problem.variableCount);
      const isDefined = without(models, forget).length === models.length;
      const companions = random.below(2) ? { cnf: problem.cnf } : { variables: problem.variableCount };
      const run = () => pruneText(problem.nnf, companions, { forget });
      if (isDefined)
        expect(run()).toMatchObject({
          forgotten: forget,
          modelCount: `${models.length}`,
          forgottenGroups: [{ verdict: 'proved' }],
        });
      else expect(run).toThrow(/cannot forget variable/);
      outcomes.add(isDefined);
    });
    expect(outcomes.size).toBe(2);
  });

  it('is refused where it defined one that an earlier run forgot', () => {
    const formula = 'p cnf 3 3\n1 -2 0\n-1 2 0\n1 3 0\n';
    const { text, sidecar } = pruneText(formula, {}, { forget: [1] });
    expect(() => pruneText(text, { cnf: formula, sidecar }, { forget: [2] })).toThrow(/cannot forget variable 2/);
    expect(pruneText(text, { cnf: formula, sidecar })).toMatchObject({ forgotten: [1], modelCount: '3' });
  });
});

describe('the sidecar', () => {
  const pruned = pruneText(nnf, { cnf });

  it.each([1, 2])('of format version %i still opens', (version) => {
    const [circuit, sidecar] = ['nnf', 'sidecar.json'].map((ending) => caseText(`version-${version}.${ending}`));
    expect(countText(circuit, { sidecar })).toMatchObject({
      modelCount: '7',
      warnings: [{ message: expect.stringMatching(/holds no weights/) }],
    });
  });

  it('survives other line ends', () => {
    const [text, sidecar] = [pruned.text, pruned.sidecar].map((content) => content.replaceAll('\n', '\r\n'));
    expect(countText(text, { sidecar }).modelCount).toBe('7');
  });

  it.each([
    ['cut short', pruned.text, pruned.sidecar.slice(0, 60), /damaged/],
    ['another file', pruned.text, 'null', /damaged/],
    ['edited', pruned.text, pruned.sidecar.replace('[5,6]', '[5]'), /damaged/],
    ['from a later release', pruned.text, pruned.sidecar.replace('"version": 4', '"version": 5'), /later release/],
    ['beside the unpruned circuit', nnf, pruned.sidecar, /stale/],
    ['beside an edited circuit', pruned.text.replace(/^L 4$/m, 'L -4'), pruned.sidecar, /stale|deterministic/],
    ['beside a wider circuit', 'nnf 1 0 9\nL 9\n', pruned.sidecar, /stale/],
  ])('is refused when %s', (_, text, sidecar, cause) => {
    expect(() => countText(text, { sidecar })).toThrow(cause);
    expect(() => countText(text, { sidecar, cnf })).toThrow(cause);
  });
});
