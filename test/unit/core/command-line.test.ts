import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { noisyOr } from '../../bench/formulas.mjs';
import { caseText, twoAnds, workspace } from '../../support/command-line';
import { SAVED_FORMS } from '../../support/saved-forms';

const sizesOf = (report) => Object.fromEntries(report.steps.map(({ name, size }) => [name, size]));
const PAPER_SIZES = { input: 16, forget: 11, artifacts: 6 };

describe('the cases', () => {
  it.each(JSON.parse(caseText('cases.json')) as any[])('$why', ({ args, expect: expected, refusal }) => {
    const { run, json, path } = workspace();
    const all = args[0] === 'prune' ? [...args, '-o', path('out.nnf')] : args;
    if (refusal) {
      const { status, stderr } = run(all, { cwd: 'test/cases' });
      expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringMatching(new RegExp(refusal, 'i')) });
      expect(stderr).not.toMatch(/^\s+at /m);
      expect(existsSync(path('out.nnf'))).toBe(false);
      return;
    }
    const report = json(all, { cwd: 'test/cases' });
    expect({ ...report, sizes: report.steps && sizesOf(report) }).toMatchObject(expected);
    if (args[0] === 'prune') expect(json(['count', 'out.nnf']).modelCount).toBe(expected.modelCount);
  });
});

describe('files as they are saved', () => {
  const packed = {
    gzip: (text) => gzipSync(text),
    'gzip in two members': (text) => Buffer.concat([gzipSync(text.slice(0, 20)), gzipSync(text.slice(20))]),
    xz: (text) => readFileSync(`test/cases/two-ands.${text.startsWith('p') ? 'cnf' : 'nnf'}.xz`),
  };

  it.each(Object.entries({ ...SAVED_FORMS, ...packed }))('%s', (_, save) => {
    const { json } = workspace(Object.fromEntries(Object.entries(twoAnds()).map(([name, text]) => [name, save(text)])));
    expect(sizesOf(json(['prune', 'a.nnf']))).toMatchObject(PAPER_SIZES);
    expect(json(['count', '-'], { input: save(caseText('two-ands.cnf')) }).modelCount).toBe('7');
  });

  it.each([
    ['A.NNF', 'A.CNF', 'A.pruned.nnf'],
    ['my модель 模型.cnf.nnf', 'my модель 模型.cnf', 'my модель 模型.cnf.pruned.nnf'],
    ['a.dimacs.nnf', 'a.dimacs', 'a.dimacs.pruned.nnf'],
    ['a.nnf.gz', 'a.cnf.xz', 'a.pruned.nnf'],
    ['a.pruned.nnf', 'a.dimacs', 'a.pruned.pruned.nnf'],
  ])('%s pairs with %s', (circuit, formula, output) => {
    const { json, list } = workspace({ [circuit]: caseText('two-ands.nnf'), [formula]: caseText('two-ands.cnf') });
    expect(json(['prune', circuit])).toMatchObject({ forgotten: [5, 6], output });
    expect(list()).toEqual([circuit, formula, output, `${output}.json`].sort());
  });

  it.each(Object.entries(packed))('%s that is cut short is refused', (_, save) => {
    const { run } = workspace({ 'a.cnf': save(caseText('two-ands.cnf')).subarray(0, -9) });
    expect(run(['count', 'a.cnf'])).toMatchObject({ status: 1, stderr: expect.stringMatching(/^a\.cnf: .*cut short/) });
  });

  it('a pruned circuit keeps its sidecar when it is compressed', () => {
    const { json, write, read, path } = workspace(twoAnds());
    json(['prune', 'a.nnf', '-o', 'b.nnf']);
    json(['prune', 'a.nnf', '-o', 'c.nnf.gz']);
    write('b.nnf.gz', gzipSync(read('b.nnf')));
    expect(String(gunzipSync(readFileSync(path('c.nnf.gz'))))).toBe(read('b.nnf'));
    expect(['b.nnf.gz', 'c.nnf.gz'].map((name) => json(['count', name]).modelCount)).toEqual(['7', '7']);
  });
});

