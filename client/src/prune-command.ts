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
import { type BatchContext, refreshBatch, runBatch } from './batch';
import { FATES, holdsResult } from './changes';
import { askForOutput, saveExport, sayCancelled, showRefusal } from './dialogs';
import { isFolder } from './folder-files';
import { runJob } from './jobs';
import { lineAfter } from './line-edits';
import type { FromWebview, Shown, ShownReport, ShownTable, Variant } from './messages';
import { type Origins, withSettings } from './origins';
import { earlierOutput, isSameResult, outputOf } from './outputs';
import { ReportPanel } from './report-panel';
import { Runs } from './runs';
import { pruneSettings } from './settings';
import { commandTarget, nameOf, openDocument, reveal, stemOf } from './target';

type Task = PruneParams['task'];

interface Request {
  task: Task;
  input: vscode.Uri;
  variant: Variant;
  /** What the panel showed when one of its buttons asked for this. */
  earlier?: Shown;
  /** A path that may be overwritten. */
  replaced?: string;
}

function identityOf({ task, input, variant, replaced }: Request): unknown {
  return [task, variant, replaced, pruneSettings(input), openDocument(input)?.version];
}

/** Runs pruning, compiling and reporting, from the question of which file to the answer on screen. */
export class PruneCommand implements vscode.Disposable {
  private readonly panel: ReportPanel;
  private readonly runs = new Runs();

  constructor(
    private readonly client: LanguageClient,
    private readonly origins: Origins,
    extensionUri: vscode.Uri,
  ) {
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
    const request = { task, input, variant };
    // Nothing is awaited before this, so two quick commands start in their order.
    return this.runs.start(chosen.join(), identityOf(request), async (source) => {
      if (chosen.length === 1 && !(await isFolder(input))) return this.runOne(request, source);
      let isShown = false;
      const onChange = (table: ShownTable): void => {
        if (isShown) this.updateTable(table);
        else this.panel.show(table);
        isShown = true;
      };
      return runBatch({ ...this.batchContext(source), onChange }, chosen, task, variant);
    });
  }

  /** Writes the file, and leaves it to the caller to show. Given an `output`, it replaces that without asking. */
  convert(task: 'compile' | 'encode', input: vscode.Uri, output?: vscode.Uri): Promise<PruneResult> {
    return this.run(task, input, {}, undefined, output?.fsPath);
  }

  dispose(): void {
    this.panel.dispose();
  }

  private run(
    task: Task,
    input: vscode.Uri,
    variant: Variant,
    earlier?: Shown,
    replaced?: string,
  ): Promise<PruneResult> {
    const request = { task, input, variant, earlier, replaced };
    return this.runs.start(input.toString(), identityOf(request), (source) => this.runOne(request, source));
  }

  private async runOne(request: Request, source: vscode.CancellationTokenSource): Promise<PruneResult> {
    const { task, input, variant, earlier, replaced } = request;
    const settings = pruneSettings(input);
    const options = { ...settings.options, ...variant };
    const params: PruneParams = { uri: input.toString(), task, ...settings, options, output: replaced };
    const version = openDocument(input)?.version;
    const result = await this.work(params, source);
    if (result.kind !== 'done' || task === 'compile') return result;
    const { view, reportId } = result;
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
      output: outputOf(result) ?? earlierOutput(earlier, params.uri, { origin, view }),
      hasLines: !/\.(gz|xz|aig)$/i.test(input.path),
      edits: isUnchanged ? [] : 'lost',
      table: earlier?.kind === 'table' ? earlier : earlier?.table,
    });
    return result;
  }

  /** The job with its questions. It tells the user if that comes to nothing. */
  private async work(params: PruneParams, source: vscode.CancellationTokenSource): Promise<PruneResult> {
    const input = vscode.Uri.parse(params.uri);
    let result = await runJob(this.client, params, source);
    while (result.kind === 'exists' || result.kind === 'needs-output' || result.kind === 'unwritable') {
      const extension = params.task === 'encode' ? 'cnf' : 'nnf';
      const output: string | false | undefined =
        !source.token.isCancellationRequested && (await askForOutput(input, result, extension));
      result = output ? await runJob(this.client, { ...params, output }, source) : { kind: 'cancelled' };
    }
    if (result.kind === 'refused') void showRefusal(input, result.problems);
    if (result.kind === 'cancelled' && this.runs.isLatest(params.uri, source)) sayCancelled();
    return result;
  }

  /** Proves the file that the report names, and gives the report that verdict only if neither has changed by then. */
  private async prove(shown: ShownReport): Promise<void> {
    const { view, output } = shown;
    const check = async (): Promise<void> => {
      await this.panel.check();
      if (output!.fate)
        throw new Error(`${output!.name} ${FATES[output!.fate]}, so it is not proved. Write the circuit again.`);
      if (shown.changed) throw new Error(`${shown.changed} since this report, so ${output!.name} is not proved.`);
    };
    const params: PruneParams = {
      uri: vscode.Uri.file(output!.path).toString(),
      task: 'prove',
      claim: { formula: view.formulaUri ?? shown.uri, report: view.report },
      ...pruneSettings(vscode.Uri.parse(shown.uri)),
    };
    await check();
    const result = await this.runs.start(params.uri, params, (source) => this.work(params, source));
    if (result.kind !== 'proved' || this.panel.shown !== shown) return;
    await check();
    this.panel.update({ ...shown, view: { ...view, report: result.report } });
  }

  private batchContext(source: vscode.CancellationTokenSource): BatchContext {
    return { client: this.client, origins: this.origins, source, onChange: (table) => this.updateTable(table) };
  }

  private updateTable(table: ShownTable): void {
    if (this.panel.shown === table) this.panel.update(table);
  }

  private actOnTable(message: FromWebview, table: ShownTable): unknown {
    if (message.type === 'open-row')
      return this.run('report', vscode.Uri.parse(message.uri), table.variant ?? {}, table);
    if (message.type === 'refresh' && !table.isRunning)
      return this.runs.start(`${table.chosen}`, 'refresh', (source) => refreshBatch(this.batchContext(source), table));
    if (message.type !== 'export') return undefined;
    return saveExport(vscode.Uri.parse(table.rows[0].uri), `${table.title}.${message.extension}`, message.text);
  }

  private async actOnReport(message: FromWebview, shown: ShownReport): Promise<unknown> {
    const { view, output, variant } = shown;
    const input = vscode.Uri.parse(shown.uri);
    switch (message.type) {
      case 'reveal': {
        await this.panel.check();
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
        return output?.isCurrent ? this.prove(shown) : this.run('report', input, { ...variant, verify: true }, shown);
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
        return this.export(shown, 'report.json', () => jsonOf(shown));
      case 'export':
        return this.export(shown, message.extension, () => message.text);
    }
  }

  /** A file cannot be marked later, so this does not wait for the next look at the disk. */
  private async export(shown: ShownReport, extension: string, text: () => string): Promise<void> {
    await this.panel.check();
    const name = `${stemOf(shown.inputName)}.${extension}`;
    if (!shown.changed) await saveExport(vscode.Uri.parse(shown.uri), name, text());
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

/** As `tseitin prune --json` prints it. The output is null unless a file holds this result. */
function jsonOf({ uri, output, view }: ShownReport): string {
  const { scheme, fsPath } = vscode.Uri.parse(uri);
  const paths = { input: scheme === 'file' ? fsPath : uri, output: holdsResult(output) ? output.path : null };
  return `${JSON.stringify({ ...paths, ...view.report }, undefined, 2)}\n`;
}
