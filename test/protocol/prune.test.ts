import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { CancellationTokenSource } from 'vscode-languageserver/node';
import { Random } from '../../server/src/base/random';
import { wideNoisyOr } from '../bench/editor-inputs.mjs';
import { TWO_ANDS, TWO_ANDS_C2D, TWO_ANDS_D4 } from '../unit/language/support';
import { setUp } from './support';

const PAIR = { 'a.cnf': TWO_ANDS, 'a.nnf': TWO_ANDS_C2D };
const prune = (client, uri, more = {}, ...cancellation) =>
  client.connection.sendRequest('tseitin/prune', { uri, task: 'prune', options: {}, ...more }, ...cancellation);
const sizes = (steps) => steps.slice(0, 3).map(({ size }) => size);

/** Random 3-SAT with far too many models to compile. */
function hardFormula() {
  const random = new Random(1);
  const literal = () => (1 + random.below(400)) * (random.below(2) ? 1 : -1);
  return `p cnf 400 900\n${Array.from({ length: 900 }, () => `${literal()} ${literal()} ${literal()} 0\n`).join('')}`;
}

test('a compressed circuit is pruned from disk into a file beside it, and never over one unasked', async () => {
  const { client, uri, path } = await setUp({ 'a.cnf': TWO_ANDS, 'a.nnf.gz': gzipSync(TWO_ANDS_D4) });
  const { view, output } = await prune(client, uri('a.nnf.gz'));
  expect([sizes(view.report.steps), view.report.modelCount, output]).toEqual([[16, 11, 6], '7', path('a.pruned.nnf')]);
  expect(await client.open(uri('a.pruned.nnf'), readFileSync(output, 'utf8'))).toEqual([]);

  const options = { for: 'problog' };
  expect(await prune(client, uri('a.nnf.gz'), { options })).toEqual({ kind: 'exists', output, existing: output });
  expect(readFileSync(output, 'utf8')).toMatch(/^o 1 0/);
  expect((await prune(client, uri('a.nnf.gz'), { options, output })).view.report.form.smooth).toBe(true);
  expect(readFileSync(output, 'utf8')).toMatch(/^nnf/);
  expect(await prune(client, uri('a.nnf.gz'), { output: path('a.cnf') })).toMatchObject({ kind: 'refused' });
});

test('a report writes nothing, reads unsaved text, and draws every step', async () => {
  const { client, uri, folder } = await setUp(PAIR);
  await client.open(uri('a.cnf'), `c 1 rain\n${TWO_ANDS}`);
  const { view } = await prune(client, uri('a.nnf'), { task: 'report' });
  expect(readdirSync(folder)).toEqual(['a.cnf', 'a.nnf']);
  expect(view.largestArtifacts).toEqual([{ line: 12, savings: 7, keptVariables: 2, tseitinVariables: 1, scene: 0 }]);
  const [pictures] = view.scenes;
  const drawnSize = ({ nodes }) => nodes.reduce((size, { children }) => size + Math.max(0, children.length - 1), 0);
  expect(pictures.map(drawnSize)).toEqual(view.report.steps.map(({ size }) => size));
  const marked = (wanted) => pictures.map(({ nodes }) => nodes.filter(({ mark }) => mark === wanted).length);
  expect([marked('artifact'), marked('tseitin')]).toEqual([
    [1, 1, 0, 0],
    [5, 0, 0, 0],
  ]);
  expect(pictures.map(({ nodes }) => nodes[0].line)).toEqual([23, 23, 23, 23]);
  expect(pictures[0].nodes.map(({ label }) => label)).toContain('¬rain');
});

test('a large circuit is drawn around each of its largest artifacts', async () => {
  const { formula, circuit } = wideNoisyOr(30);
  const { client, uri } = await setUp({ 'a.cnf': formula, 'a.nnf': circuit });
  const { view } = await prune(client, uri('a.nnf'), { task: 'report' });
  expect(view.largestArtifacts).toHaveLength(10);
  for (const { line, scene } of view.largestArtifacts) {
    const [{ nodes, isWhole }] = view.scenes[scene];
    expect([isWhole, nodes.length < 50]).toEqual([false, true]);
    expect(nodes).toContainEqual(expect.objectContaining({ mark: 'artifact', line }));
  }
});

