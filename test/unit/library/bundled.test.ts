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
