// What pruning a circuit in its text takes, beside the command, and what it does to later edits.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { RESOLVING, RICH, startServer, uriOf } from '../protocol/client.mjs';
import { percentile, timed } from './editor-timing.mjs';
import { grouped, medianOf, printHead, printRow, timedPrune } from './measure.mjs';

const EDITS = 5;
const start = { line: 0, character: 0 };
const AT_THE_TOP = { range: { start, end: start }, context: { diagnostics: [] } };

/** The median time from a key to its diagnostics. The count in the background has no part in it. */
async function editTime(client, uri) {
  const times = [];
  for (let edit = 0; edit < EDITS; edit++)
    times.push(await timed(() => client.change(uri, [{ range: AT_THE_TOP.range, text: ' ' }])));
  return percentile(times, 0.5);
}

async function opened(uri, text, capabilities) {
  const client = await startServer({ capabilities });
  const settings = { tseitin: { liveAnswers: false } };
  await client.connection.sendNotification('workspace/didChangeConfiguration', { settings });
  await client.open(uri, text);
  return client;
}

async function listingTime(uri, text, workspace) {
  const client = await opened(uri, text, { ...RICH, workspace });
  const time = await timed(() => client.ask('codeAction', uri, AT_THE_TOP));
  await client.stop();
  return time;
}

async function measure(path) {
  const [uri, text] = [uriOf(path), readFileSync(path, 'utf8')];
  const client = await opened(uri, text, RESOLVING);
  const before = await editTime(client, uri);
  await client.change(uri, [{ text }]);
  const actions = await client.ask('codeAction', uri, AT_THE_TOP);
  const [times, resolved] = [[], []];
  for (const action of actions)
    times.push(
      await timed(async () => resolved.push(await client.connection.sendRequest('codeAction/resolve', action))),
    );
  const [{ edits }] = resolved.find(({ title }) => title.startsWith('Prune all')).edit.documentChanges;
  await client.change(uri, [{ text: TextDocument.applyEdits(TextDocument.create(uri, '', 0, text), edits) }]);
  const after = await editTime(client, uri);
  await client.stop();
  const listings = [await listingTime(uri, text, { applyEdit: true }), await listingTime(uri, text, {})];
  const command = 1000 * medianOf(3, () => timedPrune([path])).seconds;
  return [
    ...[before, after].map(grouped),
    (after / before).toFixed(1),
    ...[command, Math.max(...times), ...listings].map(grouped),
  ];
}

export async function reportActions(paths) {
  console.log(
    'A circuit in ms: an edit before and after "Prune all artifacts" (target: at most twice), the `prune` command,',
  );
  console.log(
    'the slowest code action, and the list of actions in a client that cannot resolve one (target: the command).',
  );
  printHead('File', 'Edit', 'Edit after', 'Ratio', '`prune`', 'Action', 'List', 'List with no `applyEdit`');
  for (const path of paths) printRow(basename(path), ...(await measure(path)));
}
