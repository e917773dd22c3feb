import { Fault, Refusal } from '../base/problem';
import { circuitOf } from '../circuit/circuit';
import type { Input } from '../pipeline/open-circuit';
import { prune, type Pruned } from '../pipeline/prune';
import { host } from './host';
import type { PruningNews, PruningOrder } from './host-contract';
import type { PruneOptions } from './types';
import { monitorFor, withinMemory } from './work';

export function pruneHere(input: Input, options: PruneOptions): Pruned {
  const { memory: memoryMiB } = options;
  const context = { monitor: monitorFor(options, input.kind === 'formula'), startThread: host.threadStarter() };
  return withinMemory(() => prune(input, { ...options, memoryMiB }, context));
}

/** What the thread does. */
export function servePruning({ input, options }: PruningOrder, send: (news: PruningNews) => void): void {
  if (input.kind === 'circuit') input.circuit = circuitOf(input.circuit);
  try {
    send({ pruned: pruneHere(input, { ...options, onProgress: (progress) => send({ progress }) }) });
  } catch (thrown) {
    if (thrown instanceof Fault) return send({ fault: thrown.finding });
    if (!(thrown instanceof Refusal)) throw thrown;
    send({ problems: thrown.problems });
  }
}

/** Gives nothing if the thread cannot be started, or fails before its first word. */
async function askThread(input: Input, { onProgress, signal, ...options }: PruneOptions): Promise<Pruned | undefined> {
  let thread: ReturnType<typeof host.startPruning>;
  let abort = (): void => {};
  try {
    return await new Promise((resolve, reject) => {
      signal?.addEventListener('abort', (abort = () => reject(signal.reason)));
      let hasSpoken = false;
      const onNews = (news: PruningNews): void => {
        hasSpoken = true;
        try {
          if ('problems' in news) throw new Refusal(news.problems);
          if ('fault' in news) throw new Fault(news.fault);
          if ('pruned' in news) resolve(news.pruned);
          else onProgress?.(news.progress);
        } catch (thrown) {
          reject(thrown);
        }
      };
      const onError = (thrown: unknown): void => (hasSpoken ? reject(thrown) : resolve(undefined));
      thread = host.startPruning({ input, options }, { onNews, onError });
      if (!thread) resolve(undefined);
    });
  } finally {
    signal?.removeEventListener('abort', abort);
    await thread?.terminate();
  }
}

/** Where there is no other thread, it works on this one. */
export async function pruneInThread(input: Input, options: PruneOptions): Promise<Pruned> {
  options.signal?.throwIfAborted();
  const pruned = await askThread(input, options);
  if (!pruned) return pruneHere(input, options);
  return { ...pruned, circuit: circuitOf(pruned.circuit), unrenumbered: circuitOf(pruned.unrenumbered) };
}
