import { chmodSync, mkdirSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { caseText, twoAnds, workspace } from '../../support/command-line';

describe.skipIf(process.platform === 'win32')("the user's compiler", () => {
  function withCompiler(script) {
    const space = workspace({ ...twoAnds(), 'other.nnf': caseText('overlapping-or.nnf') });
    space.write('my compiler', `#!/bin/sh\n${script.replace('HERE', space.folder)}\n`);
    chmodSync(space.path('my compiler'), 0o755);
    return space;
  }

  it('has its circuit checked and pruned', () => {
    const { steps } = withCompiler('[ "$1" = -Fnnf ] && grep -q "^p cnf 6 7" "$3" && cp HERE/a.nnf "$2"').json([
      'prune',
      'a.cnf',
      '--compiler',
      'dsharp:./my compiler',
    ]);
    expect(steps.slice(0, 3).map(({ size }) => size)).toEqual([16, 11, 6]);
  });

  it.each(['--dump-ddnnf', '--dump-file'])('d4v2 may be the fork that takes %s', (flag) => {
    const { json } = withCompiler(
      `while [ $# -gt 0 ]; do [ "$1" = ${flag} ] && exec cp HERE/a.nnf "$2"; shift; done; exit 1`,
    );
    expect(json(['count', 'a.cnf', '--compiler', 'd4v2:./my compiler']).modelCount).toBe('7');
  });

  it('sharpSAT-TD gets its labels, and its decomposer also when it is a link on PATH', () => {
    const { path, write, run } = withCompiler(
      '[ -f ./flow_cutter_pace17 ] && [ $(grep -c "^c p weight" "${10}") = 12 ] && cp HERE/a.nnf "${12}"',
    );
    mkdirSync(path('bin'));
    symlinkSync(path('my compiler'), path('bin/sharpsat-td'));
    const count = () =>
      run(['count', 'a.cnf', '--compiler', 'sharpsat-td'], { env: { PATH: `${path('bin')}:/usr/bin:/bin` } });
    expect(count().stderr).toMatch(/needs flow_cutter_pace17 beside it/);
    write('flow_cutter_pace17', '');
    expect(count().stdout).toBe('models    7\nverified  proved\n');
  });

  it("says that Ganak's circuits are often not decomposable", () => {
    const { write, run } = withCompiler('cp HERE/other.nnf "$2"');
    write('other.nnf', caseText('and-shares-variable.nnf'));
    expect(run(['count', 'a.cnf', '--compiler', 'ganak:./my compiler']).stderr).toMatch(
      /Ganak's circuits are often not/,
    );
  });

  it.each([
    ['./missing', '', /'\.\/missing' was not found/],
    ['./my compiler', 'echo out of memory >&2; exit 3', /failed with exit status 3: out of memory/],
    ['./my compiler', 'true', /wrote no circuit/],
    ['./my compiler', 'exec sleep 60', /time limit of 2 s/],
    ['./my compiler', 'cp HERE/other.nnf "$2"', /<output of dsharp>:4: not deterministic/],
  ])('%s running %j is refused', (binary, script, message) => {
    const { run, list } = withCompiler(script);
    expect(run(['prune', 'a.cnf', '--compiler', `dsharp:${binary}`, '--timeout', '2'])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(message),
    });
    expect(list()).not.toContain('a.pruned.nnf');
  });
});
