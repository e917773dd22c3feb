// The library as a user gets it: packed, and unpacked into a project elsewhere.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { installInto } from '../../support/installed';
import { threeCnf } from '../../support/three-cnf';

const project = mkdtempSync(join(tmpdir(), 'tseitin-user-'));
const examples = Array.from(readFileSync('docs/library.md', 'utf8').matchAll(/```js\n(.*?)```/gs), ([, code]) => code);

function run(name, code, ...flags) {
  writeFileSync(join(project, name), code);
  const { status, stdout, stderr } = spawnSync(process.execPath, [...flags, name], { cwd: project, encoding: 'utf8' });
  expect([status, stderr]).toEqual([0, '']);
  return stdout;
}

beforeAll(() => cpSync(join(installInto(project), 'examples'), project, { recursive: true }));
afterAll(() => rmSync(project, { recursive: true }));

describe('the package', () => {
  it.each(examples.map((code, index) => [index + 1, code]))('prints what example %i of the docs says', (_, code) => {
    const said = Array.from(code.matchAll(/console\.log\(.*; \/\/ (.*)/g), ([, comment]) => `${comment}\n`);
    expect(said).not.toEqual([]);
    expect(run('example.mjs', code)).toBe(said.join(''));
  });

  it('loads in CommonJS, exports little, and starts nothing', () => {
    const code = `
      const state = () => JSON.stringify([process.eventNames().map(String), process.getActiveResourcesInfo(), Object.keys(globalThis)]);
      const before = state();
      const library = require('tseitin-pruner');
      const isQuiet = state() === before;
      library.load('two-ands.cnf').then((input) => console.log(isQuiet, Object.keys(library).join(), input.prune().count()));`;
    expect(run('common.cjs', code)).toBe('true Refusal,load,parse 7n\n');
  });

  it('has type declarations for both kinds of module', () => {
    const code = `
      import { type Circuit, load, Refusal } from 'tseitin-pruner';
      export const count = async (): Promise<bigint> => ((await load('a.cnf')).prune({ effort: 'low' }) satisfies Circuit).count();
      export const lineOf = (thrown: unknown) => thrown instanceof Refusal && thrown.problems[0].line;
      // @ts-expect-error
      load('a.cnf').then((input) => input.prune({ effort: 'none' }));`;
    for (const name of ['typed.mts', 'typed.cts']) writeFileSync(join(project, name), code);
    const flags = ['--noEmit', '--strict', '--module', 'node16', '--target', 'es2022', 'typed.mts', 'typed.cts'];
    const { stdout, status } = spawnSync(process.execPath, [resolve('node_modules/typescript/bin/tsc'), ...flags], {
      cwd: project,
      encoding: 'utf8',
    });
    expect([status, stdout]).toEqual([0, '']);
  });

  it('has nothing that only one release of Node can load', () => {
    const files = readdirSync(join(project, 'node_modules/tseitin-pruner/dist'));
    expect(files.filter((name) => !/\.(m?js|d\.ts)$/.test(name))).toEqual([]);
  });

  it.each(['cli-main', 'engine'])('has only ASCII in %s, since one other character slows each start', (name) => {
    const bytes = readFileSync(join(project, `node_modules/tseitin-pruner/dist/${name}.js`));
    expect(bytes.findIndex((byte) => byte > 127)).toBe(-1);
  });

  it('evaluates without allocating', () => {
    const code = `
      import { load } from 'tseitin-pruner';
      const evaluator = (await load('noisy-or.cnf')).prune().evaluator();
      const weights = evaluator.weights();
      const gradient = weights.slice();
      const bytesPerCall = () => {
        gc();
        const before = process.memoryUsage();
        for (let call = 0; call < 5000; call++) evaluator.evaluate(weights, gradient);
        const after = process.memoryUsage();
        return (after.heapUsed + after.arrayBuffers - before.heapUsed - before.arrayBuffers) / 5000;
      };
      console.log(Math.min(...Array.from({ length: 30 }, bytesPerCall)));`;
    // The engine may box the two numbers that are passed back.
    expect(Number(run('loop.mjs', code, '--expose-gc', '--min-semi-space-size=64'))).toBeLessThan(64);
  });

  it('prunes in a thread with the same result, and a timer can end that', () => {
    const code = `
      import { load, parse, Refusal } from 'tseitin-pruner';
      for (const name of ['noisy-or.cnf', 'noisy-or.nnf']) {
        const input = await load(name);
        const [here, there] = [input.prune({ renumber: true }), await input.pruneAsync({ renumber: true })];
        console.log(here.text() === there.text() && here.count() === there.count());
        console.log(await input.pruneAsync({ forget: [1] }).catch((thrown) => thrown instanceof Refusal));
      }
      const hard = await parse(${JSON.stringify(threeCnf(300, 700))});
      console.log(await hard.pruneAsync({ signal: AbortSignal.timeout(300) }).catch(({ name }) => name));`;
    expect(run('thread.mjs', code)).toBe('true\ntrue\ntrue\ntrue\nTimeoutError\n');
  });
});
