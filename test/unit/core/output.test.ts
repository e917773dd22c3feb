import { lstatSync, mkdirSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { twoAnds, workspace } from '../../support/command-line';

describe.skipIf(process.platform === 'win32')('the output', () => {
  it.each(['old', undefined])('goes through a chain of links to a target that holds %j', (content) => {
    const { path, write, json } = workspace(twoAnds());
    mkdirSync(path('store'));
    if (content) write('store/target.nnf', content);
    symlinkSync('target.nnf', path('store/latest.nnf'));
    symlinkSync('store/latest.nnf', path('link.nnf'));
    json(['prune', 'a.nnf', '-o', 'link.nnf']);
    expect(lstatSync(path('link.nnf')).isSymbolicLink()).toBe(true);
    for (const name of ['link.nnf', 'store/target.nnf']) expect(json(['count', name]).modelCount).toBe('7');
    json(['prune', 'a.nnf', '--forget', 'none', '-o', 'store/target.nnf']);
    expect(json(['count', 'link.nnf']).modelCount).toBe('7');
  });

  it('leaves a linked sidecar a link', () => {
    const { path, json, read } = workspace(twoAnds());
    symlinkSync('elsewhere.json', path('out.nnf.json'));
    json(['prune', 'a.nnf', '-o', 'out.nnf']);
    expect(lstatSync(path('out.nnf.json')).isSymbolicLink()).toBe(true);
    expect(JSON.parse(read('elsewhere.json')).forgotten).toEqual([5, 6]);
  });

  it.each([
    '-o - >> got',
    '-o - | cat >> got',
    '-o /dev/stdout >> got',
    '-o /dev/stdout --json | cat >> got',
    '-o /dev/fd/3 3>> got >&2',
  ])('%s gets the circuit alone', (flags) => {
    const { shell, read, json, list } = workspace({ ...twoAnds(), got: 'c first\n' });
    expect(shell(`tseitin prune a.nnf ${flags}`)).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/artifacts/),
    });
    expect(list()).toEqual(['a.cnf', 'a.nnf', 'got']);
    json(['prune', 'a.nnf']);
    expect(read('got')).toBe(`c first\n${read('a.pruned.nnf')}`);
  });
});
