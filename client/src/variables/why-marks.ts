import * as vscode from 'vscode';
import type { Why } from '../../../server/src/language/evidence/view';
import { reveal } from '../target';

function rangeOf({ range: { start, end } }: Why['steps'][number]): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

function editorsOf(uri: string): vscode.TextEditor[] {
  const wanted = vscode.Uri.parse(uri).toString();
  return vscode.window.visibleTextEditors.filter(({ document }) => document.uri.toString() === wanted);
}

/** Shows a line of the document in front. Another file opens beside it, so that the view stays with this one. */
export function revealFrom(document: vscode.TextDocument, uri: string, selection: vscode.Range): Promise<void> {
  const isOwn = vscode.Uri.parse(uri).toString() === document.uri.toString();
  const viewColumn = editorsOf(uri)[0]?.viewColumn ?? (isOwn ? vscode.ViewColumn.Active : vscode.ViewColumn.Beside);
  return reveal(vscode.Uri.parse(uri), 1, { selection, viewColumn, preserveFocus: true });
}

/** Marks the steps of an explanation in the text, for as long as it is shown. */
export class WhyMarks implements vscode.Disposable {
  private why: Why | undefined;
  private readonly look = vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor('editor.findMatchHighlightBackground'),
    outline: '1px dotted',
    outlineColor: new vscode.ThemeColor('contrastActiveBorder'),
    overviewRulerColor: new vscode.ThemeColor('editorOverviewRuler.findMatchForeground'),
    overviewRulerLane: vscode.OverviewRulerLane.Center,
  });
  private readonly listener = vscode.window.onDidChangeVisibleTextEditors(() => this.show(this.why));

  show(why: Why | undefined): void {
    if (!why && !this.why) return;
    this.why = why;
    const uris = new Set(why?.steps.map(({ uri = why.uri }) => uri));
    const stepsIn = (editor: vscode.TextEditor): Why['steps'] => {
      const own = [...uris].filter((uri) => editorsOf(uri).includes(editor));
      return why?.steps.filter(({ uri = why.uri }) => own.includes(uri)) ?? [];
    };
    for (const editor of vscode.window.visibleTextEditors)
      editor.setDecorations(this.look, stepsIn(editor).map(rangeOf));
  }

  async revealStep(document: vscode.TextDocument, index: number): Promise<void> {
    const step = this.why?.steps[index];
    if (step) await revealFrom(document, step.uri ?? this.why!.uri, rangeOf(step));
  }

  dispose(): void {
    this.listener.dispose();
    this.look.dispose();
  }
}
