// Several files or a folder, as one table.
import { basename, posix } from 'node:path';
import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { figuresOf } from '../../server/src/language/report/table';
import { type FilesParams, HAS_OUTPUTS, type PruneParams, type PruneResult } from '../../server/src/lsp/protocol';
import { describeRefusal, sayCancelled } from './dialogs';
import { filesAmong } from './folder-files';
import { sendJob, withNotification } from './jobs';
import type { ShownTable, TableRow, Variant } from './messages';
import { type Origins, withSettings } from './origins';
import { outputOf } from './outputs';
import { pruneSettings } from './settings';

/** Unless the settings have a limit, so that one hard formula does not hold up the rest. */
const SECONDS_EACH = 60;

export interface BatchContext {
  client: LanguageClient;
  origins: Origins;
  source: vscode.CancellationTokenSource;
  /** Sees the table at the start, after each file and at the end. */
  onChange(table: ShownTable): void;
}

function rowFrom(
  input: vscode.Uri,
  result: PruneResult,
  settings: ReturnType<typeof pruneSettings>,
): Partial<TableRow> {
  if (result.kind === 'refused') return { note: describeRefusal(input, result.problems).text };
  if (result.kind !== 'done') return { note: 'cancelled' };
  return {
    ...figuresOf(result.view.report, result.view.evaluation),
    origin: withSettings(result.origin, settings),
    written: result.output && basename(result.output),
    output: outputOf(result),
  };
}

class Batch {
  private readonly written = new Set<string>();

  constructor(
    private readonly context: BatchContext,
    private readonly table: ShownTable,
    private readonly task: PruneParams['task'],
    private readonly replaces = false,
  ) {}

  async fill(wanted: TableRow[]): Promise<void> {
    const [{ source, onChange }, { table }] = [this.context, this];
    const verb = this.task === 'report' ? 'Analysing' : 'Pruning';
    table.isRunning = true;
    onChange(table);
    try {
      await withNotification(`${verb} ${wanted.length} file${wanted.length === 1 ? '' : 's'}`, source, async (say) => {
        for (const [index, file] of wanted.entries()) {
          const row = await this.rowOf(file, (text) => say(`${index + 1}, ${file.name}: ${text}`));
          // A file that was written just in time has to be told of.
          if (source.token.isCancellationRequested && row.result === undefined) return;
          const place = table.rows.indexOf(file);
          table.rows[place < 0 ? table.rows.length : place] = row;
          onChange(table);
        }
      });
    } finally {
      table.isRunning = false;
      onChange(table);
    }
  }

  /** A refusal has an origin too, since it goes when the file is mended. */
  private async rowOf({ uri, name, written, output }: TableRow, say: (text: string) => void): Promise<TableRow> {
    const input = vscode.Uri.parse(uri);
    const origin = await this.context.origins.of(input);
    const figures = await this.measure(input, say).catch(({ message }: Error) => ({ note: message }));
    return { uri, name, origin, ...figures, ...(output && { written, output: { ...output, isCurrent: false } }) };
  }

  /** A file whose output cannot be written still gets its figures. */
  private async measure(input: vscode.Uri, say: (text: string) => void): Promise<Partial<TableRow>> {
    const { client, source } = this.context;
    const settings = pruneSettings(input);
    const { timeoutSeconds = SECONDS_EACH, options, compiler } = settings;
    const params = {
      uri: input.toString(),
      task: this.task,
      options: { ...options, ...this.table.variant },
      compiler,
      timeoutSeconds,
      isBrief: true,
    };
    const send = (change?: Partial<PruneParams>): Promise<PruneResult> =>
      sendJob(client, { ...params, ...change }, say, source.token);
    let result = await send();
    if (result.kind === 'exists' && this.replaces && !this.written.has(result.output))
      result = await send({ output: result.output });
    if (result.kind === 'done' && result.output) this.written.add(result.output);
    if (result.kind !== 'exists' && result.kind !== 'unwritable') return rowFrom(input, result, settings);
    const note = `not written: ${result.kind === 'exists' ? `${basename(result.existing)} exists` : result.cause}`;
    const figures = rowFrom(input, await send({ task: 'report' }), settings);
    return { ...figures, note: figures.result === undefined ? figures.note : note };
  }
}

/** Undefined if the user cancels. It is asked before anything is written. */
async function mayReplace(client: LanguageClient, rows: TableRow[]): Promise<boolean | undefined> {
  const params: FilesParams = { uris: rows.map(({ uri }) => uri) };
  if (!(await client.sendRequest<boolean>(HAS_OUTPUTS, params))) return false;
  const question = 'Some of these files have been pruned before. Replace their outputs?';
  const answer = await vscode.window.showWarningMessage(question, { modal: true }, 'Replace all', 'Keep them');
  return answer && answer === 'Replace all';
}

function baseOf(chosen: vscode.Uri[]): string {
  return chosen.length === 1 ? chosen[0].path : posix.dirname(chosen[0].path);
}

async function emptyRows(chosen: vscode.Uri[]): Promise<TableRow[]> {
  const files = await filesAmong(chosen);
  return files.map((file) => ({ uri: file.toString(), name: posix.relative(baseOf(chosen), file.path) }));
}

export async function runBatch(
  context: BatchContext,
  chosen: vscode.Uri[],
  task: PruneParams['task'],
  variant: Variant,
): Promise<ShownTable | undefined> {
  const wanted = await emptyRows(chosen);
  if (wanted.length === 0)
    return void vscode.window.showInformationMessage('There is no formula or circuit in that folder.');
  const replaces = task === 'prune' && (await mayReplace(context.client, wanted));
  if (replaces === undefined) return void sayCancelled();
  const table: ShownTable = {
    kind: 'table',
    title: posix.basename(baseOf(chosen)),
    chosen: chosen.map(String),
    rows: [],
    total: wanted.length,
    isRunning: true,
    variant,
  };
  await new Batch(context, table, task, replaces).fill(wanted);
  return table;
}

/** Looks for the files again, and measures those that are new, changed or left over. It writes nothing. */
export async function refreshBatch(context: BatchContext, table: ShownTable): Promise<ShownTable> {
  const known = new Map(table.rows.map((row) => [row.uri, row]));
  const listed = table.chosen ? await emptyRows(table.chosen.map((uri) => vscode.Uri.parse(uri))) : table.rows;
  table.rows = listed.flatMap(({ uri }) => known.get(uri) ?? []);
  table.total = listed.length;
  const wanted = [...table.rows.filter(({ changed }) => changed), ...listed.filter(({ uri }) => !known.has(uri))];
  if (wanted.length > 0) await new Batch(context, table, 'report').fill(wanted);
  else context.onChange(table);
  return table;
}
