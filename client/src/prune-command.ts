import { basename } from 'node:path';
import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import type { Exploration } from '../../server/src/language/report/view';
import {
  CHOOSE_FORMULA,
  EXPLORE,
  type ExploreResult,
  type PruneParams,
  type PruneResult,
  RELEASE,
} from '../../server/src/lsp/protocol';
import { isFolder, refreshBatch, runBatch } from './batch';
import { askForOutput, saveExport, showRefusal } from './dialogs';
import { Jobs } from './jobs';
import { lineAfter } from './line-edits';
import type { FromWebview, Shown, ShownReport, ShownTable, Variant } from './messages';
import { type Origins, withSettings } from './origins';
import { ReportPanel } from './report-panel';
import { stampOf } from './report-source';
import { pruneSettings } from './settings';
import { commandTarget, nameOf, openDocument, reveal, stemOf } from './target';

type Task = PruneParams['task'];
type Result = Pick<ShownReport, 'origin' | 'view'>;

/** Runs pruning, compiling and reporting, from the question of which file to the answer on screen. */
export class PruneCommand implements vscode.Disposable {
  private readonly panel: ReportPanel;
  private readonly jobs: Jobs;

  constructor(
    private readonly client: LanguageClient,
    private readonly origins: Origins,
    extensionUri: vscode.Uri,
  ) {
    this.jobs = new Jobs(client);
    this.panel = new ReportPanel(extensionUri, origins, {
      onMessage: (message, shown) =>
        shown.kind === 'table' ? this.actOnTable(message, shown) : this.actOnReport(message, shown),
      onClose: () => client.isRunning() && void client.sendNotification(RELEASE),
    });
  }

  /** From the explorer, `selection` has all that is selected there. */
  async start(
    task: Task,
    target: unknown,
    selection?: unknown,
    variant: Variant = {},
  ): Promise<PruneResult | ShownTable | undefined> {
    const isConversion = task === 'compile' || task === 'encode';
    const input = await commandTarget(target, isConversion ? 'Choose a formula' : 'Choose a circuit or a formula');
    if (!input) return undefined;
    const chosen = Array.isArray(selection) && selection.length > 1 ? (selection as vscode.Uri[]) : [input];
    if (isConversion) {
      const result = await this.convert(task, input);
      if (result.kind === 'done' || result.kind === 'encoded') await reveal(vscode.Uri.file(result.output!));
      return result;
    }
    if (chosen.length === 1 && !(await isFolder(input))) return this.run(task, input, variant);
    return runBatch({ jobs: this.jobs, origins: this.origins }, chosen, task, variant, (table) => {
      if (table.rows.length === 0 && table.isRunning) this.panel.show(table);
      else if (this.panel.shown === table) this.panel.update(table);
    });
  }

  /** Writes the file, and leaves it to the caller to show. Given an `output`, it replaces that without asking. */
  convert(task: 'compile' | 'encode', input: vscode.Uri, output?: vscode.Uri): Promise<PruneResult> {
    return this.run(task, input, {}, undefined, output?.fsPath);
  }

  dispose(): void {
    this.panel.dispose();
  }

  /** `earlier` is what the panel showed when one of its buttons asked for this. */
  private async run(
    task: Task,
    input: vscode.Uri,
    variant: Variant,
    earlier?: Shown,
    replaced?: string,
  ): Promise<PruneResult> {
    const settings = pruneSettings(input);
    const options = { ...settings.options, ...variant };
    const params: PruneParams = { uri: input.toString(), task, ...settings, options, output: replaced };
    const [stamp, version] = [await stampOf(input), openDocument(input)?.version];
    let result = await this.jobs.run(params);
    while (result.kind === 'exists' || result.kind === 'needs-output' || result.kind === 'unwritable') {
      const output: string | undefined = await askForOutput(input, result, task === 'encode' ? 'cnf' : 'nnf');
      result = output ? await this.jobs.run({ ...params, output }) : { kind: 'cancelled' };
    }
    if (result.kind === 'refused') void showRefusal(input, result.problems);
    else if (result.kind === 'cancelled') {
      if (!this.jobs.isRunning(input)) vscode.window.setStatusBarMessage('Cancelled: nothing was written', 5000);
    } else if (result.kind === 'done' && task !== 'compile') {
      const { view, reportId, output: path } = result;
      const origin = withSettings(result.origin, settings);
      const isUnchanged = version === undefined || version === openDocument(input)?.version;
      this.panel.show({
        kind: 'report',
        view,
        reportId,
        uri: params.uri,
        origin,
        inputName: nameOf(input),
        formulaName: view.formulaUri && nameOf(vscode.Uri.parse(view.formulaUri)),
        variant,
        output: path
          ? { path, name: basename(path), isCurrent: true }
          : earlierOutput(earlier, params.uri, { origin, view }),
        hasLines: !/\.(gz|xz|aig)$/i.test(input.path),
        edits: isUnchanged ? [] : 'lost',
        stamp,
        table: earlier?.kind === 'table' ? earlier : earlier?.table,
      });
    }
    return result;
  }

