// Only unsaved text stands in for a file.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { TWO_ANDS, TWO_ANDS_C2D } from '../unit/language/support';
import { codesOf, setUp } from './support';

const weighing = (weight) => `${TWO_ANDS}c p weight -1 1 0\nc p weight 1 ${weight} 0\n`;
const job = (client, uri, task = 'report') =>
  client.connection.sendRequest('tseitin/prune', { uri, task, options: {} });
const weighted = async (client, uri) => (await job(client, uri)).view.report.weightedCount;

test.each([
  ['the extension says so', { isExtension: true }],
  ['a plain client has opened or saved it', undefined],
])('a text without unsaved changes does not hide its file, once %s', async (_, initializationOptions) => {
  const { client, uri, path } = await setUp({ 'a.cnf': weighing(2), 'a.nnf': TWO_ANDS_C2D }, { initializationOptions });
  const [formula, circuit] = [uri('a.cnf'), uri('a.nnf')];
  /** The circuit's diagnostics, as soon as they have these codes. */
  const marked = (...codes) =>
    client.next(
      'textDocument/publishDiagnostics',
      (sent) => sent.uri === circuit && `${codesOf(sent.diagnostics)}` === `${codes}`,
    );
  const tellSaved = async (version) => {
    if (initializationOptions) await client.connection.sendNotification('tseitin/saved', { uri: formula, version });
    else await client.connection.sendNotification('textDocument/didSave', { textDocument: { uri: formula } });
    await job(client, formula);
  };
  await client.open(circuit, TWO_ANDS_C2D);
  await client.open(formula, weighing(2));
  await tellSaved(1);
  writeFileSync(path('a.cnf'), weighing(20));
  expect([await weighted(client, circuit), await weighted(client, formula)]).toEqual(['102', '102']);

  await client.change(formula, [{ text: weighing(3) }]);
  expect([await weighted(client, circuit), await weighted(client, formula)]).toEqual(['17', '17']);
  writeFileSync(path('a.cnf'), weighing(3));
  await tellSaved(2);
  await Promise.all([marked('formula-mismatch'), writeFileSync(path('a.cnf'), TWO_ANDS.replace('5 6 0', '-5 6 0'))]);
  await Promise.all([marked('assumption'), rmSync(path('a.cnf'))]);
  expect(await client.ask('documentSymbol', formula)).toHaveLength(2);
});

test('a text that was never saved stands in, also from the start', async () => {
  const { client, uri, path } = await setUp({ 'a.cnf': weighing(2), 'a.nnf': TWO_ANDS_C2D });
  await client.open(uri('a.cnf'), weighing(3));
  writeFileSync(path('a.cnf'), weighing(20));
  expect(await weighted(client, uri('a.nnf'))).toBe('17');
});

test("a sidecar's unsaved text counts for its circuit, its report and its origin", async () => {
  const { client, uri, path } = await setUp({ 'a.cnf': TWO_ANDS });
  const [circuit, sidecar] = [uri('a.pruned.nnf'), uri('a.pruned.nnf.json')];
  const { written } = await job(client, uri('a.cnf'), 'prune');
  const origin = () => client.connection.sendRequest('tseitin/origin', { uri: circuit });
  const text = readFileSync(path('a.pruned.nnf.json'), 'utf8');
  const notify = (method, params) => client.connection.sendNotification(`textDocument/${method}`, params);
  const afterEdit = async (version, edited) => {
    const diagnostics = client.nextDiagnostics(circuit);
    await notify('didChange', { textDocument: { uri: sidecar, version }, contentChanges: [{ text: edited }] });
    return codesOf(await diagnostics);
  };
  await notify('didOpen', { textDocument: { uri: sidecar, languageId: 'json', version: 1, text } });
  expect(await client.open(circuit, readFileSync(path('a.pruned.nnf'), 'utf8'))).toEqual([]);

  expect(await afterEdit(2, text.replace('[5,6]', '[5]'))).toEqual(['sidecar']);
  expect((await job(client, circuit)).problems[0].code).toBe('sidecar');
  expect(await origin()).not.toMatchObject(written);
  expect(await afterEdit(3, text)).toEqual([]);
  expect(await origin()).toMatchObject(written);
  expect(client.notifications.filter(({ params }) => params?.uri === sidecar)).toEqual([]);
});
