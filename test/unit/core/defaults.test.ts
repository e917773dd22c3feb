// What `prune` does with no flag, and what its output then says by itself. promise.test.ts has the answers.
import { rmSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { choose } from '../../../server/src/choice/choose';
import { HIDDEN } from '../../../server/src/choice/roles';
import { parse, Refusal } from '../../../server/src/library/index';
import { caseText, twoAnds, workspace } from '../../support/command-line';
import { countText, open as openInput, pruneText } from '../../support/core';
import { range } from '../../support/oracle';
import { cnfText, ENCODINGS } from '../../support/tseitin-samples';
import { open } from '../language/support';

const exactlyOne = (members) => [members, ...members.flatMap((a, at) => members.slice(at + 1).map((b) => [-a, -b]))];

function sudoku() {
  const cell = (row, column, digit) => 16 * row + 4 * column + digit + 1;
  const views = [
    cell,
    (a, b, c) => cell(a, c, b),
    (a, b, c) => cell(c, a, b),
    (a, b, c) => cell((a & 2) + (c >> 1), 2 * (a & 1) + (c & 1), b),
  ];
  const groups = views.flatMap((view) => range(16).map((at) => range(4).map((last) => view(at >> 2, at & 3, last))));
  return cnfText({ variableCount: 64, clauses: groups.flatMap(exactlyOne) });
}

describe('a choice', () => {
  it('loses no cell of a sudoku, so every cell has its weight and its gradient', async () => {
    const input = await parse(sudoku());
    const weights = Float64Array.from({ length: 128 }, (_, at) => 0.2 + (at % 7) / 10);
    const [whole, pruned] = [input, input.prune()].map((subject) => {
      const gradient = new Float64Array(128);
      return [subject.evaluator().evaluate(weights, gradient), ...gradient].map((value) => value.toPrecision(9));
    });
    expect([input.count(), pruned]).toEqual([288n, whole]);
    expect(pruneText(sudoku(), {}, { forget: 'defined' }).forgotten).toEqual([]);
    expect(pruneText(sudoku(), {}, { forget: 'detected' }).forgotten).not.toEqual([]);
  });

  it('stays where a ladder of helpers seems to define it', () => {
    const ladder = [
      [1, 2, 3],
      [-5, 4],
      ...ENCODINGS.equivalence(1, [-4]),
      ...ENCODINGS.and(2, [4, -5]),
      ...ENCODINGS.equivalence(3, [5]),
    ];
    expect(
      pruneText(cnfText({ variableCount: 5, clauses: ladder })).forgotten.filter((variable) => variable <= 3),
    ).toEqual([]);
  });

  it('is no NOR gate, nor the XOR of an and-inverter graph', () => {
    const clauses = [...ENCODINGS.and(3, [1, 2]), ...ENCODINGS.and(4, [-1, -2]), ...ENCODINGS.and(5, [-3, -4])];
    expect(pruneText(cnfText({ variableCount: 5, clauses })).forgotten).toEqual([3, 4, 5]);
  });

  it('is no definition in the editor', () => {
    const service = open(cnfText({ variableCount: 3, clauses: exactlyOne([1, 2, 3]) }));
    expect([service.diagnostics(), range(5).flatMap((row) => service.titlesAt(row))]).toEqual([[], []]);
  });

  it('that an earlier release forgot in place is still recognised', () => {
    const cnf = cnfText({ variableCount: 3, clauses: exactlyOne([1, 2, 3]) });
    expect(countText(pruneText(cnf, {}, { forget: 'detected' }).text, { cnf }).modelCount).toBe('3');
  });
});

describe('a weight on a forgotten variable', () => {
  const cnf = caseText('problog-no-names.cnf');

  it('is refused by the evaluator, whose gradient has no number for it', async () => {
    const evaluator = (await parse(cnf)).prune().evaluator();
    expect(() => evaluator.evaluate(Float64Array.of(1, 1, 1, 1, 5, 1, 1, 1))).toThrow(Refusal);
    const gradient = new Float64Array(8);
    expect([evaluator.evaluate(evaluator.weights(), gradient), ...gradient]).toEqual([
      4,
      2,
      2,
      2,
      2,
      NaN,
      NaN,
      NaN,
      NaN,
    ]);
  });

  it('is used where both values share it', async () => {
    const { text, sidecar } = pruneText(cnf);
    for (const beside of [{}, { cnf }])
      expect((await parse(text, { sidecar, defaultWeight: 0.5, ...beside })).counts().weightedCount).toBe('0.25');
  });

  it('is a warning in the editor, which then shows no weighted count', () => {
    const service = open(pruneText(cnf).text, `${cnf}c p weight 3 5 0\nc p weight -3 1 0\n`, {
      sidecar: { sidecar: JSON.parse(pruneText(cnf).sidecar), name: 'a.json' },
    });
    expect(service.diagnostics().map(({ message }) => message)).toEqual([
      expect.stringMatching(/weights of variable 3 cannot be used/),
    ]);
    expect(service.hoverAt(1)).not.toContain('weighted');
  });

  it.each(['problog', 'python-nnf', 'klay'])('cannot come from %s, which gets every undeclared variable', (tool) => {
    const { run, json } = workspace({ 'a.cnf': caseText('two-ands.cnf'), 'b.cnf': `${cnf}c p auxilliary 3 0\n` });
    expect(['a.cnf', 'b.cnf'].map((name) => json(['prune', name, '--for', tool]).forgotten)).toEqual([[], [3]]);
    expect(run(['prune', 'a.cnf', '--for', tool]).stdout).toMatch(
      /--forget detected would .* save about [1-9]\d* operations/,
    );
  });
});

describe('a projection', () => {
  const cnf = caseText('projection-merges-models.cnf');

  it('is what is written, from the formula or from its circuit, and has no total', () => {
    const whole = pruneText(cnf, {}, { forget: 'none', format: 'd4' });
    for (const pruned of [pruneText(cnf), pruneText(whole.text, { cnf })]) {
      expect(pruned).toMatchObject({ projected: true, forgotten: [1, 3, 5], modelCount: '3' });
      expect(countText(pruned.text, { sidecar: pruned.sidecar })).toMatchObject({
        projectedCount: '3',
        modelCount: undefined,
      });
    }
    expect(pruneText(whole.text, { cnf }).form.format).toBe('d4');
  });

  it('is refused beside a formula that has lost it', () => {
    const { text, sidecar } = pruneText(cnf);
    expect(() => countText(text, { sidecar, cnf: cnf.replace(/c p show.*\n/, '') })).toThrow(/has none any more/);
  });

  it('can come from --show, which the sidecar remembers', () => {
    const { json, run } = workspace({ 'a.cnf': `c 1 ann_a\nc 3 ann b\n${cnf}`, 'b.nnf': caseText('two-ands.nnf') });
    expect(json(['count', 'a.cnf', '--show', 'ann*'])).toMatchObject({ modelCount: '11', projectedCount: '4' });
    const { output } = json(['prune', 'a.cnf', '--show', 'ann_a ann b']);
    expect(json(['marginals', output]).marginals.map(({ name }) => name)).toEqual(['ann_a', 'ann b']);
    expect(json(['count', 'b.nnf', '--show', '1-3']).projectedCount).toBe('5');
    expect(run(['count', 'a.cnf', '--show', '9']).stderr).toMatch(/cannot show variable 9/);
  });

  it('loses no hidden variable on an assumption', () => {
    // Variable 1 would be free if the pigeons fitted, and that they do not is too hard for the budget to show.
    const hole = (pigeon, at) => 3 + 9 * pigeon + at;
    const pigeons = [
      ...range(10).map((pigeon) => range(9).map((at) => hole(pigeon, at))),
      ...range(9).flatMap((at) => exactlyOne(range(10).map((pigeon) => hole(pigeon, at))).slice(1)),
    ];
    const clauses = [[2, 1], ...pigeons.map((clause) => [-2, ...clause])];
    const { roles } = choose(
      openInput(cnfText({ variableCount: 92, clauses }, [`c p show ${range(91, 2).join(' ')} 0`])),
    );
    expect(roles[1]).toBe(HIDDEN);
  });
});

describe('a circuit by itself', () => {
  it('counts rightly where the helpers come last', () => {
    const { shell } = workspace(twoAnds());
    expect(shell('tseitin prune a.cnf -o - | tseitin count -').stdout).toBe('models  7\n');
    expect(open(twoAnds()['a.nnf'], twoAnds()['a.cnf']).after(/Prune all/)).toMatch(/^nnf \d+ \d+ 4\n/);
  });

  it('says what it never mentions, and is refused for that if its name says pruned', () => {
    const { run, json, path } = workspace({ 'a.cnf': caseText('inputs-last-xor.cnf') });
    expect(run(['prune', 'a.cnf', '-o', '-']).stderr).toMatch(/forgotten variables 1-2 as free/);
    rmSync(path(`${json(['prune', 'a.cnf']).output}.json`));
    rmSync(path('a.cnf'));
    expect(run(['count', 'a.pruned.nnf'])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/never mentions.*--vars/),
    });
    expect(json(['count', 'a.pruned.nnf', '--vars', '5']).warnings[0].message).toMatch(/multiplies the count by 2\^/);
  });

  it.each(['ddnnife', 'decdnnf'])('has a free last variable for %s', (tool) => {
    for (const [cnf, count] of [
      ['p cnf 3 1\n1 2 0\n', '6'],
      ['p cnf 2 0\n', '4'],
    ])
      expect(countText(pruneText(cnf, {}, { for: tool }).text).modelCount).toBe(count);
  });
});

