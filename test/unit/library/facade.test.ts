import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { Refusal } from '../../../server/src/library';
import { load, parse } from '../../../server/src/library/index';
import { caseText, workspace } from '../../support/command-line';
import { SAVED_FORMS } from '../../support/saved-forms';

const cnf = caseText('two-ands.cnf');

describe('the library', () => {
  it.each(Object.entries({ ...SAVED_FORMS, gzip: gzipSync }))('reads bytes with %s', async (_, saved) => {
    expect((await parse(saved(caseText('two-ands.nnf')), { cnf: saved(cnf) })).prune().count()).toBe(7n);
  });

  it('writes what the command line does, in either syntax', async () => {
    const { path, read, json } = workspace({ 'a.cnf': cnf });
    const circuit = (await load(path('a.cnf'))).prune({ keep: [5] });
    for (const format of ['c2d', 'd4'] as const) {
      await circuit.write(path('library.nnf'), format);
      json(['prune', 'a.cnf', '--keep', '5', '--format', format, '-o', 'cli.nnf']);
      expect([read('library.nnf'), read('library.nnf.json')]).toEqual([read('cli.nnf'), read('cli.nnf.json')]);
      expect([circuit.text(format), circuit.sidecar]).toEqual([read('cli.nnf'), read('cli.nnf.json')]);
    }
  });

  it('refuses with the problems', async () => {
    const thrown = await parse('p cnf 2 1\n1 x 0\n').catch((cause) => cause);
    expect(thrown).toBeInstanceOf(Refusal);
    expect(thrown.problems).toMatchObject([{ severity: 'error', code: 'syntax', line: 2, column: 2 }]);
  });

  it('reports progress, and ends with the reason of a signal', async () => {
    const [input, controller, stages] = [await parse(cnf), new AbortController(), []];
    const onProgress = ({ stage }) => stages.push(stage) > 1 && controller.abort(new Error('enough'));
    expect(() => input.prune({ onProgress, signal: controller.signal })).toThrow('enough');
    expect(stages).toHaveLength(2);
    await expect(parse(cnf, { signal: controller.signal })).rejects.toThrow('enough');
    expect(input.count()).toBe(7n);
  });

  it.each<[string, (input) => unknown]>([
    ["no option 'asume'", (input) => input.count({ asume: [1] })],
    ['options must be an object', (input) => input.count([1])],
    ['assume must be', (input) => input.marginals({ assume: 1 })],
    ['forget must be', (input) => input.prune({ forget: [0] })],
    ['count must be', (input) => input.sample(-1)],
    ['of 12 entries', (input) => input.evaluator().evaluate(new Float64Array(8))],
  ])('takes no misuse in silence: %s', async (message, misuse) => {
    const input = await parse(cnf);
    expect(() => misuse(input)).toThrow(TypeError);
    expect(() => misuse(input)).toThrow(message);
  });

  it.each([
    ['f(a,b),-f(a,c)', [1, -2, -3]],
    ['-f(a,b), 2', [-1, 2, -3]],
    ['dry', [-1, -2, -3]],
    ['-dry', [-1, -2, 3]],
  ])('reads the evidence %s', async (assume, model) => {
    const input = await parse('c 1 f(a,b)\nc 2 f(a,c)\nc -3 dry\np cnf 3 0\n');
    expect([...input.models({ assume, limit: 1 })]).toEqual([model]);
  });
});
