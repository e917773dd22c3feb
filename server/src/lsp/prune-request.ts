import { type CancellationToken, type Connection, ProgressType } from 'vscode-languageserver/node';
import { error } from '../base/problem';
import type { Inputs } from './inputs';
import type { Progress, PruneParams, PruneResult } from './protocol';
import { WorkerEnded, WorkerProcess } from './worker-process';

const LONGEST_TIMER_MS = 2 ** 31 - 1;
/** The worker keeps the time limit itself, and may still have a result to write. This ends one that is stuck. */
const GRACE_SECONDS = 30;

/** Each request has a worker of its own, so cancelling is ending it, and all its memory goes with it. */
export async function handlePrune(
  connection: Connection,
  params: PruneParams,
  inputs: Inputs,
  cancellation: CancellationToken,
): Promise<PruneResult> {
  if (cancellation.isCancellationRequested) return { kind: 'cancelled' };
  const { progressToken, timeoutSeconds } = params;
  const worker = new WorkerProcess((progress) => {
    if (progressToken) void connection.sendProgress(new ProgressType<Progress>(), progressToken, progress);
  });
  let interruption: PruneResult | undefined;
  const interrupt = (result: PruneResult): void => {
    interruption = result;
    worker.stop();
  };
  const listener = cancellation.onCancellationRequested(() => interrupt({ kind: 'cancelled' }));
  const timeout = refusal(`not finished after ${timeoutSeconds} s, the limit in the setting tseitin.timeout`);
  const timer =
    timeoutSeconds &&
    setTimeout(interrupt, Math.min(1000 * (timeoutSeconds + GRACE_SECONDS), LONGEST_TIMER_MS), timeout);
  try {
    return await worker.call('prune', params, inputs);
  } catch (cause) {
    const { message } = cause as Error;
    const reason = cause instanceof WorkerEnded ? `${message}, perhaps for lack of memory` : message;
    return interruption ?? refusal(`the work stopped (${reason})`);
  } finally {
    clearTimeout(timer || undefined);
    listener.dispose();
    worker.stop();
  }
}

function refusal(message: string): PruneResult {
  return { kind: 'refused', problems: [error('limit', message)] };
}
