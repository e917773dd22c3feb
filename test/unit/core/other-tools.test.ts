import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { detectGates } from '../../../server/src/formula/gates/detect';
import { caseText, workspace } from '../../support/command-line';
import { countText, open, problemsIn, pruneText } from '../../support/core';
import { range } from '../../support/oracle';
import { cnfText, ENCODINGS, forSeeds, shuffled } from '../../support/tseitin-samples';

const said = ({ warnings }) => warnings.map(({ message }) => message).join('\n');

describe('for ProbLog', () => {
  const cnf = caseText('problog-query-named-aux.cnf');

  it.each([cnf, cnf.replace('c 4 aux1', 'c 4$ q'), `${cnf}c p auxilliary 3 4 0\n`])('every name protects', (text) => {
    expect(pruneText(text, {}, { for: 'problog' }).forgotten).toEqual([3]);
  });

  it('and for any other reader, a forgotten name is said', () => {
    expect(said(pruneText(cnf))).toMatch(/forgotten: 'aux1' \(4\)/);
  });
});

it.each([
  ['logicng-names.cnf', [4, 5]],
  ['pyeda-names.cnf', [4, 5]],
  ['varname-comments.cnf', []],
  ['sharpsat-labels.cnf', [5, 6]],
  ['complex-weights.cnf', [4]],
  ['inputs-last-xor.cnf', [1, 2]],
])('%s loses %j and has no weighted count', (name, forgotten) => {
  expect(pruneText(caseText(name))).toMatchObject({ forgotten, weightedCount: undefined });
});

describe('weights', () => {
  it('1 and -1 on the first variable are no labels', () => {
    expect(countText('p cnf 2 1\nc p weight 1 1 0\nc p weight -1 -1 0\n1 2 0\n').weightedCount).toBe('1');
  });

  it.each([
    ['0.4 + 0.2i', []],
    ['-2e-1-i', []],
    ['1+0i', [3]],
  ])('a gate that weighs %s leaves %j to forget', (weight, forgotten) => {
    const clauses = ENCODINGS.and(3, [1, 2]);
    const lines = [`c p weight 3 ${weight} 0`, 'c p weight -3 1 0'];
    expect(pruneText(cnfText({ variableCount: 3, clauses }, lines)).forgotten).toEqual(forgotten);
  });

  it('complex ones stop a count', () => {
    expect(() => countText(caseText('complex-weights.cnf'))).toThrow(/complex numbers/);
  });

  it('--default-weight holds for a formula and for its circuit', () => {
    const { json } = workspace({ 'a.cnf': caseText('cachet-unlisted-variable.cnf') });
    expect(said(json(['count', 'a.cnf']))).toMatch(/--default-weight/);
    expect(json(['count', 'a.cnf', '--default-weight', '1'])).toMatchObject({ weightedCount: '0.8', warnings: [] });
    for (const args of [
      ['count', 'a.cnf'],
      ['prune', 'a.cnf'],
      ['count', 'a.pruned.nnf'],
    ])
      expect(json([...args, '--default-weight', '0.5']).weightedCount).toBe('0.4');
  });
});

describe("a preprocessor's factor", () => {
  it.each([
    ['c p show 1 0\nc MUST MULTIPLY BY 4 0', { modelCount: '3', projectedCount: '8' }],
    ['c ind 1 0\nc MUST MULTIPLY BY 2**70', { projectedCount: `${2n ** 71n}` }],
    ['c MUST MULTIPLY BY 5', { modelCount: '15' }],
    ['c t wmc\nc MUST MULTIPLY BY 2 0', { modelCount: '3', weightedCount: '6' }],
    ['c p weight 1 0.5 0\nc MUST MULTIPLY BY -1/4 0', { modelCount: '3', weightedCount: '-0.375' }],
    ['c p weight 1 -1 0\nc MUST MULTIPLY BY 2.5e-01 0\nc p weight -1 1 0', { weightedCount: '-0.25' }],
  ])('%j gives %j', (lines, expected) => {
    expect(countText(`p cnf 2 1\n1 2 0\n${lines}\n`)).toMatchObject(expected);
  });

  it('is in the count of a pruned circuit beside its formula, and prune says that the circuit lacks it', () => {
    const cnf = caseText('preprocessed-with-factor.cnf');
    const pruned = pruneText(cnf);
    expect([pruned.modelCount, said(pruned)]).toEqual(['3', expect.stringMatching(/factor '4'/)]);
    expect(countText(pruned.text, { cnf, sidecar: pruned.sidecar }).projectedCount).toBe('12');
  });

  it.each(['BY many', 'BY 2\nc MUST MULTIPLY BY 3', 'BY 1+2i 0'])('%j is refused', (rest) => {
    expect(() => countText(`p cnf 1 0\nc MUST MULTIPLY ${rest}\n`)).toThrow(/factor|complex/);
  });
});