  private actOnTable(message: FromWebview, table: ShownTable): unknown {
    if (message.type === 'open-row') return this.run('report', vscode.Uri.parse(message.uri), {}, table);
    if (message.type === 'refresh')
      return refreshBatch({ jobs: this.jobs, origins: this.origins }, table, () => {
        if (this.panel.shown === table) this.panel.update(table);
      });
    if (message.type !== 'export') return undefined;
    return saveExport(vscode.Uri.parse(table.rows[0].uri), `${table.title}.${message.extension}`, message.text);
  }

  private async actOnReport(message: FromWebview, shown: ShownReport): Promise<unknown> {
    const { view, output, variant } = shown;
    const input = vscode.Uri.parse(shown.uri);
    switch (message.type) {
      case 'reveal': {
        await this.panel.source?.check();
        const line = lineAfter(shown.edits, message.line);
        return line && reveal(input, line, { preserveFocus: message.keepsFocus });
      }
      case 'explore':
        return this.explore(shown, message.ticket, message.request);
      case 'write':
        return this.run('prune', input, variant, shown);
      case 'refresh':
        return this.run('report', input, variant, shown);
      case 'compare':
        return this.run('report', input, { ...variant, comparePlain: true }, shown);
      case 'prove':
        return this.run('report', input, { ...variant, verify: true }, shown);
      case 'project':
        return this.run('report', input, { project: true }, shown);
      case 'compile-formula':
        return this.run('report', vscode.Uri.parse(view.formulaUri!), {}, shown);
      case 'choose-formula':
        return (
          (await vscode.commands.executeCommand(CHOOSE_FORMULA, input)) && this.run('report', input, variant, shown)
        );
      case 'back':
        return this.panel.update(shown.table!);
      case 'open-output':
        return output && reveal(vscode.Uri.file(output.path));
      case 'open-settings':
        return vscode.commands.executeCommand('workbench.action.openSettings', `tseitin.${message.setting}`);
      case 'export-json':
        return this.export(shown, 'report.json', `${JSON.stringify(view.report, undefined, 2)}\n`);
      case 'export':
        return this.export(shown, message.extension, message.text);
    }
  }

  /** A file cannot be marked later, so this does not wait for the next look at the disk. */
  private async export(shown: ShownReport, extension: string, text: string): Promise<void> {
    const input = vscode.Uri.parse(shown.uri);
    await this.panel.source?.compare(await this.origins.of(input), false);
    if (!shown.changed) await saveExport(input, `${stemOf(shown.inputName)}.${extension}`, text);
  }

  /** After a reload or a long rest the server has no circuits, and a click has them made again. */
  private async explore(shown: ShownReport, ticket: number, request: Exploration): Promise<void> {
    const { picture, isGone } = await this.client.sendRequest<ExploreResult>(EXPLORE, {
      reportId: shown.reportId,
      request,
    });
    if (!isGone) return this.panel.post({ type: 'picture', ticket, picture });
    if ('place' in request && request.place.line !== undefined) return;
    await this.run('report', vscode.Uri.parse(shown.uri), shown.variant, shown);
    const again = this.panel.shown;
    if (again !== shown && again?.kind === 'report' && isSameResult(shown, again))
      await this.explore(again, ticket, request);
  }
}

/** The same origin gives the same circuits, unless a time limit struck. */
function isSameResult(one: Result, other: Result): boolean {
  const essence = ({ origin, view: { report } }: Result): string =>
    JSON.stringify([origin, report.steps.map(({ size }) => size), report.projected]);
  return essence(one) === essence(other);
}

/** A report that writes nothing still links to what the one before it wrote. */
function earlierOutput(earlier: Shown | undefined, uri: string, result: Result): ShownReport['output'] {
  if (earlier?.kind !== 'report' || earlier.uri !== uri || !earlier.output) return undefined;
  return { ...earlier.output, isCurrent: earlier.output.isCurrent && isSameResult(earlier, result) };
}
