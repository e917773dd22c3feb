// Several files at once, each in a worker process: one that runs out of memory then costs only its own row.
import { availableParallelism, totalmem } from 'node:os';
import { error, warning } from '../../base/problem';
import { DEFAULT_MEMORY_MIB } from '../../compiler/scheduler';
import { withCleanUp } from '../../files/clean-up';
import type { PruneJob } from '../../files/job';
import { type Outcome, type Purpose, runMeasured } from '../../files/measured-job';
import { descriptorOf, isFile } from '../../files/names';
import { causeOf, WorkerEnded, WorkerProcess } from '../../lsp/workers/worker-process';
import { printProblems, progress } from '../terminal';

const TICK_MS = 100;

/** A limit on memory is for the whole run, so it leaves room for one file at a time. */
export function defaultJobs(memoryMiB: number | undefined): number {
  const fitting = memoryMiB === undefined ? Math.floor(totalmem() / 2 ** 20 / DEFAULT_MEMORY_MIB) : 1;
  return Math.max(1, Math.min(availableParallelism(), fitting));
}

export interface Run {
  purpose: Purpose;
  atOnce: number;
  onOutcome(job: PruneJob, outcome: Outcome): Promise<void>;
  /** A signal is about to end the process. */
  onStop(): void;
}

async function inWorker(
  worker: WorkerProcess,
  job: PruneJob,
  purpose: Purpose,
  say: (text: string) => void,
): Promise<Outcome> {
  let hasWarned = false;
  worker.onNews = ({ progress: news }) => {
    if (news!.warning && !hasWarned) printProblems([warning('limit', news!.warning)], job.input);
    hasWarned ||= news!.warning !== undefined;
    say(news!.text);
  };
  try {
    return await worker.call('measure', job, purpose);
  } catch (thrown) {
    const isFault = !(thrown instanceof WorkerEnded);
    return { problems: [error('limit', `the work ended early: ${causeOf(thrown as Error)}`)], isFault };
  }
}

export async function runSeveral(jobs: PruneJob[], { purpose, atOnce, onOutcome, onStop }: Run): Promise<void> {
  const [waiting, workers, stages] = [[...jobs], new Set<WorkerProcess>(), new Map<PruneJob, string>()];
  const show = progress('tseitin');
  let [done, hasEnded] = [0, false];
  const ticker = setInterval(() => {
    const running = [...stages].map(([{ input }, stage]) => `${input}: ${stage}; `);
    show(`${running.join('')}${done} of ${jobs.length} files done`);
  }, TICK_MS);

  const takeTurns = async (): Promise<void> => {
    let worker: WorkerProcess | undefined;
    for (let job; (job = waiting.shift()); done++) {
      const own = job;
      if (!worker?.isRunning) workers.add((worker = new WorkerProcess({ startsPrograms: own.compiler !== undefined })));
      // Only this process has a pipe such as /dev/fd/63.
      const outcome =
        isFile(own.input) && descriptorOf(own.input) === undefined
          ? await inWorker(worker, own, purpose, (text) => stages.set(own, text))
          : await runMeasured(own, purpose, progress(own.input));
      stages.delete(own);
      await onOutcome(own, outcome);
    }
    worker?.stop();
  };
  const cleanUp = (): void => {
    clearInterval(ticker);
    waiting.length = 0;
    workers.forEach((worker) => worker.stop());
    if (!hasEnded) onStop();
  };
  await withCleanUp(cleanUp, () =>
    Promise.all(Array.from({ length: Math.min(atOnce, jobs.length) }, takeTurns)).finally(() => (hasEnded = true)),
  );
}
