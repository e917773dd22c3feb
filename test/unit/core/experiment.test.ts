// `prune` on folders, with the paper's table and plot.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, it, vi } from 'vitest';
import { anyOf } from '../../bench/circuits.mjs';
import { gridPath, noisyOr } from '../../bench/formulas.mjs';
import { caseText, CLI, workspace } from '../../support/command-line';

const [CIRCUIT, FORMULA] = [caseText('two-ands.nnf'), caseText('two-ands.cnf')];

function withFolders(files) {
  const space = workspace();
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(space.path(name)), { recursive: true });
    space.write(name, text);
  }
  return space;
}

it('gives the table, the plot and the circuits from two folders, with any number of jobs', () => {
  const { run, read, json, path } = withFolders({
    'circuits/a<&.nnf': CIRCUIT,
    'circuits/more/b.cnf.nnf': CIRCUIT,
    'circuits/old.pruned.nnf': 'left alone',
    'formulas/a<&.cnf': FORMULA,
    'formulas/more/b.cnf': FORMULA,
  });
  for (const jobs of ['1', '2']) {
    const flags = ['-o', `out${jobs}`, '--csv', `out${jobs}/table.csv`, '--plot', 'plot.svg', '--jobs', jobs];
    const { status, stdout, stderr } = run(['prune', 'circuits', '--cnf', 'formulas', ...flags]);
    expect([status, stderr]).toEqual([0, '']);
    expect(stdout).toMatch(
      /^file +d-DNNF +d-DNNF\+p +d-DNNF\+t +result .*\n(circ.* 16 +11 +6 +6 .*\n){2}mean +100% +69% +38%/,
    );
    expect(read(`out${jobs}/table.csv`)).toMatch(/^file,.*\n(circuits.*,0.375,16,11,6,6,6,2,.*proved,\n){2}$/);
    expect(readdirSync(path(`out${jobs}`)).sort()).toEqual([
      'a<&.pruned.nnf',
      'a<&.pruned.nnf.json',
      'more',
      'table.csv',
    ]);
    expect(json(['count', `out${jobs}/more/b.cnf.pruned.nnf`]).modelCount).toBe('7');
  }
  expect(read('plot.svg').match(/class="point/g)).toHaveLength(6);
  expect(read('plot.svg')).toContain('a&#60;&#38;.nnf, result: 6 of 16');
});

it('refuses a circuit whose formula is missing, and goes on', () => {
  const { run, path } = withFolders({ 'c/a.nnf': CIRCUIT, 'c/b.nnf': CIRCUIT, 'f/b.cnf': FORMULA });
  const alone = run(['prune', 'c']);
  expect([alone.status, readdirSync(path('c'))]).toEqual([1, ['a.nnf', 'b.nnf']]);
  expect(alone.stderr).toMatch(/a\.nnf: no formula is beside .*--cnf/);
  const partly = run(['prune', 'c/a.nnf', 'c/b.nnf', '--cnf', 'f']);
  expect([partly.status, partly.stderr]).toEqual([1, 'c/a.nnf: no formula of this name is in f\n']);
  expect(partly.stdout).toMatch(/a\.nnf +refused\nc\/b\.nnf +16 +11 +6/);
  expect(run(['prune', 'c', '--forget', 'none']).status).toBe(0);
});

it('times an evaluation, and shows the plain sizes of formulas', () => {
  const chain = [...anyOf(2000)].join('\n');
  const { run, read } = workspace({ 'a.cnf': FORMULA, 'long.cnf': noisyOr(1000).join('\n'), 'chain.nnf': chain });
  expect(run(['prune', '*.cnf']).stdout).toMatch(/\na\.cnf +16 +11 +6 +6 .*\nlong\.cnf +– [^]*--compare-plain would/);
  expect(run(['prune', '*.cnf', '--compare-plain']).stdout).toMatch(/\nlong\.cnf( +[\d,]+){4} /);
  expect(run(['prune', 'chain.nnf', '--forget', 'none', '--csv', 't.csv']).status).toBe(0);
  const [before, after] = read('t.csv').split('\n')[1].split(',').slice(-4).map(Number);
  expect(Math.min(before, after)).toBeGreaterThan(0);
});

it.each([
  [['--csv', 'a.cnf'], /a file of their own/],
  [['--csv', 'a.pruned.nnf.json'], /a file of their own/],
  [['--csv', 'same', '--plot', 'same'], /a file of their own/],
  [['--plot', 'none/plot.svg'], /cannot write it/],
  [['--plot', 'plot.png'], /writes SVG/],
])('%j is refused before the work', (flags, cause) => {
  const { run, list, read } = workspace({ 'a.nnf': CIRCUIT, 'a.cnf': FORMULA });
  expect(run(['prune', '.', ...flags]).stderr).toMatch(cause);
  expect([list(), read('a.cnf')]).toEqual([['a.cnf', 'a.nnf'], FORMULA]);
});

it('the table replaces no input through a linked folder, and no sidecar of any name', () => {
  const { run, read, path } = withFolders({ 'real/rules.txt': FORMULA });
  symlinkSync(path('real'), path('link'));
  expect(run(['prune', 'real/rules.txt', '-o', 'real/small']).status).toBe(0);
  const sidecar = read('real/small.json');
  for (const flags of [
    ['real/rules.txt', '--csv', 'link/rules.txt'],
    ['real/rules.txt', '-o', 'real/small', '--csv', 'real/small.json'],
    ['real/small', '--plot', 'link/small.json'],
  ])
    expect(run(['prune', ...flags]).stderr).toMatch(/a file of their own/);
  expect([read('real/rules.txt'), read('real/small.json')]).toEqual([FORMULA, sidecar]);
});

it('an output replaces no other input through a linked folder', () => {
  const { run, read, path } = withFolders({ 'a.cnf': FORMULA, 'real/a.pruned.nnf': CIRCUIT });
  symlinkSync(path('real'), path('link'));
  const { stderr } = run(['prune', 'a.cnf', 'real/a.pruned.nnf', '-o', 'link']);
  expect(stderr).toMatch(/^a\.cnf: its output .* is also an input/);
  expect(read('real/a.pruned.nnf')).toBe(CIRCUIT);
});

it('gives a row to a formula whose name has no known ending', () => {
  const { run, read } = workspace({ 'rules.txt': FORMULA });
  expect(run(['prune', 'rules.txt', '--csv', 't.csv']).status).toBe(0);
  expect(read('t.csv')).toMatch(/\nrules\.txt,0.375,16,11,6,6,/);
});

it('says why a geometric mean is above the mean', () => {
  const { run } = workspace({ 'a.cnf': FORMULA, 'true.cnf': 'p cnf 3 3\n-3 1 0\n-3 2 0\n3 -1 -2 0\n' });
  expect(run(['prune', '.']).stdout).toMatch(/\nmean .* 19%\n[^]*count a size of 0 as 1/);
});

it('a question says that a folder is no input', () => {
  expect(workspace().run(['count', '.']).stderr).toBe('.: cannot read it: it is a folder\n');
});

it('keeps the rows that are done when it is stopped', async () => {
  const { folder, path, read } = workspace({ 'a-hard.cnf': gridPath(30).join('\n'), 'b.cnf': FORMULA });
  const child = spawn(process.execPath, [CLI, 'prune', '.', '--csv', 't.csv', '--jobs', '2'], { cwd: folder });
  let printed = '';
  child.stdout.on('data', (text) => (printed += text));
  child.stderr.resume();
  try {
    await vi.waitUntil(() => existsSync(path('t.csv')), { timeout: 60_000 });
  } finally {
    child.kill('SIGINT');
  }
  // The workers share its standard error, so they have ended too once that closes.
  expect(await once(child, 'close')).toEqual([null, 'SIGINT']);
  expect(printed).toMatch(/^file .*\nb\.cnf +16 +11 +6 /);
  expect(read('t.csv')).toMatch(/^file,.*\nb\.cnf,0.375,.*\n$/);
});

it("leaves neither a worker nor the user's compiler running when it is killed", async () => {
  const slow = `#!/bin/sh\necho $$ >> "$0.started"\nexec sleep 600\n`;
  const { folder, path, read } = workspace({ 'a.cnf': FORMULA, 'b.cnf': FORMULA, slow, 'slow.started': '' });
  chmodSync(path('slow'), 0o755);
  const flags = ['--jobs', '2', '--compiler', `d4:${path('slow')}`];
  const child = spawn(process.execPath, [CLI, 'prune', '.', ...flags], { cwd: folder });
  const compilers = () => read('slow.started').match(/\d+/g) ?? [];
  child.stdout.resume();
  child.stderr.resume();
  try {
    await vi.waitUntil(() => compilers().length === 2, { timeout: 60_000 });
  } finally {
    child.kill('SIGKILL');
  }
  await once(child, 'close');
  // One that has ended may wait as a zombie for a parent that no longer exists.
  const states = () => spawnSync('ps', ['-o', 'stat=', '-p', compilers().join()], { encoding: 'utf8' }).stdout;
  await vi.waitFor(() => expect(states()).not.toMatch(/^\s*[RS]/m), { timeout: 60_000 });
});
