import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import { type LanguageClient, ProgressType } from 'vscode-languageclient/node';
import { type Progress, PRUNE, type PruneParams, type PruneResult } from '../../server/src/lsp/protocol';
import { inert, nameOf, openDocument } from './target';

const VERBS: Record<PruneParams['task'], string> = {
  prune: 'Pruning',
  compile: 'Compiling',
  report: 'Analysing',
  encode: 'Encoding',
};

/** Runs work under a notification from which it can be cancelled. */
export function withNotification<T>(
  title: string,
  work: (say: (text: string) => void, cancellation: vscode.CancellationToken) => Promise<T>,
): Thenable<T> {
  const options = { location: vscode.ProgressLocation.Notification, title: inert(title), cancellable: true };
  return vscode.window.withProgress(options, (display, cancellation) =>
    work((text) => display.report({ message: inert(text) }), cancellation),
  );
}

/** Sends pruning requests to the server, one at a time for each file. */
export class Jobs {
  private readonly running = new Map<
    string,
    { identity: string; result: Thenable<PruneResult>; source: vscode.CancellationTokenSource }
  >();

  constructor(private readonly client: LanguageClient) {}

  /** The same job on the same text is joined. Any other takes the place of the one that runs. */
  run(params: PruneParams): Thenable<PruneResult> {
    const input = vscode.Uri.parse(params.uri);
    const identity = JSON.stringify([params, openDocument(input)?.version]);
    const earlier = this.running.get(params.uri);
    if (earlier?.identity === identity) return earlier.result;
    earlier?.source.cancel();
    const source = new vscode.CancellationTokenSource();
    const result = withNotification(`${VERBS[params.task]} ${nameOf(input)}`, async (say, cancellation) => {
      cancellation.onCancellationRequested(() => source.cancel());
      try {
        await earlier?.result.then(undefined, () => {});
        return await this.send(params, say, source.token);
      } finally {
        if (this.running.get(params.uri)?.source === source) this.running.delete(params.uri);
      }
    });
    this.running.set(params.uri, { identity, result, source });
    return result;
  }

  isRunning(uri: vscode.Uri): boolean {
    return this.running.has(uri.toString());
  }

  async send(
    params: PruneParams,
    say: (text: string) => void,
    cancellation: vscode.CancellationToken,
  ): Promise<PruneResult> {
    const progressToken = randomUUID();
    const start = performance.now();
    let hasWarned = false;
    const listener = this.client.onProgress(new ProgressType<Progress>(), progressToken, ({ text, warning }) => {
      say(`${text} (${Math.round((performance.now() - start) / 1000)} s)`);
      if (warning && !hasWarned)
        void vscode.window.showWarningMessage(inert(`${nameOf(vscode.Uri.parse(params.uri))}: ${warning}`));
      hasWarned ||= warning !== undefined;
    });
    try {
      return await this.client.sendRequest<PruneResult>(PRUNE, { ...params, progressToken }, cancellation);
    } finally {
      listener.dispose();
    }
  }
}