describe('a list', () => {
  const cnf = `c 1 a\nc 2 b*\nc 3 bb\nc 4 f(x, y)\nc 5$ both\nc 6$ f(z,y)\n${caseText('two-ands.cnf')}`;
  const shownBy = async (show) => (await parse(cnf, { show })).marginals().marginals.map(({ variable }) => variable);

  it.each([
    ['1 3,5-6', [1, 3, 5, 6]],
    ['b*', [2]],
    ['bo*,a', [1, 5]],
    ['f(x, y) a', [1, 4]],
    ['f(*y), bb', [3, 4, 6]],
    [
      ['a', 6],
      [1, 6],
    ],
  ])('%j is %j', async (list, variables) => expect(await shownBy(list)).toEqual(variables));

  it.each([
    ['5-', /neither a variable/],
    ['0', /neither a variable/],
    ['1,,2', /empty entry/],
    ['z*', /no variable is named 'z\*'/],
    ['-a', /no variable is named/],
  ])('%j is refused', (list, cause) => expect(shownBy(list)).rejects.toThrow(cause));

  it('serves --keep, --forget and --assume', () => {
    const { json } = workspace({ 'a.cnf': cnf });
    expect(json(['prune', 'a.cnf', '--keep', 'both']).forgotten).toEqual([6]);
    expect(json(['prune', 'a.cnf', '--forget', 'both']).forgotten).toEqual([5]);
    expect(json(['count', 'a.cnf', '--assume', 'a -f(*']).modelCount).toBe('2');
  });
});

it('prune expands a wildcard that the shell has left', () => {
  const { json, path } = workspace({ '(a) [1].cnf': 'p cnf 1 0\n', '(a) [2].cnf': 'p cnf 2 0\n', 'a 1.cnf': '' });
  for (const pattern of ['(a) [?].cnf', path('(a) *.cnf')])
    expect(json(['prune', pattern]).files.map(({ modelCount }) => modelCount)).toEqual(['2', '4']);
});
