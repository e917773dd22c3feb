// Several files or a folder, as one table.
import { basename, posix } from 'node:path';
import * as vscode from 'vscode';
import type { PruneParams, PruneResult } from '../../server/src/lsp/protocol';
import { describeRefusal } from './dialogs';
import { type Jobs, withNotification } from './jobs';
import type { ShownTable, TableRow, Variant } from './messages';
import { type Origins, withSettings } from './origins';
import { pruneSettings } from './settings';
import { isCircuitName, isOurName, nameOf, stemOf } from './target';

const MOST_FOLDERS = 200;
/** Unless the settings have a limit, so that one hard formula does not hold up the rest. */
const SECONDS_EACH = 60;

interface Services {
  jobs: Jobs;
  origins: Origins;
}

export async function isFolder(uri: vscode.Uri): Promise<boolean> {
  const stats = await vscode.workspace.fs.stat(uri).then(undefined, () => undefined);
  return Boolean(stats && stats.type & vscode.FileType.Directory);
}

/** Its circuits and the formulas that have none, and those of its folders. Earlier outputs are left out. */
async function filesIn(top: vscode.Uri): Promise<vscode.Uri[]> {
  const [folders, files]: vscode.Uri[][] = [[top], []];
  for (const folder of folders) {
    const entries = await vscode.workspace.fs.readDirectory(folder).then(undefined, () => []);
    const names = entries.flatMap(([name, type]) =>
      type & vscode.FileType.File && isOurName(name) && !/\.pruned\.nnf/i.test(name) ? name : [],
    );
    const compiled = new Set(names.filter(isCircuitName).map((name) => stemOf(stemOf(name))));
    for (const name of names)
      if (isCircuitName(name) || !compiled.has(stemOf(name))) files.push(vscode.Uri.joinPath(folder, name));
    for (const [name, type] of entries) {
      if (type !== vscode.FileType.Directory || /^(\.|node_modules$)/.test(name)) continue;
      if (folders.push(vscode.Uri.joinPath(folder, name)) > MOST_FOLDERS)
        throw new Error(`${nameOf(top)} has over ${MOST_FOLDERS} folders in it. Choose those that you mean.`);
    }
  }
  return files.sort((a, b) => a.path.localeCompare(b.path, 'en', { numeric: true }));
}

function figuresOf(
  input: vscode.Uri,
  result: PruneResult,
  settings: ReturnType<typeof pruneSettings>,
): Partial<TableRow> {
  if (result.kind === 'refused') return { note: describeRefusal(input, result.problems).text };
  if (result.kind !== 'done') return { note: 'cancelled' };
  const { report, inputKind } = result.view;
  const [plain, forget, artifacts] = (inputKind === 'formula' ? report.plainSteps : report.steps) ?? [];
  return {
    origin: withSettings(result.origin, settings),
    isFormula: inputKind === 'formula',
    variables: report.variables,
    forgotten: report.forgotten.length,
    input: plain?.size,
    forget: forget?.size,
    artifacts: artifacts?.size,
    result: report.steps.at(-1)!.size,
    models: report.modelCount,
    seconds: report.steps.reduce((sum, { milliseconds }) => sum + milliseconds, 0) / 1000,
    written: result.output && basename(result.output),
    note: report.warnings[0]?.message,
  };
}

class Batch {
  private replaces: boolean | undefined;
  private readonly written = new Set<string>();

  constructor(
    private readonly services: Services,
    private readonly cancellation: vscode.CancellationToken,
  ) {}

  /** A refusal has an origin too, since it goes when the file is mended. */
  async rowOf(
    { uri, name }: TableRow,
    task: PruneParams['task'],
    variant: Variant,
    say: (text: string) => void,
  ): Promise<TableRow> {
    const input = vscode.Uri.parse(uri);
    const origin = await this.services.origins.of(input);
    const figures = await this.measure(input, task, variant, say).catch(({ message }: Error) => ({ note: message }));
    return { uri, name, origin, ...figures };
  }

