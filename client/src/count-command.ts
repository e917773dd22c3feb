import type * as vscode from 'vscode';
import { ExecuteCommandRequest, type LanguageClient } from 'vscode-languageclient/node';
import { COUNT } from '../../server/src/lsp/protocol';
import { withNotification } from './jobs';
import { Runs } from './runs';
import { commandTarget, nameOf, openDocument, reveal } from './target';

/** "Count with no limit". The server ends a count at the next edit, so one that still runs is the one to wait for. */
export class CountCommand {
  private readonly runs = new Runs();

  constructor(private readonly client: LanguageClient) {}

  async start(target: unknown): Promise<void> {
    const uri = await commandTarget(target, 'Choose a formula');
    if (uri) await this.runs.start(uri.toString(), COUNT, (source) => this.count(uri, source));
  }

  private async count(uri: vscode.Uri, source: vscode.CancellationTokenSource): Promise<void> {
    if (!openDocument(uri)) await reveal(uri);
    const command = { command: COUNT, arguments: [uri.toString()] };
    await withNotification(`Counting ${nameOf(uri)}`, source, () =>
      this.client.sendRequest(ExecuteCommandRequest.type, command, source.token),
    );
  }
}
