import { chmodSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { CancellationTokenSource } from 'vscode-languageserver/node';
import { wideNoisyOr } from '../bench/editor-inputs.mjs';
import { caseText } from '../support/command-line';
import { open, TWO_ANDS, TWO_ANDS_C2D, TWO_ANDS_D4 } from '../unit/language/support';
import { configure, hardFormula, setUp } from './support';

const PAIR = { 'a.cnf': TWO_ANDS, 'a.nnf': TWO_ANDS_C2D };
const prune = (client, uri, more = {}, ...cancellation) =>
  client.connection.sendRequest('tseitin/prune', { uri, task: 'prune', options: {}, ...more }, ...cancellation);
const drawnSize = ({ nodes }) => nodes.reduce((size, { children }) => size + Math.max(0, children.length - 1), 0);
const sizes = (steps) => steps.slice(0, 3).map(({ size }) => size);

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
  expect(view.largestArtifacts).toEqual([{ line: 12, savings: 7, keptVariables: 2, tseitinVariables: 1 }]);
  const { pictures } = view;
  expect(pictures.map(drawnSize)).toEqual(view.report.steps.map(({ size }) => size));
  const marked = (wanted) => pictures.map(({ nodes }) => nodes.filter(({ mark }) => mark === wanted).length);
  expect([marked('artifact'), marked('tseitin')]).toEqual([
    [1, 1, 0, 0],
    [5, 0, 0, 0],
  ]);
  expect(pictures.map(({ nodes }) => nodes[0].line)).toEqual([23, 23, 23, 23]);
  expect(pictures[0].nodes.map(({ label }) => label)).toEqual(expect.arrayContaining(['¬rain', 'rain?', '5?']));
  expect(pictures.map(({ nodes }) => nodes[0].count)).toEqual(['7', '7', '7', '7']);
  // Sixteen operations take too short a time to measure.
  expect([view.formulaUri, view.evaluation]).toEqual([uri('a.cnf'), undefined]);
});

test('a large circuit is explored from its artifacts and its lines, up and down, with the counts of the hints', async () => {
  const { formula, circuit } = wideNoisyOr(12);
  const { client, uri } = await setUp({ 'a.cnf': formula, 'a.nnf': circuit });
  const { view, reportId } = await prune(client, uri('a.nnf'), { task: 'report' });
  const explore = (request) => client.connection.sendRequest<any>('tseitin/explore', { reportId, request });
  expect(view.largestArtifacts).toHaveLength(10);
  for (const [artifact, { line }] of view.largestArtifacts.entries()) {
    for (const place of [{ artifact }, { line }]) {
      const { nodes } = (await explore({ step: 'input', place })).picture;
      expect(nodes.length).toBeLessThan(30);
      expect(nodes).toContainEqual(expect.objectContaining({ mark: 'artifact', line }));
    }
  }
  expect(await explore({ step: 'input', place: { line: 2 } })).toEqual({});

  const [whole] = await Promise.all(
    view.pictures.map(async (picture, step) => {
      while (!picture.startsAtRoot) ({ picture } = await explore({ picture, expand: 'up' }));
      for (let expand; (expand = picture.nodes.findIndex(({ hidden }) => hidden > 0)) >= 0;)
        ({ picture } = await explore({ picture, expand }));
      expect(drawnSize(picture)).toBe(view.report.steps[step].size);
      return picture;
    }),
  );
  const hints = open(circuit, formula).hints();
  for (const { line, count } of whole.nodes.filter(({ kind }) => kind === 'or'))
    expect(hints).toContainEqual(expect.stringContaining(`${line - 1} ${count} model`));

  await client.connection.sendNotification('tseitin/release');
  expect(await explore({ step: 'input', place: {} })).toEqual({ isGone: true });
});

test('the drawing follows the cursor on every arc of d4 syntax, with a gate of its own or not', async () => {
  const circuit = 'o 1 0\no 2 0\nt 3 0\nf 4 0\n2 3 2 0\n2 3 -2 3 0\n1 2 1 0\n1 4 -1 2 0\n1 3 -1 0\n';
  const { client, uri } = await setUp({ 'a.nnf': circuit });
  const { reportId } = await prune(client, uri('a.nnf'), { task: 'report' });
  const followed = [5, 6, 7, 8, 9].map(async (line) => {
    const request = { step: 'input', place: { line } };
    return (await client.connection.sendRequest<any>('tseitin/explore', { reportId, request })).picture?.line;
  });
  expect(await Promise.all(followed)).toEqual([2, 6, 7, 1, 1]);
});

test("the drawing says what sets its root's count apart from the circuit's", async () => {
  const { client, uri } = await setUp({ 'a.cnf': 'p cnf 5 1\n1 2 0\n', 'b.cnf': TWO_ANDS });
  const top = async (name) => (await prune(client, uri(name), { task: 'report' })).view.pictures[0];
  expect(await top('a.cnf')).toMatchObject({ nodes: { 0: { count: '3' } }, whole: { freeVariables: 3, count: '24' } });
  expect(await top('b.cnf')).not.toHaveProperty('whole');
});

