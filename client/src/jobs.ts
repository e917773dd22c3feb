import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import { type LanguageClient, ProgressType } from 'vscode-languageclient/node';
import { type Progress, PRUNE, type PruneParams, type PruneResult } from '../../server/src/lsp/protocol';
import { inert, nameOf } from './target';

const VERBS: Record<PruneParams['task'], string> = {
  prune: 'Pruning',
  compile: 'Compiling',
  report: 'Analysing',
  encode: 'Encoding',
  prove: 'Proving',
};

/** Runs work under a notification whose Cancel button cancels the source. */
export function withNotification<T>(
  title: string,
  source: vscode.CancellationTokenSource,
  work: (say: (text: string) => void) => Promise<T>,
): Thenable<T> {
  const options = { location: vscode.ProgressLocation.Notification, title: inert(title), cancellable: true };
  return vscode.window.withProgress(options, (display, cancellation) => {
    cancellation.onCancellationRequested(() => source.cancel());
    return work((text) => display.report({ message: inert(text) }));
  });
}

export async function sendJob(
  client: LanguageClient,
  params: PruneParams,
  say: (text: string) => void,
  cancellation: vscode.CancellationToken,
): Promise<PruneResult> {
  if (cancellation.isCancellationRequested) return { kind: 'cancelled' };
  const progressToken = randomUUID();
  const start = performance.now();
  let hasWarned = false;
  const listener = client.onProgress(new ProgressType<Progress>(), progressToken, ({ text, warning }) => {
    say(`${text} (${Math.round((performance.now() - start) / 1000)} s)`);
    if (warning && !hasWarned)
      void vscode.window.showWarningMessage(inert(`${nameOf(vscode.Uri.parse(params.uri))}: ${warning}`));
    hasWarned ||= warning !== undefined;
  });
  try {
    return await client.sendRequest<PruneResult>(PRUNE, { ...params, progressToken }, cancellation);
  } finally {
    listener.dispose();
  }
}

/** The same under a notification of its own. */
export function runJob(
  client: LanguageClient,
  params: PruneParams,
  source: vscode.CancellationTokenSource,
): Thenable<PruneResult> {
  const title = `${VERBS[params.task]} ${nameOf(vscode.Uri.parse(params.uri))}`;
  return withNotification(title, source, (say) => sendJob(client, params, say, source.token));
}
