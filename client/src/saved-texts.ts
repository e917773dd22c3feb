// Only unsaved text stands in for a file, and LSP does not say which text that is.
import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { SAVED, type SavedParams } from '../../server/src/lsp/protocol';

/** VS Code tells of a first key before it calls the document dirty, so an edit that leaves it clean is checked again. */
const CONFIRMING_MS = 100;

export async function tellIfSaved(client: LanguageClient, document: vscode.TextDocument): Promise<void> {
  const { uri, version, isDirty, isClosed } = document;
  const params: SavedParams = { uri: uri.toString(), version: isDirty ? undefined : version };
  const isSynchronised = vscode.languages.match(client.clientOptions.documentSelector!, document) > 0;
  if (client.isRunning() && isSynchronised && !isClosed) await client.sendNotification(SAVED, params);
}

export function followSaving(client: LanguageClient): vscode.Disposable {
  return vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
    if (contentChanges.length === 0) void tellIfSaved(client, document);
    else if (!document.isDirty) setTimeout(() => void tellIfSaved(client, document), CONFIRMING_MS);
  });
}
