import { mkdirSync, truncateSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { anyOf } from '../../bench/circuits.mjs';
import { twoAnds, workspace } from '../../support/command-line';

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
