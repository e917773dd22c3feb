import * as vscode from 'vscode';
import type { Origin } from '../../server/src/lsp/protocol';
import { whatChanged } from './changes';
import { freeColumns, freshCopy } from './example';
import type { Origins } from './origins';
import type { PruneCommand } from './prune-command';
import { openDocument } from './target';

const ARTIFACT_WAIT_MS = 5000;

async function firstArtifact(circuit: vscode.Uri): Promise<vscode.Range | undefined> {
  const find = (): vscode.Range | undefined =>
    vscode.languages.getDiagnostics(circuit).find(({ code }) => code === 'tseitin-artifact')?.range;
  for (const end = Date.now() + ARTIFACT_WAIT_MS; !find() && Date.now() < end;)
    await new Promise((resolve) => setTimeout(resolve, 100));
  return find();
}

/** The walkthrough's buttons. Each does what its command does, after whatever steps they have skipped. */
export class Story {
  private source: vscode.Uri | undefined;
  /** For each file that a step has made: what it came from, and its own text then. */
  private readonly made = new Map<string, { from: Origin; digest: string; text: string }>();

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly pruning: PruneCommand,
    private readonly origins: Origins,
  ) {}

  async tell(step: unknown): Promise<void> {
    const { executeCommand } = vscode.commands;
    await executeCommand('setContext', `tseitin.story.${step}`, true);
    const [upper, lower] = await freeColumns();
    const show = (uri: vscode.Uri, viewColumn: vscode.ViewColumn, selection?: vscode.Range): Thenable<unknown> =>
      vscode.window.showTextDocument(uri, { viewColumn, selection, preview: false });
    if (step === 'source' || !this.source) {
      [this.source] = await freshCopy(this.context, ['two-ands.boole']);
      await show(this.source, upper);
    }
    const [formula, circuit] = ['two-ands.cnf', 'two-ands.nnf'].map((name) =>
      vscode.Uri.joinPath(this.source!, '..', name),
    );
    if (step === 'source' || !(await this.make('encode', this.source, formula, () => show(formula, lower)))) return;
    if (step === 'encode' || !(await this.make('compile', formula, circuit, () => show(circuit, upper)))) return;
    await this.restore(circuit);
    if (step === 'prune') {
      // The report needs the whole height, and moving the cursor closes the hover of the step before.
      if (vscode.window.tabGroups.all.length === 3)
        await executeCommand('vscode.setEditorLayout', {
          orientation: 0,
          groups: [{ size: 0.33 }, { size: 0.27 }, { size: 0.4 }],
        });
      await show(circuit, upper, new vscode.Range(0, 0, 0, 0));
      await executeCommand('tseitin.prune', circuit);
    }
    const artifact = step === 'artifact' && (await firstArtifact(circuit));
    if (!artifact) return;
    await show(circuit, upper, new vscode.Range(artifact.start, artifact.start));
    await executeCommand('editor.action.showHover');
  }

  /** Makes the file again if what it came from has changed. False if that failed, as when the text has an error. */
  private async make(
    task: 'encode' | 'compile',
    input: vscode.Uri,
    output: vscode.Uri,
    show: () => Thenable<unknown>,
  ): Promise<boolean> {
    const digestNow = async (): Promise<string> => (await this.origins.of(output)).input;
    const [from, earlier] = [await this.origins.of(input), this.made.get(output.toString())];
    if (!whatChanged(earlier?.from, from) && (await digestNow())) return Boolean(await show());
    // What the user has changed in it is replaced only after the usual question.
    const isUntouched = earlier?.digest === (await digestNow());
    const result = await this.pruning.convert(task, input, isUntouched ? output : undefined);
    if ((result.kind !== 'done' && result.kind !== 'encoded') || result.output !== output.fsPath) return false;
    const wasOpen = openDocument(output) !== undefined;
    await show();
    // The next step reads the editor's text, and cannot wait for VS Code to notice the new file.
    if (wasOpen) await vscode.commands.executeCommand('workbench.action.files.revert');
    const text = (await vscode.workspace.openTextDocument(output)).getText();
    this.made.set(output.toString(), { from, digest: await digestNow(), text });
    return true;
  }

  /** The last steps tell of the circuit as it was compiled, which the light bulb may have pruned since. */
  private async restore(circuit: vscode.Uri): Promise<void> {
    const [document, { text }] = [await vscode.workspace.openTextDocument(circuit), this.made.get(circuit.toString())!];
    if (document.getText() === text) return;
    const edit = new vscode.WorkspaceEdit();
    edit.replace(circuit, new vscode.Range(0, 0, document.lineCount, 0), text);
    await vscode.workspace.applyEdit(edit);
    await document.save();
    void vscode.window.showInformationMessage('The circuit is as it was compiled again. Undo brings back your edit.');
  }
}
