import { mkdirSync, readdirSync, symlinkSync, truncateSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { load } from '../../../server/src/library/index';
import { anyOf } from '../../bench/circuits.mjs';
import { twoAnds, workspace } from '../../support/command-line';
import { range } from '../../support/oracle';

/** A folder whose `out.nnf` has 7 models, and only with its sidecar; pruning `next.nnf` over it would give 2^400 - 1. */
function withEarlierOutput() {
  const space = workspace({ ...twoAnds(), 'next.nnf': [...anyOf(400)].join('\n') });
  space.json(['prune', 'a.nnf', '-o', 'out.nnf']);
  const snapshot = () =>
    space
      .list()
      .filter((name) => name !== 'hook.cjs')
      .map((name) => [name, space.read(name)]);
  /** Prunes over the output in a process that has run `code` first. */
  const pruneWith = (code) => {
    space.write('hook.cjs', `const fs = require('node:fs');\n${code}`);
    return space.run(['prune', 'next.nnf', '-o', 'out.nnf'], {
      env: { ...process.env, NODE_OPTIONS: '--require ./hook.cjs' },
    });
  };
  return { ...space, snapshot, pruneWith };
}

describe.skipIf(process.platform === 'win32')('an earlier output', () => {
  it('stays whole when the disk takes no more', () => {
    const { shell, snapshot } = withEarlierOutput();
    const before = snapshot();
    const run = shell("trap '' XFSZ; ulimit -f 1; tseitin prune next.nnf -o out.nnf");
    expect(run).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^out\.nnf: cannot write it: file too large\n/),
    });
    expect(snapshot()).toEqual(before);
  });

  it('stays whole, with no file left over, on Ctrl-C in mid-write', () => {
    const { pruneWith, snapshot } = withEarlierOutput();
    const before = snapshot();
    const { signal } = pruneWith(`
      const { open } = fs.promises;
      fs.promises.open = (...args) => open(...args).then((file) => (process.kill(process.pid, 'SIGINT'), file));`);
    expect(signal).toBe('SIGINT');
    expect(snapshot()).toEqual(before);
  });

  it.each([1, 2, 3, 4])('never gets the wrong sidecar from a kill at rename %d', (fatal) => {
    const { pruneWith, json, list } = withEarlierOutput();
    const { signal } = pruneWith(`
      const { renameSync } = fs;
      let calls = 0;
      fs.renameSync = (...args) => (++calls === ${fatal} ? process.kill(process.pid, 'SIGKILL') : renameSync(...args));`);
    expect(signal).toBe('SIGKILL');
    expect(json(['count', 'out.nnf']).modelCount).toBe(fatal < 4 ? '7' : `${2n ** 400n - 1n}`);
    json(['prune', 'a.nnf', '-o', 'out.nnf']);
    expect(json(['count', 'out.nnf']).modelCount).toBe('7');
    expect(list().filter((name) => name.endsWith('.pending'))).toEqual([]);
  });

  it('stays whole where its sidecar cannot be replaced, as on Windows while that is held open', () => {
    const { pruneWith, snapshot } = withEarlierOutput();
    const before = snapshot();
    const run = pruneWith(`
      const { renameSync } = fs;
      process.env.TEMP = require('node:os').tmpdir();
      Object.defineProperty(process, 'platform', { value: 'win32' });
      fs.renameSync = (from, to) => renameSync(from, to.endsWith('.json') ? to + '/held' : to);`);
    expect(run).toMatchObject({ status: 1, stderr: expect.stringMatching(/^out\.nnf\.json: cannot write it/) });
    expect(snapshot()).toEqual(before);
  });
});

describe("a user's own file", () => {
  const files = {
    ...twoAnds(),
    'results.json': '{"mine": true}',
    terms: 'p dnf 2 1\n1 2 0\n',
    'begun.cnf': 'c only a comment so far\n',
    'packed.gz': gzipSync('a & b\n'),
  };

  it.each(['a.cnf', './a.cnf', 'results', 'terms', 'begun.cnf', 'packed.gz'])(
    'is not replaced by writing %s',
    async (output) => {
      const { run, read, list, path } = workspace(files);
      const snapshot = () => list().map((name) => [name, read(name)]);
      const before = snapshot();
      for (const input of ['a.nnf', 'a.cnf'])
        expect(run(['prune', input, '-o', output])).toMatchObject({
          status: 1,
          stderr: expect.stringMatching(/replace/),
        });
      await expect((await load(path('a.cnf'))).prune().write(path(output))).rejects.toThrow(/replace/);
      if (output !== 'results') expect(run(['as', 'dsharp', '-Fnnf', output, 'a.cnf']).status).toBe(1);
      expect(snapshot()).toEqual(before);
    },
  );

  it('is no circuit, no empty file and no damaged sidecar', () => {
    const { json } = workspace({ ...files, empty: '', 'empty.json': '{\n  "format": "tseitin-pruner",\n  "vers' });
    for (const output of ['empty', 'a.nnf'])
      expect(json(['count', json(['prune', 'a.nnf', '-o', output]).output]).modelCount).toBe('7');
  });
});

