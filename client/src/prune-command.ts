import { randomUUID } from 'node:crypto';
import { basename } from 'node:path';
import * as vscode from 'vscode';
import { type LanguageClient, ProgressType } from 'vscode-languageclient/node';
import { type Progress, PRUNE, type PruneParams, type PruneResult } from '../../server/src/lsp/protocol';
import { ReportPanel, type Variant } from './report-panel';
import { pruneSettings } from './settings';
import { commandTarget, inert, nameOf, openDocument, reveal } from './target';

type Task = PruneParams['task'];
type Problems = Extract<PruneResult, { kind: 'refused' }>['problems'];

const VERBS: Record<Task, string> = { prune: 'Pruning', compile: 'Compiling', report: 'Analysing' };

/** Runs pruning, compiling and reporting, from the question of which file to the answer on screen. */
export class PruneCommand implements vscode.Disposable {
  private readonly panel: ReportPanel;

  constructor(
    private readonly client: LanguageClient,
    extensionUri: vscode.Uri,
  ) {
    this.panel = new ReportPanel(extensionUri, (task, input, variant) => this.run(task, input, variant));
  }

  async start(task: Task, target: unknown, variant: Variant = {}): Promise<PruneResult | undefined> {
    const input = await commandTarget(
      target,
      task === 'compile' ? 'Choose a formula' : 'Choose a circuit or a formula',
    );
    return input && this.run(task, input, variant);
  }

  dispose(): void {
    this.panel.dispose();
  }

  private async run(task: Task, input: vscode.Uri, variant: Variant): Promise<PruneResult> {
    const params: PruneParams = { uri: input.toString(), task, ...pruneSettings(input) };
    Object.assign(params.options, variant);
    let result = await this.request(params, input);
    if (result.kind === 'exists' || result.kind === 'needs-output') {
      const output = result.kind === 'exists' ? await askToReplace(result.output, result.existing) : await askForPath();
      result = output ? await this.request({ ...params, output }, input) : { kind: 'cancelled' };
    }
    if (result.kind === 'refused') void showRefusal(input, result.problems);
    else if (result.kind !== 'done') vscode.window.setStatusBarMessage('Cancelled: nothing was written', 5000);
    else if (task === 'compile' && result.output) await reveal(vscode.Uri.file(result.output));
    else this.panel.show(input, result.view, result.output);
    return result;
  }

  private request(params: PruneParams, input: vscode.Uri): Thenable<PruneResult> {
    const title = inert(`${VERBS[params.task]} ${nameOf(input)}`);
    const options = { location: vscode.ProgressLocation.Notification, title, cancellable: true };
    return vscode.window.withProgress(options, async (display, cancellation) => {
      const progressToken = randomUUID();
      const start = performance.now();
      let hasWarned = false;
      const listener = this.client.onProgress(new ProgressType<Progress>(), progressToken, ({ text, warning }) => {
        display.report({ message: inert(`${text} (${Math.round((performance.now() - start) / 1000)} s)`) });
        if (warning && !hasWarned) void vscode.window.showWarningMessage(inert(`${nameOf(input)}: ${warning}`));
        hasWarned ||= warning !== undefined;
      });
      try {
        return await this.client.sendRequest<PruneResult>(PRUNE, { ...params, progressToken }, cancellation);
      } finally {
        listener.dispose();
      }
    });
  }
}

async function askForPath(suggestion?: string): Promise<string | undefined> {
  const defaultUri = suggestion ? vscode.Uri.file(suggestion) : undefined;
  return (await vscode.window.showSaveDialog({ defaultUri, filters: { 'NNF circuit': ['nnf'] } }))?.fsPath;
}

async function askToReplace(output: string, existing: string): Promise<string | undefined> {
  const detail = openDocument(vscode.Uri.file(existing))?.isDirty ? 'It is open with unsaved changes.' : undefined;
  const question = inert(`${basename(existing)} already exists. Replace it?`);
  const answer = await vscode.window.showWarningMessage(question, { modal: true, detail }, 'Replace', 'Save as…');
  return answer === 'Replace' ? output : answer && askForPath(output);
}

async function showRefusal(input: vscode.Uri, problems: Problems): Promise<void> {
  const errors = problems.filter(({ severity }) => severity === 'error');
  const [{ file, line, message }] = errors;
  const uri = file ? vscode.Uri.file(file) : input;
  const others = errors.length > 1 ? ` (and ${errors.length - 1} more)` : '';
  const text = inert(`${nameOf(uri)}${line ? `:${line}` : ''}: ${message}${others}`);
  if (await vscode.window.showErrorMessage(text, ...(line ? ['Go to line'] : []))) await reveal(uri, line);
}
