import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { expect, test } from 'vitest';
import { applyEdits, at, rows, TWO_ANDS, TWO_ANDS_C2D } from '../unit/language/support';
import { RESOLVING } from './client.mjs';
import { codesOf, configure, setUp } from './support';

const ON_ARTIFACT = { range: rows(11), context: { diagnostics: [] } };

test.each([[undefined], [['dist/cli.js', 'lsp']]])(
  'a plain client gets diagnostics, hints, hovers and edits (%j)',
  async (command) => {
    const { client, uri } = await setUp({}, { command });
    const file = uri('a.cnf');
    expect(codesOf(await client.open(file, TWO_ANDS))).toEqual(['tseitin-definition', 'tseitin-definition']);
    expect((await client.ask('inlayHint', file, { range: rows(1, 3) }))[0].label.trim()).toBe('5 ⇔ 1 ∧ 2');
    expect((await client.ask('hover', file, { position: at(7) })).contents.value).toContain('Tseitin variable');
    expect(await client.ask('definition', file, { position: at(7) })).toMatchObject([
      { uri: file, range: { start: at(1) } },
    ]);
    expect(
      await client.ask('references', file, { position: at(7), context: { includeDeclaration: true } }),
    ).toHaveLength(4);
    expect(await client.ask('documentHighlight', file, { position: at(7) })).toHaveLength(4);
    expect(await client.ask('documentSymbol', file)).toHaveLength(2);
    const actions = await client.ask('codeAction', file, {
      range: rows(0),
      context: { diagnostics: [], only: ['refactor'] },
    });
    expect(actions).toHaveLength(1);
    expect(applyEdits(TWO_ANDS, actions[0].edit.changes[file])).toContain('c p show 1 2 3 4 0');
    expect(await client.close(file)).toEqual([]);
    expect(new Set(client.notifications.map(({ method }) => method))).toEqual(
      new Set(['textDocument/publishDiagnostics']),
    );
  },
);

test('a request right after an edit is answered from the edited text', async () => {
  const { client, uri } = await setUp();
  await client.open(uri('a.cnf'), TWO_ANDS);
  void client.change(uri('a.cnf'), [{ range: rows(0), text: 'c 5$ wet\n' }]);
  expect((await client.ask('inlayHint', uri('a.cnf'), { range: rows(2) }))[0].label.trim()).toBe('wet ⇔ 1 ∧ 2');
});

test('an action is resolved to a versioned edit, and refused once its file or its formula has changed', async () => {
  const { client, uri } = await setUp({ 'a.cnf': TWO_ANDS }, { capabilities: RESOLVING });
  const file = uri('a.nnf');
  const resolve = (action) => client.connection.sendRequest<any>('codeAction/resolve', action);
  await client.open(file, TWO_ANDS_C2D);
  const [action] = await client.ask('codeAction', file, ON_ARTIFACT);
  expect(action.edit).toBeUndefined();
  const [{ textDocument, edits }] = (await resolve(action)).edit.documentChanges;
  expect(textDocument).toEqual({ uri: file, version: 1 });
  expect(applyEdits(TWO_ANDS_C2D, edits)).toMatch(/^nnf 14 /);

  for (const change of [
    () => client.change(file, [{ range: rows(1), text: ' ' }]),
    () => client.open(uri('a.cnf'), TWO_ANDS),
  ]) {
    const [offered] = await client.ask('codeAction', file, ON_ARTIFACT);
    await change();
    const [refused, { message }] = await Promise.all([resolve(offered), client.next('window/showMessage')]);
    expect([refused.edit, message]).toEqual([undefined, expect.stringContaining('has changed')]);
  }
});

