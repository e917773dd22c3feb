import { expect, it } from 'vitest';
import { wideNoisyOr } from '../bench/editor-inputs.mjs';
import { caseText } from '../support/command-line';
import { applyEdits, open, rows } from '../unit/language/support';
import { RICH } from './client.mjs';
import { setUp } from './support';

const at = (line, character) => ({ line, character });
const UNUSED = 'p cnf 3 4\nc 1 **a`_b\n3 -1 -2 0\n-3 1 0\n-3 2 0\n1 2 0\n';

it('a client that declares nothing gets plain text, flat symbols and no tags', async () => {
  const { client, uri } = await setUp({}, { capabilities: {} });
  const [diagnostic] = await client.open(uri('a.cnf'), UNUSED);
  expect(diagnostic).not.toHaveProperty('tags');
  const { contents } = await client.ask('hover', uri('a.cnf'), { position: at(3, 3) });
  expect(contents).toEqual({ kind: 'plaintext', value: expect.stringMatching(/^Variable 1 \*\*a`_b · input/) });
  const [symbol] = await client.ask('documentSymbol', uri('a.cnf'));
  expect(Object.keys(symbol)).toEqual(['name', 'kind', 'location']);
});

it('a client with no action literals gets commands that edit the file', async () => {
  const { client, uri } = await setUp({}, { capabilities: { workspace: { applyEdit: true } } });
  await client.open(uri('a.cnf'), UNUSED);
  const range = { start: at(2, 0), end: at(2, 0) };
  const [command] = await client.ask('codeAction', uri('a.cnf'), { range, context: { diagnostics: [] } });
  expect(command).toMatchObject({ title: 'Remove the unused definition of 3', command: 'tseitin.applyAction' });
  let edits;
  client.connection.onRequest('workspace/applyEdit', ({ edit }) => ({
    applied: Boolean((edits = edit.changes[uri('a.cnf')])),
  }));
  await client.connection.sendRequest('workspace/executeCommand', command);
  expect(edits.map(({ newText }) => newText)).toEqual(['p cnf 3 2\n', '-3 0\n']);
});

it('a client that cannot resolve gets commands in a long file, so that listing works out no edit', async () => {
  const { formula, circuit } = wideNoisyOr(60);
  const capabilities = { ...RICH, workspace: { applyEdit: true } };
  const { client, uri } = await setUp({ 'a.cnf': formula }, { capabilities });
  await client.open(uri('a.nnf'), circuit);
  const actions = await client.ask('codeAction', uri('a.nnf'), { range: rows(0), context: { diagnostics: [] } });
  expect(actions.map(({ edit, command }) => edit ?? command.command)).toEqual(Array(3).fill('tseitin.applyAction'));
  let edited;
  client.connection.onRequest('workspace/applyEdit', ({ edit }) => ({
    applied: Boolean((edited = applyEdits(circuit, edit.changes[uri('a.nnf')]))),
  }));
  await client.connection.sendRequest('workspace/executeCommand', actions[0].command);
  expect(open(edited, formula).summary()!.text).toContain('0 artifacts');
});

it('the default weight is a setting too', async () => {
  const { client, uri } = await setUp();
  const isAssumed = (diagnostics) => diagnostics.some(({ code }) => code === 'assumption');
  expect(isAssumed(await client.open(uri('a.cnf'), caseText('cachet-unlisted-variable.cnf')))).toBe(true);
  const next = client.nextDiagnostics(uri('a.cnf'));
  await client.connection.sendNotification('workspace/didChangeConfiguration', {
    settings: { tseitin: { defaultWeight: '0.5' } },
  });
  expect(isAssumed(await next)).toBe(false);
  expect((await client.ask('hover', uri('a.cnf'), { position: at(1, 2) })).contents.value).toMatch(/0\.4/);
});
