import { expect, test } from 'vitest';
import { CancellationTokenSource } from 'vscode-languageserver/node';
import { wideNoisyOr } from '../bench/editor-inputs.mjs';
import { applyEdits, at, rows, TWO_ANDS } from '../unit/language/support';
import { RESOLVING } from './client.mjs';
import { configure, hardFormula, setUp } from './support';

const EXTENSION = { initializationOptions: { isExtension: true } };
const headerHint = async (client, uri) => (await client.ask('inlayHint', uri, { range: rows(0) }))[0].label.trim();
const summaryLike = (client, test) => client.next('tseitin/summary', ({ summary }) => summary && test(summary));

test('a plain client gets the count, the colours, folds, completion and rename', async () => {
  const { client, uri } = await setUp({}, { capabilities: {} });
  const [file, text] = [uri('a.cnf'), `${TWO_ANDS}1 0\n`];
  await client.open(file, text);
  await expect
    .poll(async () => (await client.ask('hover', file, { position: at(2, 3) })).contents.value, { timeout: 20_000 })
    .toContain('Always true');
  expect(await headerHint(client, file)).toMatch(/^5 models/);
  expect((await client.ask('semanticTokens/full', file)).data.slice(0, 15)).toEqual([
    1, 0, 1, 0, 0, 0, 2, 2, 1, 1, 1, 0, 2, 0, 0,
  ]);
  expect(await client.ask('foldingRange', file)).toHaveLength(2);
  expect((await client.ask('completion', file, { position: at(9) })).items[0].textEdit.newText).toBe('c p show 1 2 0');
  const { changes } = await client.ask('rename', file, { position: at(8), newName: 'rain' });
  expect(applyEdits(text, changes[file])).toContain('\nc 1 rain\n');
  await expect(client.ask('rename', file, { position: at(0), newName: 'a' })).rejects.toThrow('cursor on a literal');
});

test('a definition keeps its hint while another statement has an error', async () => {
  const { client, uri } = await setUp({}, EXTENSION);
  const file = uri('a.boole');
  await client.open(file, '0.1::a; 0.2::b;\ng := a & b;\nh := g |');
  const labels = async () =>
    (await client.ask('inlayHint', file, { range: rows(0, 2) })).map(({ label }) => label.trim());
  await expect.poll(labels, { timeout: 20_000 }).toEqual(['1 error', 'P = 0.02']);
});

test('no count is ever sent for another version than its own', async () => {
  const { client, uri } = await setUp({}, EXTENSION);
  const file = uri('a.cnf');
  const versionWith = (version) => `p cnf ${version} 0\n`;
  await client.open(file, versionWith(1));
  for (let version = 2; version <= 20; version++) {
    void client.change(file, [{ text: versionWith(version) }]);
    if (version % 4 === 0)
      await summaryLike(client, ({ text }) => text.startsWith(`${(2 ** version).toLocaleString('en-US')} models`));
    else await new Promise((resolve) => setTimeout(resolve, version));
  }
  const counts = client.notifications.filter(({ params }) => / models/.test(params?.summary?.text ?? ''));
  for (const { params } of counts) expect(parseInt(params.summary.text.replaceAll(',', ''))).toBe(2 ** params.version);
  void client.change(file, [{ text: hardFormula() }]);
  expect(await headerHint(client, file)).not.toContain('models');
});

test('a setting turns the answers off and on', async () => {
  const { client, uri } = await setUp({}, EXTENSION);
  const isCounted = ({ text }) => text.startsWith('7 models');
  await Promise.all([client.open(uri('a.cnf'), TWO_ANDS), summaryLike(client, isCounted)]);
  await Promise.all([configure(client, { liveAnswers: false }), summaryLike(client, (summary) => !isCounted(summary))]);
  expect(await headerHint(client, uri('a.cnf'))).toBe('4 kept + 2 Tseitin · 2 gates');
  await Promise.all([configure(client, {}), summaryLike(client, isCounted)]);
});

test('past the budget a command is offered, which counts on until it is done or cancelled', async () => {
  const { client, uri } = await setUp({}, EXTENSION);
  const isOverBudget = (summary) => summary.isOverBudget;
  await Promise.all([client.open(uri('hard.cnf'), hardFormula()), summaryLike(client, isOverBudget)]);
  const actions = await client.ask('codeAction', uri('hard.cnf'), { range: rows(0), context: { diagnostics: [] } });
  const { command } = actions.find(({ title }) => title === 'Count with no limit');
  const cancellation = new CancellationTokenSource();
  const counting = client.connection.sendRequest('workspace/executeCommand', command, cancellation.token);
  await summaryLike(client, (summary) => !isOverBudget(summary));
  cancellation.cancel();
  await Promise.all([counting, summaryLike(client, isOverBudget)]);

  await configure(client, { liveAnswers: false });
  await client.open(uri('a.cnf'), TWO_ANDS);
  await client.connection.sendRequest('workspace/executeCommand', { ...command, arguments: [uri('a.cnf')] });
  expect(await headerHint(client, uri('a.cnf'))).toMatch(/^7 models/);
});

test('a long action shows that it is at work', async () => {
  const { formula, circuit } = wideNoisyOr(300);
  const { client, uri } = await setUp(
    { 'a.cnf': formula },
    { capabilities: { ...RESOLVING, window: { workDoneProgress: true } } },
  );
  client.connection.onRequest('window/workDoneProgress/create', () => null);
  await client.open(uri('a.nnf'), circuit);
  const actions = await client.ask('codeAction', uri('a.nnf'), { range: rows(0), context: { diagnostics: [] } });
  const progress = ['begin', 'end'].map((kind) => client.next('$/progress', ({ value }) => value.kind === kind));
  await client.connection.sendRequest('codeAction/resolve', actions.at(-1));
  expect((await Promise.all(progress))[0].value.title).toBe('Merge equal subcircuits');
});