test("a formula is compiled, and shows the paper's sizes only where they were measured", async () => {
  const { client, uri, path } = await setUp({ 'a.cnf': TWO_ANDS });
  const { view } = await prune(client, uri('a.cnf'));
  expect([view.inputKind, view.report.modelCount, view.report.plainSteps]).toEqual(['formula', '7', undefined]);
  const { plainSteps } = (await prune(client, uri('a.cnf'), { task: 'report', options: { comparePlain: true } })).view
    .report;
  expect(plainSteps.map(({ name }) => name)).toEqual(['input', 'forget', 'artifacts']);

  const compiled = await prune(client, uri('a.cnf'), { task: 'compile' });
  expect([compiled.output, compiled.view.report.forgotten]).toEqual([path('a.nnf'), []]);
  expect(compiled.view.report.steps.at(-1).size).toBe(plainSteps[0].size);
  expect(await prune(client, uri('a.nnf'), { task: 'compile' })).toMatchObject({ kind: 'refused' });
});

test('an unsaved buffer needs to be told where its output goes', async () => {
  const { client, path } = await setUp();
  await client.open('untitled:Untitled-1', TWO_ANDS);
  expect(await prune(client, 'untitled:Untitled-1')).toEqual({ kind: 'needs-output' });
  expect(await prune(client, 'untitled:Untitled-1', { output: path('out.nnf') })).toMatchObject({ kind: 'done' });
});

test('bad input and a missing compiler are refused with their cause', async () => {
  const { client, uri, path, folder } = await setUp({ 'a.cnf': TWO_ANDS, 'b.nnf': 'nnf 3 2 1\nL 1\nL -1\nA 2 0 1\n' });
  expect((await prune(client, uri('b.nnf'))).problems).toMatchObject([{ code: 'not-decomposable', line: 4 }]);
  const { problems } = await prune(client, uri('a.cnf'), { compiler: { kind: 'd4', path: path('no-such-d4') } });
  expect(JSON.stringify(problems)).toContain('no-such-d4');
  expect(readdirSync(folder)).toEqual(['a.cnf', 'b.nnf']);
});

test('a refuted variable is kept with advice for the editor, and the projection forgets it', async () => {
  const { client, uri } = await setUp({ 'a.cnf': 'p cnf 3 1\nc p show 1 2 0\n1 2 3 0\n' });
  const { report } = (await prune(client, uri('a.cnf'), { task: 'report' })).view;
  expect(report.modelCount).toBe('7');
  expect(report.warnings.map(({ message }) => message)).toEqual([expect.stringContaining("'Write the projection'")]);
  expect(report.engines.filter(({ won }) => won)).toHaveLength(1);

  const { view, output } = await prune(client, uri('a.cnf'), { options: { project: true, effort: 'high' } });
  expect(view.report).toMatchObject({ projected: true, modelCount: '4', forgotten: [3] });
  expect(await client.open(uri('a.pruned.nnf'), readFileSync(output, 'utf8'))).toEqual([]);
});

test('long work shows progress, leaves the server free, and ends on cancellation or timeout with no file', async () => {
  const { client, uri, folder } = await setUp({ 'hard.cnf': hardFormula() });
  const cancellation = new CancellationTokenSource();
  const result = prune(client, uri('hard.cnf'), { progressToken: 'job' }, cancellation.token);
  await client.next(
    '$/progress',
    ({ token, value }) => token === 'job' && /^compiling: .* width \d+, \d+ MiB$/.test(value.text),
  );
  expect(await client.open(uri('a.cnf'), TWO_ANDS)).toHaveLength(2);
  cancellation.cancel();
  expect(await result).toEqual({ kind: 'cancelled' });
  expect((await prune(client, uri('hard.cnf'), { timeoutSeconds: 0.5 })).problems[0].message).toContain(
    '(the setting tseitin.timeout) of 0.5 s',
  );
  expect(readdirSync(folder)).toEqual(['hard.cnf']);
});