test('a circuit follows its formula: on disk, in the editor, and as chosen', async () => {
  const { client, uri, path } = await setUp({ 'other.dimacs': TWO_ANDS });
  const circuit = uri('a.nnf');
  const after = async (change) => codesOf((await Promise.all([client.nextDiagnostics(circuit), change()]))[0]);
  expect(codesOf(await client.open(circuit, TWO_ANDS_C2D))).toEqual(['assumption']);
  await client.ask('hover', circuit, { position: at(0) });
  expect(await after(() => writeFileSync(path('a.cnf'), TWO_ANDS))).toEqual(['tseitin-artifact']);
  expect(await after(() => client.open(uri('a.cnf'), `${TWO_ANDS}c 6 named\n`))).toEqual([]);
  expect(await after(() => client.change(uri('a.cnf'), [{ range: rows(7), text: '-' }]))).toEqual(['formula-mismatch']);
  expect(await after(() => client.close(uri('a.cnf')))).toEqual(['tseitin-artifact']);
  expect(await after(() => rmSync(path('a.cnf')))).toEqual(['assumption']);
  const pair = (name) => () => client.connection.sendNotification('tseitin/pair', { circuit, formula: uri(name) });
  expect(await after(pair('other.dimacs'))).toEqual(['tseitin-artifact']);
  expect(await after(pair('missing.cnf'))).toEqual(['file']);
});

test('a damaged sidecar is an error of the circuit', async () => {
  const { client, uri } = await setUp({ 'a.cnf': TWO_ANDS, 'a.nnf.json': '{' });
  expect(await client.open(uri('a.nnf'), TWO_ANDS_C2D)).toMatchObject([
    { code: 'sidecar', message: expect.stringMatching(/^a.nnf.json: /) },
  ]);
});

test('settings switch hints off and set severities', async () => {
  const { client, uri } = await setUp();
  const file = uri('a.cnf');
  const shownWith = async (settings) =>
    (await Promise.all([client.nextDiagnostics(file), configure(client, settings)]))[0];
  await client.open(file, TWO_ANDS);
  expect(await shownWith({ severity: { 'tseitin-definition': 'warning' } })).toMatchObject([
    { severity: 2 },
    { severity: 2 },
  ]);
  expect(await shownWith({ hints: false, severity: { 'tseitin-definition': 'off' } })).toEqual([]);
  expect(await client.ask('inlayHint', file, { range: rows(0, 9) })).toEqual([]);
});

const workersOf = ({ pid }) =>
  execFileSync('pgrep', ['-P', `${pid}`], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map(Number);
const onUnix = test.skipIf(process.platform === 'win32');

onUnix('a worker that dies takes neither the server nor another document with it', async () => {
  const { client, uri } = await setUp();
  await configure(client, { liveAnswers: false });
  await client.open(uri('a.cnf'), TWO_ANDS);
  const [worker] = workersOf(client);
  await client.open(uri('b.cnf'), TWO_ANDS);

  process.kill(worker, 'SIGSTOP');
  const diagnostics = client.change(uri('a.cnf'), [{ range: rows(0), text: ' ' }]);
  const hover = client.ask('hover', uri('a.cnf'), { position: at(1) });
  expect(await client.ask('hover', uri('b.cnf'), { position: at(1) })).not.toBeNull();
  process.kill(worker, 'SIGKILL');
  expect(await diagnostics).toMatchObject([{ severity: 1, message: expect.stringContaining('SIGKILL') }]);
  expect(await hover).toBeNull();
  expect(await client.change(uri('a.cnf'), [{ range: rows(0), text: ' ' }])).toHaveLength(2);
});

onUnix('many files that open at once share a few workers, and each still answers', async () => {
  const { client, uri } = await setUp({}, { initializationOptions: { isExtension: true } });
  const files = Array.from({ length: 50 }, (_, index) => uri(`${index}.cnf`));
  let most = 0;
  await Promise.all(
    files.map(async (file, index) => {
      const count = `${3 * 2 ** (index % 8)} models`;
      const counted = client.next('tseitin/summary', (sent) => sent.uri === file && / models/.test(sent.summary.text));
      await client.open(file, `p cnf ${2 + (index % 8)} 1\n1 2 0\n`);
      most = Math.max(most, workersOf(client).length);
      expect((await counted).summary.text.slice(0, count.length)).toBe(count);
    }),
  );
  // Those that analyse, and the one that counts.
  expect(most).toBeLessThanOrEqual(availableParallelism() + 2 + 1);
  for (const [index, file] of files.entries())
    expect((await client.ask('hover', file, { position: at(0) })).contents.value).toContain(
      `${2 + (index % 8)} variables`,
    );
});
