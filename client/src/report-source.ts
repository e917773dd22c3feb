import * as vscode from 'vscode';
import type { Origin } from '../../server/src/lsp/protocol';
import { whatChanged } from './changes';
import { lineBefore, lineEditOf } from './line-edits';
import type { ShownReport, ToWebview } from './messages';
import { fateOf } from './outputs';

/** Follows the files that a report is about: the input's edits and the cursor in it, and what becomes of the output. */
export class ReportSource implements vscode.Disposable {
  private readonly listeners: vscode.Disposable;
  /** Whether the report's edits go past the text of its `editedInput`. */
  private hasNewEdits = false;

  constructor(
    private readonly report: ShownReport,
    private readonly post: (message: ToWebview) => void,
  ) {
    const isOurs = ({ uri }: vscode.TextDocument): boolean => uri.toString() === report.uri;
    this.listeners = vscode.Disposable.from(
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (!isOurs(document) || contentChanges.length === 0) return;
        if (report.edits !== 'lost') report.edits = report.edits.concat(contentChanges.map(lineEditOf));
        this.hasNewEdits = true;
        this.tell();
      }),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor, selections }) => {
        const line = isOurs(textEditor.document) && lineBefore(report.edits, selections[0].active.line + 1);
        if (line) post({ type: 'cursor', line });
      }),
    );
  }

  get uris(): string[] {
    const { uri, output } = this.report;
    return output ? [uri, vscode.Uri.file(output.path).toString()] : [uri];
  }

  /** Marks the report, or takes the mark away again. `isSettled`: the text has not been edited since `now` was taken. */
  compare(uri: string, now: Origin, isSettled: boolean): void {
    const { report } = this;
    if (uri !== report.uri) report.output!.fate = fateOf(report.output!, now);
    else report.changed = whatChanged(report.origin, now);
    if (uri === report.uri && isSettled) this.settleEdits(now.input);
    this.tell();
  }

  dispose(): void {
    this.listeners.dispose();
  }

  /** A text that no edit of ours has led to is another program's, and its lines are unknown. */
  private settleEdits(input: string): void {
    const { report } = this;
    if (input === report.origin?.input) report.edits = [];
    else if (!this.hasNewEdits && input !== report.editedInput) report.edits = 'lost';
    [report.editedInput, this.hasNewEdits] = [input, false];
  }

  private tell(): void {
    const { edits, editedInput, changed, output } = this.report;
    this.post({ type: 'followed', edits, editedInput, changed, output });
  }
}