it.each(['c\u00a0p show 1 0', 'c ind\u00a01 0', 'c MUST\u00a0MULTIPLY BY 2'])(
  '%j is not taken for a comment',
  (line) => {
    expect(problemsIn(`p cnf 1 0\n${line}\n`)).toEqual([expect.stringMatching(/^2: .*non-breaking/)]);
  },
);

describe('headers', () => {
  it('may count the shown variables', () => {
    const text = caseText('header-with-third-number.cnf');
    expect(countText(text)).toMatchObject({ modelCount: '14', projectedCount: '3', warnings: [] });
    expect(said(countText(text.replace('5 3 2', '5 3 4')))).toMatch(/4 shown variables, but the file lists 2/);
  });

  it.each([
    'p cnf 2',
    'p cnf two 1',
    'p cnf 2 1 1 1',
    'p CNF 2 1',
    'P cnf 2 1',
    'pcnf 2 1',
    'p 2 1',
    'nnf 1',
    'nnf x 0 1',
    'NNF 1 0 1',
  ])('%j is one error, and is not said to be missing', (header) => {
    const text = `${header}\n${/^n/i.test(header) ? 'L 1' : '1 2 0'}\n`;
    expect(problemsIn(text)).toEqual([expect.stringMatching(/^1: (?!.*no ')/)]);
    expect(problemsIn(text, {}, 'warning').join()).not.toMatch(/header/);
  });

  it('say by what factor gaps in the numbers multiply the count', () => {
    expect(said(countText(caseText('sparse-numbers.cnf')))).toMatch(/2\^9 = 512/);
  });
});

it.each([
  ['xz-with-sha256.cnf.xz', /SHA-256.*xz -d/],
  ['xz-large-dictionary.cnf.xz', /dictionary over 64 MiB.*xz -d/],
])('%s is refused for its true cause', (name, message) => {
  const { run } = workspace({ [name]: readFileSync(`test/cases/${name}`) });
  expect(run(['count', name])).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
});

describe('the direction of XORs', () => {
  const outputsOf = (variableCount, clauses) =>
    detectGates(open(cnfText({ variableCount, clauses })).formula)
      .map(({ output }) => output)
      .sort((a, b) => a - b);

  it('follows the structure of an asserted tree, whichever end the numbers start at', () => {
    forSeeds(300, (random) => {
      const [inputs, count] = [7, 13];
      const number = random.below(2) ? (variable) => variable : (variable) => count + 1 - variable;
      let unread = range(inputs, 1);
      const clauses = range(count - inputs, inputs + 1).flatMap((output) => {
        const [first, second, ...rest] = shuffled(random, unread);
        unread = [...rest, output];
        return ENCODINGS[['xor', 'xor', 'and', 'or'][random.below(4)]](number(output), [first, second].map(number));
      });
      const expected = range(count - inputs, inputs + 1).map(number);
      expect(outputsOf(count, [...clauses, [number(count)]])).toEqual(expected.sort((a, b) => a - b));
    });
  });

  it('follows the gate that reads it, against the numbers', () => {
    expect(outputsOf(5, [...ENCODINGS.xor(2, [3, 4]), ...ENCODINGS.and(5, [1, 2]), [5]])).toEqual([2, 5]);
  });

  it('leaves an unread sum bit an output', () => {
    const { xor, and, or } = ENCODINGS;
    const adder = [xor(4, [1, 2]), xor(5, [4, 3]), and(6, [1, 2]), and(7, [4, 3]), or(8, [6, 7])].flat();
    expect(outputsOf(8, adder)).toEqual([4, 5, 6, 7, 8]);
    expect(outputsOf(8, [...adder, [8]])).toEqual([4, 5, 6, 7, 8]);
  });
});

// These are what release 0.1.0 left of each formula's circuit, with no sidecar.
it.each([
  ['inputs-last-xor.cnf', 'nnf 3 2 5\nL 2\nL 5\nA 2 0 1\n', '2'],
  ['varname-comments.cnf', 'nnf 6 5 5\nL 3\nL -3\nL 1\nL 2\nA 3 1 2 3\nO 3 2 0 4\n', '5'],
])('a circuit of %s that the first release pruned in place keeps its count', (name, circuit, modelCount) => {
  const cnf = caseText(name);
  expect(countText(circuit, { cnf }).modelCount).toBe(modelCount);
  const pruned = pruneText(circuit, { cnf });
  expect(pruned.modelCount).toBe(modelCount);
  expect(said(pruned)).not.toMatch(/not defined/);
});
