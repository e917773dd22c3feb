// The library inside a user's bundle for Node, and under Node's permission model.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { buildSync } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { workspace } from '../../support/command-line';
import { threeCnf } from '../../support/three-cnf';

const FORMULA = threeCnf(60, 130);
const STRANGER = "require('node:fs').writeFileSync('stranger ran', '');";
const PROGRAM = `
  import { parse } from ${JSON.stringify(resolve('dist/library.js'))};
  process.getBuiltinModule('node:os').availableParallelism = () => 2;
  let threads = 0;
  process.on('worker', () => threads++);
  parse(${JSON.stringify(FORMULA)}).then(async (input) => {
    const texts = [input.prune().text(), (await input.pruneAsync()).text()];
    console.log(JSON.stringify({ texts, threads }));
  });`;

function runBundle(format, ...flags) {
  const space = workspace({
    'a.cnf': FORMULA,
    'app.js': PROGRAM,
    'engine.js': STRANGER,
    'library-thread.js': STRANGER,
  });
  const outfile = space.path(format === 'esm' ? 'bundle.mjs' : 'bundle.cjs');
  const { warnings } = buildSync({
    entryPoints: [space.path('app.js')],
    bundle: true,
    platform: 'node',
    format,
    outfile,
  });
  const settings = { cwd: space.folder, encoding: 'utf8', maxBuffer: Infinity } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [...flags, outfile], settings);
  expect([warnings, status, existsSync(space.path('stranger ran'))], stderr).toEqual([[], 0, false]);
  space.run(['prune', 'a.cnf']);
  const { texts, threads } = JSON.parse(stdout);
  expect(texts.map((text) => text === space.read('a.pruned.nnf'))).toEqual([true, true]);
  return threads;
}

describe('a bundled library', () => {
  it.each(['cjs', 'esm'])("has its threads as %s, and runs no stranger's file", (format) => {
    expect(runBundle(format)).toBeGreaterThanOrEqual(2);
  });

  it('goes on with one thread where it may start no other', () => {
    const flag = process.allowedNodeEnvironmentFlags.has('--permission') ? '--permission' : '--experimental-permission';
    expect(runBundle('cjs', flag, '--allow-fs-read=*')).toBe(0);
  });
});

it('calls share as many threads as there are cores, one after another and all at once', () => {
  const program = `
    require('node:os').availableParallelism = () => 2;
    let threads = 0;
    process.on('worker', () => threads++);
    require(${JSON.stringify(resolve('dist/library.js'))}).parse('p cnf 2 1\\n1 2 0\\n').then(async (input) => {
      for (let call = 0; call < 5; call++) await input.pruneAsync();
      const inTurn = threads;
      const all = await Promise.all(Array.from({ length: 20 }, () => input.pruneAsync()));
      console.log(inTurn, threads, ...new Set(all.map((pruned) => String(pruned.count()))));
    });`;
  expect(spawnSync(process.execPath, ['-e', program], { encoding: 'utf8' }).stdout).toBe('1 2 3\n');
});
