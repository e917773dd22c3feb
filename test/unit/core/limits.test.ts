// A limit ends every stage in a clear refusal, or in the best result so far. Clock and memory are stood in for.
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { afterEach, expect, it, vi } from 'vitest';
import { withLimits } from '../../../server/src/files/limits';
import { parse } from '../../../server/src/library/index';
import { prune } from '../../../server/src/pipeline/prune';
import { explain } from '../../../server/src/pipeline/queries/explain/explain';
import { workspace } from '../../support/command-line';
import { open } from '../../support/core';
import { range } from '../../support/oracle';
import { threeCnf } from '../../support/three-cnf';
import { cnfText } from '../../support/tseitin-samples';

const MIB = 2 ** 20;
const longClause = (length, ...others) => cnfText({ variableCount: length, clauses: [range(length, 1), ...others] });
const refuted = (length) => longClause(length, ...range(length, 1).map((variable) => [-variable]));

/** A millisecond passes at each look. */
function tickingClock() {
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => now++);
}

afterEach(() => vi.restoreAllMocks());

it('the time limit strikes while a long clause is explained', () => {
  const { formula } = open(refuted(20_000));
  tickingClock();
  const monitor = withLimits(() => {}, { timeoutSeconds: 0.2 });
  expect(() => explain(formula, [], monitor)).toThrow(/0.2 s ran out while explaining/);
});

it('a long clause is explained in a small heap', () => {
  const { run } = workspace({ 'a.cnf': refuted(20_000) });
  const { stdout } = run(['explain', 'a.cnf'], { env: { ...process.env, NODE_OPTIONS: '--max-old-space-size=200' } });
  expect(stdout).toMatch(/These 20,001 parts have no model/);
});

it('the memory limit strikes within the counting of marginals', async () => {
  const input = await parse(longClause(3000));
  input.count();
  let looks = 0;
  tickingClock();
  vi.spyOn(process.memoryUsage, 'rss').mockImplementation(() => 100 * MIB * ++looks);
  expect(() => input.marginals({ memory: 400 })).toThrow(/400 MiB ran out while counting/);
});

it("what a library's host holds is not held against the limit", async () => {
  const input = await parse(longClause(3));
  vi.spyOn(process.memoryUsage, 'rss').mockReturnValue(5000 * MIB);
  expect(input.count({ memory: 400 })).toBe(7n);
});

it.each([['check', '--verify'], ['prune'], ['marginals']])('%s keeps to --memory on a circuit', (command, ...flags) => {
  const growing = 'let looks = 0; process.memoryUsage.rss = () => (looks++ ? 2 ** 30 : 0);';
  const { run, path } = workspace({ 'a.cnf': threeCnf(20, 40), 'growing.cjs': growing });
  run(['prune', 'a.cnf', '-o', 'a.nnf']);
  const env = { ...process.env, NODE_OPTIONS: `--require ${JSON.stringify(path('growing.cjs'))}` };
  expect(run([command, 'a.nnf', ...flags], { env }).status).toBe(0);
  const { status, stderr } = run([command, 'a.nnf', '--memory', '250', ...flags], { env });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/memory limit of 250 MiB ran out/)]);
});

it('shrinking leaves time for a proof', () => {
  const input = open(threeCnf(30, 60));
  tickingClock();
  const monitor = withLimits(() => {}, { timeoutSeconds: 0.6, verify: true });
  expect(prune(input, { effort: 'high', verify: true }, { monitor }).report).toMatchObject({
    verified: 'proved',
    warnings: [{ message: expect.stringMatching(/proof needs the rest.*may not be the smallest/) }],
  });
});

it.runIf(process.platform === 'linux')('with few addresses, the work goes on without threads', () => {
  const { run, read, folder } = workspace({ 'a.cnf': threeCnf(50, 110) });
  const limited = ['-c', 'ulimit -v 1500000; exec "$@"', 'sh', process.execPath, resolve('dist/cli.js')];
  expect(spawnSync('sh', [...limited, 'prune', 'a.cnf', '-o', 'limited.nnf'], { cwd: folder }).status).toBe(0);
  run(['prune', 'a.cnf']);
  expect(read('limited.nnf') === read('a.pruned.nnf')).toBe(true);
});
