import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { SUMMARY, type SummaryParams } from '../../server/src/lsp/protocol';

/** What the server last said of each open document, and whether that still holds. */
export class Summaries implements vscode.Disposable {
  private readonly known = new Map<string, SummaryParams>();
  private readonly changes = new vscode.EventEmitter<string>();
  /** Fires with a document's URI when its figures have become old, and when there are new ones. */
  readonly onDidChange = this.changes.event;
  private readonly subscriptions: vscode.Disposable;

  constructor(client: LanguageClient) {
    this.subscriptions = vscode.Disposable.from(
      this.changes,
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0 && this.latest(document)) this.changes.fire(document.uri.toString());
      }),
      client.onNotification(SUMMARY, (params: SummaryParams) => {
        const { uri, summary, fadedRows, version } = params;
        const earlier = this.known.get(uri);
        const earlierRows = earlier?.version === version ? earlier?.fadedRows : undefined;
        if (summary) this.known.set(uri, { ...params, fadedRows: fadedRows ?? earlierRows });
        else this.known.delete(uri);
        this.changes.fire(uri);
      }),
    );
  }

  /** Absent for a document that is not ours. */
  latest(document: vscode.TextDocument): SummaryParams | undefined {
    return this.known.get(document.uri.toString());
  }

  /** Absent from a change to the document, or to anything else that its figures come from, until it is analysed. */
  current(document: vscode.TextDocument): SummaryParams | undefined {
    const latest = this.latest(document);
    return latest?.version === document.version && latest.summary?.state !== 'outdated' ? latest : undefined;
  }

  dispose(): void {
    this.subscriptions.dispose();
  }
}
