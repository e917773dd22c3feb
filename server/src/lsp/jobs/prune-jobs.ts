import { type CancellationToken, type Connection, ProgressType } from 'vscode-languageserver/node';
import { randomUUID } from 'node:crypto';
import { error } from '../../base/problem';
import type { Inputs } from '../workers/inputs';
import type { ExploreParams, ExploreResult, Progress, PruneParams, PruneResult } from '../protocol';
import { causeOf, WorkerProcess } from '../workers/worker-process';
import type { JobResult } from './prune-job';

const LONGEST_TIMER_MS = 2 ** 31 - 1;
/** The worker keeps the time limit itself, and may still have a result to write. This ends one that is stuck. */
const GRACE_SECONDS = 30;
/** A report that nobody explores for so long gives back the memory of its circuits. */
const IDLE_MS = 10 * 60_000;

function refusal(message: string): PruneResult {
  return { kind: 'refused', problems: [error('limit', message)] };
}

/** Each request has a worker of its own, so cancelling is ending it. That of the latest report stays, to draw from. */
export class PruneJobs {
  private latest: { reportId: string; worker: WorkerProcess; timer: NodeJS.Timeout } | undefined;

  constructor(private readonly connection: Connection) {}

  async run(params: PruneParams, inputs: Inputs, cancellation: CancellationToken): Promise<JobResult> {
    if (cancellation.isCancellationRequested) return { kind: 'cancelled' };
    const { progressToken, timeoutSeconds } = params;
    const worker = new WorkerProcess({ startsPrograms: true });
    worker.onNews = ({ progress }) => {
      if (progressToken) void this.connection.sendProgress(new ProgressType<Progress>(), progressToken, progress!);
    };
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
      const result = await worker.call('prune', params, inputs);
      if (result.kind !== 'done' || result.view.pictures.length === 0) return result;
      this.release();
      this.latest = { reportId: randomUUID(), worker, timer: setTimeout(() => this.release(), IDLE_MS) };
      return { ...result, reportId: this.latest.reportId };
    } catch (failure) {
      return interruption ?? refusal(`the work stopped (${causeOf(failure as Error)})`);
    } finally {
      clearTimeout(timer || undefined);
      listener.dispose();
      if (this.latest?.worker !== worker) worker.stop();
    }
  }

  async explore({ reportId, request }: ExploreParams): Promise<ExploreResult> {
    const { latest } = this;
    if (!latest || latest.reportId !== reportId || !latest.worker.isRunning) return { isGone: true };
    latest.timer.refresh();
    return latest.worker.call('explore', request).then(
      (picture) => ({ picture }),
      () => ({ isGone: true }),
    );
  }

  release(): void {
    clearTimeout(this.latest?.timer);
    this.latest?.worker.stop();
    this.latest = undefined;
  }
}
