import * as vscode from 'vscode';
import { freeColumns, freshCopy } from './example';
import type { PruneCommand } from './prune-command';
import { stampOf } from './report-source';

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

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly pruning: PruneCommand,
  ) {}

  async tell(step: unknown): Promise<void> {
    const { executeCommand } = vscode.commands;
    await executeCommand('setContext', `tseitin.story.${step}`, true);
    const [upper, lower] = await freeColumns();
    const show = (uri: vscode.Uri, viewColumn: vscode.ViewColumn, selection?: vscode.Range): Thenable<unknown> =>
      vscode.window.showTextDocument(uri, { viewColumn, selection, preview: false });
    /** False if the command made no file, as when the text has an error. */
    const make = async (
      task: 'encode' | 'compile',
      input: vscode.Uri,
      output: vscode.Uri,
      column: vscode.ViewColumn,
    ): Promise<boolean> => {
      if (!(await stampOf(output))) await this.pruning.convert(task, input);
      return Boolean((await stampOf(output)) && (await show(output, column)));
    };
    if (step === 'source' || !this.source) {
      [this.source] = await freshCopy(this.context, ['two-ands.boole']);
      await show(this.source, upper);
    }
    const [formula, circuit] = ['two-ands.cnf', 'two-ands.nnf'].map((name) =>
      vscode.Uri.joinPath(this.source!, '..', name),
    );
    if (step === 'source' || !(await make('encode', this.source, formula, lower))) return;
    if (step === 'encode' || !(await make('compile', formula, circuit, upper))) return;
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
}
