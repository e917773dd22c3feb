// Files as other tools and people write them, which were once misread or refused.
import { describe, expect, it } from 'vitest';
import { parse } from '../../../server/src/library/index';
import { caseText, workspace } from '../../support/command-line';
import { countText, problemsIn } from '../../support/core';

const messages = ({ warnings }) => warnings.map(({ line, message }) => `${line}: ${message}`).join('\n');
const countOf = async (text, options = {}) => (await parse(text, options)).count();

describe('a DNF', () => {
  it.each(['p cnf 3 1\n1 2 0\n', '1 2 0\n3 1 2 0\n'])('is known by its name alone: %j', async (text) => {
    const found = workspace({ 'a.DNF': text }).json(['count', 'a.DNF']);
    expect([found.modelCount, found.warnings[0].code]).toEqual(['2', 'header']);
    expect(await countOf(text, { format: 'dnf' })).toBe(2n);
    expect(await countOf(text)).toBe(6n);
  });

  it.each(['w 1 1/4', 'w 1 1/4 0'])("gets pepin's default weight after %j", (line) => {
    const found = countText(`p dnf 3 1\n${line}\n1 2 0\n`);
    expect(found.weightedCount).toBe('0.125');
    expect(messages(found)).toMatch(/^2: no 'w' line for variables 2.3.*pepin.*the option 'defaultWeight' set to 1$/);
  });
});

describe('a variable with no weight line', () => {
  it.each([
    ['w 1 0.4', '0.4'],
    ['w 1 0.4\nw -1 0.6', '0.8'],
    ['w 1 0.4 0', '0.8'],
    ['c p weight 1 0.4 0', '0.8'],
  ])('beside %j gives %s', (lines, count) => expect(countText(`p cnf 2 1\n${lines}\n1 0\n`).weightedCount).toBe(count));

  it("weighs 1 in Cachet's file if the caller says so", async () =>
    expect((await parse('p cnf 2 1\nw 1 0.4\n1 0\n', { defaultWeight: 1 })).counts().weightedCount).toBe('0.8'));
});

describe('a missing 0', () => {
  it.each([
    ['p cnf 3 2\n1 2\n-1 3 0\n', /^2: this line lacks its closing 0/],
    ['p dnf 3 2\n1 2\nc between\n-1 3 0\n', /^2: this line lacks its closing 0/],
    ['p cnf 3 3\r\n1 2 0\r\n-1 3', /^3: the file is cut short/],
    ['p cnf 3 3\n1 2 0\nx1 3\n', /^3: the file is cut short/],
  ])('is refused where the header shows it too: %j', (text, cause) =>
    expect(problemsIn(text)).toEqual([expect.stringMatching(cause)]),
  );

  it.each(['p cnf 3 1\n1 2\n3 0\n', 'p cnf 3 1\n1 2 3', 'p cnf 3 2\n1 2 3 0\n', '1 2\n3 0\n'])(
    'is not seen in %j',
    (text) => expect(countText(text).modelCount).toBe('7'),
  );
});

it("prunes with GPMC's complex weights, and keeps what has them", async () => {
  const weights = 'c p weight 5 0.7071 -0.7071 0\nc p weight -5 1 0 0\nc p weight 6 1 0 0\nc p weight -6 1 0 0\n';
  const circuit = (await parse(caseText('two-ands.cnf') + weights)).prune();
  const moved = await parse(circuit.text(), { sidecar: circuit.sidecar });
  expect([circuit.forgotten, moved.count()]).toEqual([[6], 7n]);
  expect(() => moved.counts()).toThrow(/complex numbers/);
});

describe('an infix formula', () => {
  it.each([
    ['a && b', 1n],
    ['a||b', 3n],
    ['a ^ b & c', 4n],
    ['a & b=>c', 7n],
    ['a | b <=> c', 4n],
    ['a = b & c', 4n],
    ['a & b == a', 3n],
    ['(a | ⊥) & (b | ⊤)', 2n],
    ['⊤', 1n],
    ['!⊤ | a & ⊥', 0n],
  ])('%s has %i models', async (text, models) => expect(await countOf(text)).toBe(models));

  it('is a lone name only where the file or the caller says so', async () => {
    expect(workspace({ 'a.limboole': 'a\n' }).json(['count', 'a.limboole']).modelCount).toBe('1');
    expect(await countOf('a', { format: 'boole' })).toBe(1n);
    expect(problemsIn('a\n')).toEqual([expect.stringMatching(/a lone name needs a file named \.boole/)]);
    await expect(parse('p cnf 1 0\n', { format: 'aiger' })).rejects.toThrow("given as 'aiger', but this is 'cnf'");
  });

  it.each(['port = 3306\n', '[mysqld]\nmode = a|b\n', '=== notes ===\n'])('is not %j', (text) =>
    expect(problemsIn(text)).toEqual([expect.stringMatching(/this format is not supported/)]),
  );

  it.each([
    ['a & false', 0n],
    ['a | FALSE', 1n],
    ['a | true', 2n],
    ['a & 0', 0n],
    ['a & !1 | b', 2n],
    ['true_a & xfalse & v0', 1n],
    ['1 & 0 % 2', 0n],
    ['(1 | 0)\n& 2', 3n],
    ['1 | 10 & false', 2n],
  ])('%j has %i models, as its constants are constants', async (text, models) =>
    expect(await countOf(text, { format: 'boole' })).toBe(models),
  );
});

