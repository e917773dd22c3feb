import type * as vscode from 'vscode';
import { ExecuteCommandRequest, type LanguageClient } from 'vscode-languageclient/node';
import { COUNT } from '../../server/src/lsp/protocol';
import { withNotification } from './jobs';
import { commandTarget, nameOf, openDocument, reveal } from './target';

/** "Count with no limit". The server ends a count at the next edit, so one that still runs is the one to wait for. */
export class CountCommand {
  private readonly running = new Map<string, Promise<void>>();

  constructor(private readonly client: LanguageClient) {}

  async start(target: unknown): Promise<void> {
    const uri = await commandTarget(target, 'Choose a formula');
    if (!uri) return;
    const key = uri.toString();
    if (!this.running.has(key))
      this.running.set(
        key,
        this.count(uri).finally(() => this.running.delete(key)),
      );
    await this.running.get(key);
  }

  private async count(uri: vscode.Uri): Promise<void> {
    if (!openDocument(uri)) await reveal(uri);
    const command = { command: COUNT, arguments: [uri.toString()] };
    await withNotification(`Counting ${nameOf(uri)}`, (_, cancellation) =>
      this.client.sendRequest(ExecuteCommandRequest.type, command, cancellation),
    );
  }
}
