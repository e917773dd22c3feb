import * as vscode from 'vscode';
import type { Origin } from '../../server/src/lsp/protocol';
import { whatChanged } from './changes';
import { lineBefore, lineEditOf } from './line-edits';
import type { ShownReport, ToWebview } from './messages';
import { openDocument } from './target';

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
  private isDisposed = false;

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

  /** Marks the report, or takes the mark away again. `isSettled`: the text has not been edited since `now` was taken. */
  async compare(now: Origin, isSettled: boolean): Promise<void> {
    const { report } = this;
    const uri = vscode.Uri.parse(report.uri);
    const isSameText = report.origin?.input === now.input;
    report.changed = whatChanged(report.origin, now);
    if (isSettled && isSameText) report.edits = [];
    else if (isSettled && report.edits.length === 0) report.edits = 'lost';
    if (isSameText) report.stamp = await stampOf(uri);
    else if (!openDocument(uri)) await this.check();
    this.tell();
  }

  /** Finds out whether another program has changed the file, and with that its lines. */
  async check(): Promise<void> {
    if ((await stampOf(vscode.Uri.parse(this.report.uri))) === this.report.stamp) return;
    this.report.edits = 'lost';
    this.tell();
  }

  dispose(): void {
    this.isDisposed = true;
    this.listeners.dispose();
  }

  private tell(): void {
    const { edits, stamp, changed } = this.report;
    if (!this.isDisposed) this.post({ type: 'edited', edits, stamp, changed });
  }
}