describe('the commands', () => {
  it('print tables for people', () => {
    const { run } = workspace(twoAnds());
    expect(run(['prune', 'a.nnf']).stdout).toMatch(
      /input +16 +100\.0%.*\nforget +11 .*\nartifacts +6 .*2 \(detected, proved\): 5-6.*models +7 /s,
    );
    expect(run(['count', 'a.nnf']).stdout).toBe('models    7\nverified  proved\n');
    expect(run(['gates', 'a.cnf']).stdout).toMatch(/2 +forgotten +5 ⇔ 1 ∧ 2\n +5 +forgotten +6 ⇔ 3 ∧ 4/);
    expect(run(['check', 'a.nnf']).stdout).toMatch(/^a\.nnf: valid, 0 warnings/);
    expect(run(['--help'])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/prune.*count.*gates.*check.*lsp/s),
    });
  });

  it('check lists every problem', () => {
    const { run } = workspace({ 'a.cnf': 'p cnf 2 3\n1 x 0\nk 1 2 0\nc p show 9 0\n' });
    const { status, stderr, stdout } = run(['check', 'a.cnf', '--json']);
    expect([status, stderr.match(/^a\.cnf:\d/gm)]).toEqual([1, ['a.cnf:2', 'a.cnf:3', 'a.cnf:4']]);
    expect(JSON.parse(stdout)).toMatchObject({ valid: false, problems: { length: 3 } });
  });

  it.each([
    [[]],
    [['prune']],
    [['shrink', 'a.nnf']],
    [['prune', 'a.nnf', '--until', 'never']],
    [['prune', 'a.nnf', 'a.cnf', '-o', 'b.nnf']],
    [['prune', '-']],
    [['count', 'a.nnf', '--vars', '-1']],
    [['count', 'a.cnf', '--compiler', 'other:x']],
  ])('%j is wrong usage', (args) => {
    expect(workspace(twoAnds()).run(args).status).toBe(2);
  });

  it.each([
    [['count', 'b.nnf'], /^b\.nnf: cannot read it: no such file/],
    [['count', '.'], /cannot read it/],
    [['count', 'a.nnf', '--vars', '3'], /--vars is 3/],
    [['count', 'a.nnf', '--cnf', 'a.nnf'], /this is a circuit/],
    [['prune', 'a.nnf', '--forget', '9'], /variable 9, but the input has only 6/],
    [['prune', 'a.cnf', '--timeout', '0.000001'], /time limit/],
    [['gates', 'a.nnf'], /needs a DIMACS formula/],
  ])('%j is refused', (args, cause) => {
    const { run, list } = workspace(twoAnds());
    expect(run(args)).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(cause) });
    expect(list()).toEqual(['a.cnf', 'a.nnf']);
  });

  it.each([
    ['problog', { format: 'c2d', smooth: true, renumber: false }, /^nnf \d+ \d+ 6\n/],
    ['python-nnf', { format: 'c2d', smooth: true, renumber: false }, /^nnf/],
    ['ddnnife', { format: 'd4', smooth: false, renumber: true }, /^o 1 0/],
    ['decdnnf', { format: 'd4', smooth: false, renumber: true }, /^o 1 0/],
    ['klay', { format: 'd4', smooth: true, renumber: false }, /^o 1 0/],
  ])('--for %s sets the form', (tool, form, start) => {
    const { json, read } = workspace(twoAnds());
    expect(json(['prune', 'a.nnf', '--for', tool]).form).toEqual(form);
    expect(read('a.pruned.nnf')).toMatch(start);
  });

  it("--compare-plain measures the paper's steps beside ours", () => {
    const { steps, plainSteps } = workspace(twoAnds()).json(['prune', 'a.cnf', '--compare-plain']);
    expect(plainSteps.map(({ name }) => name)).toEqual(['input', 'forget', 'artifacts']);
    expect(plainSteps[0].size).toBeGreaterThan(steps[0].size);
  });

  it('shows what leaving the helpers out saved, where that is cheap to know', () => {
    const { run, json } = workspace({ ...twoAnds(), 'long.cnf': noisyOr(2000).join('\n') });
    expect(run(['prune', 'a.cnf']).stdout).toMatch(
      /^step.*\nplain +16 .*\nforget +11 .*\nartifacts +6 .*\ncompiled +6 /,
    );
    expect(json(['prune', 'a.cnf']).plainSteps).toBeUndefined();
    expect(run(['prune', 'long.cnf']).stdout).toMatch(/^step.*\ncompiled [^]*--compare-plain shows.*\n--effort high/);
    for (const args of [['a.nnf'], ['a.cnf'], ['a.cnf', '--forget', 'none']])
      expect(run(['prune', ...args]).stdout).not.toMatch(/--compare-plain|--effort/);
  });

  it('prune goes on after a bad file, and gives each a row', () => {
    const { run, path, list } = workspace({
      ...twoAnds(),
      'bad.nnf': caseText('cut-short.nnf'),
      'b.cnf': caseText('xor-and-ite.cnf'),
    });
    const { status, stdout, stderr } = run(['prune', 'a.nnf', 'bad.nnf', 'b.cnf', 'a.cnf']);
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /^file .*\na\.nnf +16 +11 +6 +6 .*\nbad\.nnf +refused\nb\.cnf +\d.*\na\.cnf +refused\nmean /,
    );
    expect(stderr).toMatch(/a\.cnf: its output a\.pruned\.nnf.*bad\.nnf:1: /s);
    expect(list()).toContain('b.pruned.nnf');
    mkdirSync(path('out'));
    const { files } = JSON.parse(run(['prune', 'a.nnf', 'bad.nnf', '-o', 'out', '--json']).stdout);
    expect(files).toMatchObject([{ modelCount: '7' }, { input: 'bad.nnf', problems: [{ code: 'structure' }] }]);
    expect(existsSync(path('out/a.pruned.nnf'))).toBe(true);
  });
});
