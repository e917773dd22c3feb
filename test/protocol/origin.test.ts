import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CancellationTokenSource } from 'vscode-languageserver/node';
import { whatChanged } from '../../client/src/changes';
import { rows, TWO_ANDS } from '../unit/language/support';
import { RICH } from './client.mjs';
import { configure, hardFormula, setUp } from './support';

const EXTENSION = { initializationOptions: { isExtension: true } };
const CIRCUIT = readFileSync('test/cases/two-ands.nnf', 'utf8');
const FORMULA = readFileSync('test/cases/two-ands.cnf', 'utf8');
const summaryLike = (client, test) => client.next('tseitin/summary', ({ summary }) => summary && test(summary));
const report = (client, uri, options = {}) =>
  client.connection.sendRequest('tseitin/prune', { uri, task: 'report', options });

test("each part of a report's origin is followed, open or not, and so is the way back", async () => {
  const { client, uri, path } = await setUp({ 'a.cnf': FORMULA, 'a.nnf': CIRCUIT, 'b.cnf': TWO_ANDS + 'c b\n' });
  const circuit = uri('a.nnf');
  const { origin } = await report(client, circuit);
  const changed = async () =>
    whatChanged(origin, await client.connection.sendRequest('tseitin/origin', { uri: circuit }));
  await client.connection.sendNotification('tseitin/follow', { uris: [circuit] });
  expect(await changed()).toBeUndefined();
  const pair = (formula?) => client.connection.sendNotification('tseitin/pair', { circuit, formula });
  const steps = [
    [() => client.open(uri('a.cnf'), FORMULA), undefined],
    [() => client.change(uri('a.cnf'), [{ text: `${FORMULA}c p weight 1 0.5 0\n` }]), 'Its formula has changed'],
    [() => client.close(uri('a.cnf')), undefined],
    [() => writeFileSync(path('a.nnf'), `c\n${CIRCUIT}`), 'The file has changed'],
    [() => rmSync(path('a.cnf')), 'The file and its formula have changed'],
    [() => writeFileSync(path('a.dimacs'), FORMULA), 'The file has changed'],
    [() => writeFileSync(path('a.nnf'), `\ufeff${CIRCUIT.replaceAll('\n', '\r\n')}`), undefined],
    [() => writeFileSync(path('a.nnf.json'), '{}'), 'Its sidecar has changed'],
    [() => rmSync(path('a.nnf.json')), undefined],
    [() => pair(uri('b.cnf')), 'Its formula has changed'],
    [() => pair(), undefined],
    [() => configure(client, { defaultWeight: '0.5' }), 'A setting has changed'],
    [() => configure(client, { hints: false }), undefined],
  ] as const;
  for (const [act, expected] of steps) {
    await Promise.all([client.next('tseitin/touched'), act()]);
    expect(await changed(), `${act}`).toBe(expected);
  }
}, 120_000);

test.each([
  ['plain', '', {}, '7 models · 4 kept'],
  ['weighted', 'c p weight 1 0.25 0\nc p weight -1 0.75 0\n', {}, '7 models · weighted 2.75 ·'],
  ['shown and determined', 'c p show 1 2 3 4 0\n', {}, '7 models · 7 projected ·'],
  [
    'shown, with more kept',
    'c p show 1 2 0\nc p weight 1 2 0\nc p weight -1 1 0\n',
    { project: false },
    /^7 models · \d kept/,
  ],
  ['projected', 'c p show 1 2 0\n', {}, /^4 projected ·/],
])("a report's counts reach the status bar for as long as they hold: %s", async (_, lines, options, expected) => {
  const text = FORMULA + lines;
  const { client, uri } = await setUp({ 'a.cnf': text }, EXTENSION);
  const counted = async () => (await summaryLike(client, ({ text }) => /models|projected/.test(text))).summary.text;
  await configure(client, { liveAnswers: false });
  await report(client, uri('a.cnf'), options);
  expect((await Promise.all([counted(), client.open(uri('a.cnf'), text)]))[0]).toMatch(expected);
  await client.change(uri('a.cnf'), [{ text: `${text}1 0\n` }]);
  expect(JSON.stringify(await client.ask('inlayHint', uri('a.cnf'), { range: rows(0, 3) }))).toMatch(/" {2}\d kept/);
  expect((await Promise.all([counted(), client.change(uri('a.cnf'), [{ text }])]))[0]).toMatch(expected);
});

test('a long file has all its marks, also for a client that takes ranges', async () => {
  const semanticTokens = { requests: { range: true, full: true } };
  const { client, uri } = await setUp(
    {},
    { ...EXTENSION, capabilities: { textDocument: { ...RICH.textDocument, semanticTokens } } },
  );
  // The clauses span rows, and so the borders of any slices.
  const text = `p cnf 3 2001\n1 0\n${'1\n2\n1 3 0\n'.repeat(2000)}`;
  await Promise.all([
    client.open(uri('a.cnf'), text),
    summaryLike(client, ({ details }) => /Always true/.test(details)),
  ]);
  const { data } = await client.ask('semanticTokens/full', uri('a.cnf'));
  let row = 0;
  const marked = data.flatMap((step, at) => (at % 5 === 0 ? [[(row += step), data[at + 4]]] : []));
  expect(marked).toEqual(text.split('\n').flatMap((line, row) => (line.startsWith('1') ? [[row, 1]] : [])));
});

/** Each worker's process id, session and niceness. */
const workersOf = (pid) =>
  execFileSync('ps', ['-o', 'pid=,sid=,ni=', '--ppid', `${pid}`], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number));

test.runIf(process.platform === 'linux')(
  "the counter's priority counts, and a second count joins the first",
  async () => {
    const { client, uri } = await setUp({}, EXTENSION);
    await Promise.all([
      client.open(uri('a.cnf'), hardFormula()),
      summaryLike(client, (summary) => summary.isOverBudget),
    ]);
    const session = Number(execFileSync('ps', ['-o', 'sid=', '-p', `${client.pid}`], { encoding: 'utf8' }));
    expect(workersOf(client.pid).map(([, sid]) => sid)).toEqual([session, session]);
    expect(workersOf(client.pid).map(([, , niceness]) => niceness)).toContain(19);

    const cancellation = new CancellationTokenSource();
    const command = { command: 'tseitin.count', arguments: [uri('a.cnf')] };
    const count = () => client.connection.sendRequest('workspace/executeCommand', command, cancellation.token);
    const first = count();
    await summaryLike(client, (summary) => !summary.isOverBudget);
    const working = workersOf(client.pid).map(([pid]) => pid);
    const second = count();
    await client.ask('inlayHint', uri('a.cnf'), { range: rows(0) });
    expect(workersOf(client.pid).map(([pid]) => pid)).toEqual(working);
    cancellation.cancel();
    await Promise.all([first, second]);
  },
);