  /** A file whose output cannot be written still gets its figures. */
  private async measure(
    input: vscode.Uri,
    task: PruneParams['task'],
    variant: Variant,
    say: (text: string) => void,
  ): Promise<Partial<TableRow>> {
    const settings = pruneSettings(input);
    const { timeoutSeconds = SECONDS_EACH, options, compiler } = settings;
    const params = {
      uri: input.toString(),
      task,
      options: { ...options, ...variant },
      compiler,
      timeoutSeconds,
      isBrief: true,
    };
    const send = (change?: Partial<PruneParams>): Promise<PruneResult> =>
      this.services.jobs.send({ ...params, ...change }, say, this.cancellation);
    let result = await send();
    if (result.kind === 'exists' && !this.written.has(result.output) && (await this.mayReplace()))
      result = await send({ output: result.output });
    if (result.kind === 'done' && result.output) this.written.add(result.output);
    if (result.kind !== 'exists' && result.kind !== 'unwritable') return figuresOf(input, result, settings);
    const note = `not written: ${result.kind === 'exists' ? `${basename(result.existing)} exists` : result.cause}`;
    const figures = figuresOf(input, await send({ task: 'report' }), settings);
    return { ...figures, note: figures.result === undefined ? figures.note : note };
  }

  private async mayReplace(): Promise<boolean> {
    const question = 'Some of these files have been pruned before. Replace their outputs?';
    return (this.replaces ??=
      (await vscode.window.showWarningMessage(question, { modal: true }, 'Replace all', 'Keep them')) ===
      'Replace all');
  }
}

/** `onChange` sees the table at the start and after each file. */
export async function runBatch(
  services: Services,
  chosen: vscode.Uri[],
  task: PruneParams['task'],
  variant: Variant,
  onChange: (table: ShownTable) => void,
): Promise<ShownTable | undefined> {
  const listed = await Promise.all(chosen.map(async (uri) => ((await isFolder(uri)) ? filesIn(uri) : [uri])));
  const files = [...new Map(listed.flat().map((uri) => [uri.toString(), uri])).values()];
  if (files.length === 0)
    return void vscode.window.showInformationMessage('There is no formula or circuit in that folder.');
  const base = chosen.length === 1 ? chosen[0].path : posix.dirname(chosen[0].path);
  const table: ShownTable = {
    kind: 'table',
    title: posix.basename(base),
    rows: [],
    total: files.length,
    isRunning: true,
    variant,
  };
  const wanted = files.map((file) => ({ uri: file.toString(), name: posix.relative(base, file.path) }));
  await fill(services, table, wanted, task, () => onChange(table));
  return table;
}

/** Measures again the files that have changed, and writes nothing. */
export async function refreshBatch(services: Services, table: ShownTable, onChange: () => void): Promise<void> {
  const outdated = table.rows.filter(({ changed }) => changed);
  if (!table.isRunning) await fill(services, table, outdated, 'report', onChange);
}

async function fill(
  services: Services,
  table: ShownTable,
  wanted: TableRow[],
  task: PruneParams['task'],
  onChange: () => void,
): Promise<void> {
  const title = `${task === 'report' ? 'Analysing' : 'Pruning'} ${wanted.length} file${wanted.length === 1 ? '' : 's'}`;
  table.isRunning = true;
  onChange();
  try {
    await withNotification(title, async (say, cancellation) => {
      const batch = new Batch(services, cancellation);
      for (const [index, file] of wanted.entries()) {
        const row = await batch.rowOf(file, task, table.variant ?? {}, (text) =>
          say(`${index + 1}, ${file.name}: ${text}`),
        );
        if (cancellation.isCancellationRequested) return;
        const place = table.rows.indexOf(file);
        table.rows[place < 0 ? table.rows.length : place] = row;
        onChange();
      }
    });
  } finally {
    table.isRunning = false;
    onChange();
  }
}
