import * as vscode from 'vscode';
import { lineBefore, lineEditOf } from './line-edits';
import type { ShownReport, ToWebview } from './messages';

export async function stampOf(uri: vscode.Uri): Promise<string> {
  try {
    const { mtime, size } = await vscode.workspace.fs.stat(uri);
    return `${mtime} ${size}`;
  } catch {
    return '';
  }
}

/** Follows the file that a report is about: its edits, and the cursor in it. */
export class ReportSource implements vscode.Disposable {
  private readonly listeners: vscode.Disposable;

  constructor(
    private readonly report: ShownReport,
    private readonly post: (message: ToWebview) => void,
  ) {
    const isOurs = ({ uri }: vscode.TextDocument): boolean => uri.toString() === report.uri;
    this.listeners = vscode.Disposable.from(
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (!isOurs(document) || contentChanges.length === 0) return;
        if (report.edits !== 'lost') report.edits = report.edits.concat(contentChanges.map(lineEditOf));
        this.tell();
      }),
      vscode.workspace.onDidSaveTextDocument(async (document) => {
        if (!isOurs(document)) return;
        report.stamp = await stampOf(document.uri);
        this.tell();
      }),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor, selections }) => {
        const line = isOurs(textEditor.document) && lineBefore(report.edits, selections[0].active.line + 1);
        if (line) post({ type: 'cursor', line });
      }),
    );
  }

  /** Finds out whether another program has changed the file. */
  async check(): Promise<void> {
    if ((await stampOf(vscode.Uri.parse(this.report.uri))) === this.report.stamp) return;
    this.report.edits = 'lost';
    this.tell();
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private tell(): void {
    this.post({ type: 'edited', edits: this.report.edits, stamp: this.report.stamp });
  }
}