test('a written circuit is proved as it is on disk', async () => {
  const { client, uri, path } = await setUp({ 'a.cnf': TWO_ANDS, 'b.cnf': TWO_ANDS.replace('5 6 0', '5 -6 0') });
  const [{ view }] = [await prune(client, uri('a.cnf')), await prune(client, uri('b.cnf'))];
  const claim = { formula: uri('a.cnf'), report: { ...view.report, verified: 'tested' } };
  const prove = () => prune(client, uri('a.pruned.nnf'), { task: 'prove', claim });
  expect(await prove()).toEqual({ kind: 'proved', report: view.report });
  for (const ending of ['', '.json']) renameSync(path(`b.pruned.nnf${ending}`), path(`a.pruned.nnf${ending}`));
  expect(await prove()).toMatchObject({ kind: 'refused', problems: [{ code: 'formula-mismatch' }] });
  rmSync(path('a.pruned.nnf'));
  expect(await prove()).toMatchObject({ kind: 'refused', problems: [{ code: 'file' }] });
});

test.each([
  ['a.boole', '(a & b) | (c & d)', {}],
  ['a.cnf', TWO_ANDS, { for: 'ddnnife' }],
  ['a.cnf', 'p cnf 3 1\nc p show 1 2 0\n1 2 3 0\n', { project: true }],
])('what %s (%j) gives with %j is proved under any name', async (name, text, options) => {
  const { client, uri, path } = await setUp({ [name]: text });
  const { report } = (await prune(client, uri(name), { options, output: path('other.nnf') })).view;
  const claim = { formula: uri(name), report };
  expect(await prune(client, uri('other.nnf'), { task: 'prove', claim })).toEqual({ kind: 'proved', report });
});

test('a folder that cannot be written to is found out before any work', async () => {
  const { client, uri, path, folder } = await setUp({ 'hard.cnf': hardFormula() }, { isUnprivileged: true });
  chmodSync(folder, 0o555);
  const result = await prune(client, uri('hard.cnf'));
  chmodSync(folder, 0o755);
  expect(result).toEqual({
    kind: 'unwritable',
    output: path('hard.pruned.nnf'),
    cause: expect.stringContaining('permission denied'),
  });
});

test.each([
  [{ 'a.nnf': TWO_ANDS_D4 }, {}],
  [{ 'a.nnf': TWO_ANDS_D4 }, { project: true }],
  [{ 'a.nnf': 'p cnf 3 1\nc p show 1 2 0\n1 2 3 0\n' }, { project: false }],
  [{ 'a.nnf': TWO_ANDS, 'a.cnf': TWO_ANDS }, {}],
  [{ 'a.nnf': 'p cnf 2 1\nw 1 0.5\n1 2 0\n' }, { project: true }],
])('no message about %j with %j names a flag', async (files, options) => {
  const { client, uri } = await setUp(files);
  const { view, problems = view.report.warnings } = await prune(client, uri('a.nnf'), { task: 'report', options });
  const all = [...problems, ...(await client.open(uri('a.nnf'), files['a.nnf']))];
  expect(problems).not.toEqual([]);
  expect(all.map(({ message }) => message).join()).not.toMatch(/--[a-z]/);
});

test("a formula is compiled, and gets the plain search's sizes unasked", async () => {
  const { client, uri, path } = await setUp({ 'a.cnf': TWO_ANDS });
  const { view } = await prune(client, uri('a.cnf'));
  expect([view.inputKind, view.report.modelCount]).toEqual(['formula', '7']);
  expect(view.pictures[0].nodes.some(({ line }) => line)).toBe(false);
  const { plainSteps } = view.report;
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
  const { client, uri } = await setUp({ 'a.cnf': 'p cnf 3 1\nc p auxilliary 3 0\n1 2 3 0\n' });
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

test('a source is encoded or pruned from its unsaved text, and its circuit then pairs with it', async () => {
  const { client, uri, path } = await setUp({ 'a.boole': 'a' });
  await client.open(uri('a.boole'), '(a & b) | (c & d)');
  expect(await prune(client, uri('a.boole'), { task: 'encode' })).toEqual({ kind: 'encoded', output: path('a.cnf') });
  expect(readFileSync(path('a.cnf'), 'utf8')).toContain('p cnf 6 7');
  expect(await prune(client, uri('a.boole'), { task: 'encode' })).toMatchObject({ kind: 'exists' });
  const { view, output } = await prune(client, uri('a.boole'));
  expect([view.hasHelpers, sizes(view.report.plainSteps)]).toEqual([true, [16, 11, 6]]);
  expect(await client.open(uri('a.pruned.nnf'), readFileSync(output, 'utf8'))).toEqual([]);
  const [diagnostics] = await Promise.all([
    client.nextDiagnostics(uri('a.pruned.nnf')),
    client.change(uri('a.boole'), [{ text: 'a & b & c & d' }]),
  ]);
  expect(diagnostics).toMatchObject([{ code: 'formula-mismatch' }]);
});

test('a setting forgets definitions of any shape, and the report tells of it', async () => {
  const { client, uri } = await setUp({ 'a.cnf': caseText('majority-and-aoi-gates.cnf') });
  const outcome = async () => (await prune(client, uri('a.cnf'), { task: 'report' })).view;
  expect(await outcome()).toMatchObject({ furtherDefined: 2, report: { forgotten: [] } });
  await configure(client, { forget: 'defined' });
  expect(await outcome()).toMatchObject({ furtherDefined: 0, report: { forgotten: [4, 5] } });
});