describe.skipIf(process.platform === 'win32')('on a full disk', () => {
  const long = `p cnf 400 1\n${range(400, 1).join(' ')} 0\n`;
  const full = "trap '' XFSZ; ulimit -f 1;";

  it.each([[undefined], ['earlier\n'], ['earlier\n'.repeat(5000)]])(
    'a stand-in leaves its output as it was, case %#',
    (earlier) => {
      const { shell, list, read } = workspace({ in: long, ...(earlier && { out: earlier }) });
      for (const call of ['dsharp -Fnnf out in', 'd4 in -dDNNF -out=out']) {
        expect(shell(`${full} tseitin as ${call}`)).toMatchObject({
          status: 1,
          stderr: expect.stringMatching(/cannot write it/),
        });
        expect(list().includes('out') ? read('out') : undefined).toBe(earlier);
      }
    },
  );

  it('the earlier obligations stay as a set', () => {
    const { shell, json, read, path } = workspace({ ...twoAnds(), 'b.cnf': `p cnf 2 400\n${'1 2 0\n'.repeat(400)}` });
    json(['prune', 'b.cnf']);
    const { obligations } = json(['check', 'a.nnf', '--obligations', 'asked']);
    const before = obligations.map(read);
    expect(shell(`${full} tseitin check b.pruned.nnf --obligations asked`).status).toBe(1);
    expect([obligations.map(read), readdirSync(path('asked')).length]).toEqual([before, 5]);
  });
});

it.skipIf(process.platform === 'win32')('a stand-in that is interrupted in mid-write leaves a whole circuit', () => {
  const hook = `const fs = require('node:fs'), { writeSync } = fs;
    fs.writeSync = (file, bytes, at, length, place) =>
      place === undefined ? writeSync(file, bytes, at, length) : (process.kill(process.pid, 'SIGINT'), writeSync(file, bytes, at, 1, place));`;
  const { run, json } = workspace({ ...twoAnds(), out: 'earlier\n', 'hook.cjs': hook });
  run(['as', 'dsharp', '-Fnnf', 'out', 'a.cnf'], { env: { ...process.env, NODE_OPTIONS: '--require ./hook.cjs' } });
  expect(json(['count', 'out']).modelCount).toBe('7');
});

describe.skipIf(process.platform === 'win32')('the surroundings', () => {
  it('a folder that cannot take the output is named', () => {
    const { run, path, list } = workspace(twoAnds());
    mkdirSync(path('b.nnf.json'));
    for (const output of ['missing/b.nnf', 'a.cnf/b.nnf', 'b.nnf']) {
      expect(run(['prune', 'a.nnf', '-o', output])).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(/b\.nnf(\.json)?: cannot write it/),
      });
    }
    expect(list()).toEqual(['a.cnf', 'a.nnf', 'b.nnf.json']);
  });

  it('a pipe is written to, not replaced', () => {
    const { stdout } = workspace(twoAnds()).shell(
      'mkfifo pipe; tseitin prune a.nnf -o pipe >log 2>&1 & head -c 3 pipe; wait; test -p pipe && cat log',
    );
    expect(stdout).toMatch(/^nnf.*no sidecar/s);
  });

  it('a closed pipe ends quietly', () => {
    const { shell } = workspace({ 'wide.cnf': 'p cnf 900000 0\n' });
    expect(shell('set -o pipefail; tseitin count wide.cnf | head -c 6')).toMatchObject({
      status: 0,
      stdout: 'models',
      stderr: '',
    });
  });

  it('input past a limit is refused under a cap on memory and processor time', () => {
    const { shell, path } = workspace({
      'variables.cnf': 'p cnf 2000000000 1\n1 0\n',
      'literal.cnf': 'p cnf 1 1\n2000000000 0\n',
      'nodes.nnf': 'nnf 2000000000 0 1\nL 1\n',
      'literal.nnf': 'o 1 0\nt 2 0\n1 2 2000000000 0\n',
      'bytes.cnf': 'p cnf 1 0\n',
    });
    truncateSync(path('bytes.cnf'), 17 * 2 ** 30);
    // Later releases of Node reserve half a GiB for code before they run anything. Each input would take many.
    const cap = 300_000 + (parseInt(process.versions.node) > 20 ? 2 ** 19 : 0);
    for (const name of ['variables.cnf', 'literal.cnf', 'nodes.nnf', 'literal.nnf', 'bytes.cnf']) {
      expect(shell(`ulimit -d ${cap} -t 3; tseitin count ${name}`)).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(/past the limit of \d/),
      });
    }
  });
});

it.skipIf(process.platform === 'win32')('encode never replaces its source, even through a linked folder', () => {
  const { run, read, path } = workspace({ 'a.boole': 'a & b | c\n' });
  symlinkSync('.', path('link'));
  const { status, stderr } = run(['encode', 'a.boole', '-o', 'link/a.boole']);
  expect([status, read('a.boole')]).toEqual([1, 'a & b | c\n']);
  expect(stderr).toContain('must not replace the source');
});