describe('AIGER', () => {
  it.each(['aag 6 5 0 1 1\n2\n4\n6\n8\n10\n12\n12 2 1', 'aig 10 10 0 1 0\n2'])(
    'warns of %j, which has no end',
    (text) => {
      expect(messages(countText(text))).toMatch(new RegExp(`^${text.split('\n').length}: .*cut short`));
      for (const end of ['\n', '\r\n', '\nc\nby hand']) expect(messages(countText(text + end))).toBe('');
    },
  );

  it('takes a bad state as an output, and asserts a constraint', async () => {
    expect(await countOf(caseText('bad-state-no-latch.aag'))).toBe(1n);
    const symbols = 'o0 both\nb0 alarm\nc0 assumed\nc\nc1\n';
    const ascii = `aag 3 2 0 1 1 1 1\n2\n4\n6\n7\n2\n6 4 2\n${symbols}`;
    for (const text of [ascii, `aig 3 2 0 1 1 1 1\n6\n7\n2\n\x02\x02${symbols}`]) {
      const input = await parse(text);
      expect([...input.models()].map((model) => input.named(model).join()).sort()).toEqual([
        'i0,-i1,-both,alarm',
        'i0,i1,both,-alarm',
      ]);
      expect(input.explain({ assume: '-i0' }).assumed).toEqual([-1]);
    }
  });

  it("takes each of a signal's names", async () => {
    const input = await parse(caseText('two-names.aag'));
    expect(['go', 'ready', 'go ready', '-ready'].map((assume) => input.count({ assume }))).toEqual([1n, 1n, 1n, 3n]);
  });
});

it.each([
  ['aig2 3 2 0 1 1\n', /aig2/],
  ['c ids of psdd nodes start at 0\npsdd 3\nL 1 0 1\n', /PSDD/],
])('%j is refused by its name', (text, name) => expect(problemsIn(text)).toEqual([expect.stringMatching(name)]));

it("counts the models that it lists, and has a preprocessor's factor in counts, before and after pruning", async () => {
  const input = await parse(caseText('preprocessed-with-factor.cnf'));
  for (const subject of [input, input.prune()]) {
    const heard = [];
    expect([subject.count({ onWarning: (found) => heard.push(found) }), [...subject.models()].length]).toEqual([3n, 3]);
    expect([subject.counts().projectedCount, subject.marginals().modelCount]).toEqual([12n, 12n]);
    expect(messages({ warnings: heard })).toMatch(/factor '4'/);
  }
});

describe('models', () => {
  const weighted = ['c p auxilliary 3 0\nc p weight 3 -2 0\nc p weight -3 5 0\n', 'c p weight 3 -2;1 0\n', ''];

  it.each(weighted)('have the weights that count gives them, with %j', (lines) => {
    const { json } = workspace({ 'a.cnf': caseText('mpe-weight.cnf') + lines });
    const { models, weights } = json(['models', 'a.cnf']);
    expect(weights).toEqual(models.map((model) => json(['count', 'a.cnf', `--assume=${model}`]).weightedCount));
  });

  it('that are drawn have their own weights, and unweighted ones have none', () => {
    const { json } = workspace({ 'a.cnf': caseText('mpe-weight.cnf'), 'b.boole': 'a | b' });
    const { models, weights } = json(['models', 'a.cnf', '--sample', '40']);
    const expected = models.map(([a, b]) => (a > 0 ? 0.7 : 0.3) * (b > 0 ? 0.8 : 0.2));
    expect(weights).toEqual(expected.map((weight) => weight.toFixed(2)));
    expect(json(['models', 'b.boole'])).not.toHaveProperty('weights');
  });

  it('by name read back as evidence, whatever the names', () => {
    const names = 'c 1 friends(a,b)\nc -2 dry\nc 3 twin\nc 4 twin\nc 5 7\n';
    const { run, json } = workspace({ 'a.cnf': `${names}p cnf 7 6\n1 0\n2 0\n-3 0\n4 0\n-5 0\n6 0\n` });
    const lines = run(['models', 'a.cnf', '--names']).stdout.trimEnd().split('\n');
    expect(lines.sort()).toEqual(['-7', '7'].map((last) => `friends(a,b),-dry,-3,4,¬7,6,${last}`));
    for (const line of lines) expect(json(['count', 'a.cnf', `--assume=${line}`]).modelCount).toBe('1');
  });
});
