import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { type Problem, Refusal } from '../base/problem';
import { Circuit } from '../circuit/circuit';
import { threadStarter } from '../files/lane-thread';
import type { Input } from '../pipeline/open-circuit';
import { prune, type Pruned } from '../pipeline/prune';
import type { PruneOptions } from './types';
import { type FullProgress, monitorFor, withinMemory } from './work';

export type PruningNews = { progress: FullProgress } | { pruned: Pruned } | { problems: Problem[] };

export function pruneHere(input: Input, options: PruneOptions): Pruned {
  const { forget, keep, memory: memoryMiB } = options;
  const ascending = (list: readonly number[]): number[] => [...new Set(list)].sort((a, b) => a - b);
  const lists = { forget: typeof forget === 'object' ? ascending(forget) : forget, keep: keep && ascending(keep) };
  const context = { monitor: monitorFor(options, input.kind === 'formula'), startThread: threadStarter() };
  return withinMemory(() => prune(input, { ...options, ...lists, memoryMiB }, context));
}

export async function pruneInThread(input: Input, { onProgress, signal, ...options }: PruneOptions): Promise<Pruned> {
  signal?.throwIfAborted();
  const worker = new Worker(join(__dirname, 'library-thread.js'), { workerData: { input, options }, execArgv: [] });
  let abort = (): void => {};
  try {
    const pruned = await new Promise<Pruned>((resolve, reject) => {
      signal?.addEventListener('abort', (abort = () => reject(signal.reason)));
      worker.on('error', reject).on('message', (news: PruningNews) => {
        try {
          if ('problems' in news) throw new Refusal(news.problems);
          if ('pruned' in news) resolve(news.pruned);
          else onProgress?.(news.progress);
        } catch (thrown) {
          reject(thrown);
        }
      });
    });
    return { ...pruned, circuit: Circuit.revived(pruned.circuit), unrenumbered: Circuit.revived(pruned.unrenumbered) };
  } finally {
    signal?.removeEventListener('abort', abort);
    await worker.terminate();
  }
}
