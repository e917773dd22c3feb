import pLimit, { type LimitFunction } from 'p-limit';
import { Pool } from '../base/pool';
import { Fault, Refusal } from '../base/problem';
import { circuitOf } from '../circuit/circuit.kernel';
import type { Input } from '../pipeline/open-circuit';
import { prune, type Pruned } from '../pipeline/prune';
import { host } from './host';
import type { Pruner, PruningListener, PruningNews, PruningOrder } from './host-contract';
import type { PruneOptions } from './types';
import { forPrograms, inWording } from './wording';
import { monitorFor, withinMemory } from './work';

export function pruneHere(input: Input, options: PruneOptions): Pruned {
  const { memory: memoryMiB } = options;
  const context = { monitor: monitorFor(options), startThread: host.startThread };
  return inWording(forPrograms, () => withinMemory(() => prune(input, { ...options, memoryMiB }, context)));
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

const LONGEST_REUSED_MS = 5000;

const listeners = new Map<Pruner | undefined, PruningListener>();
const pruners = new Pool(() => {
  const pruner: Pruner | undefined = host.startPruner({
    onNews: (news) => listeners.get(pruner)?.onNews(news),
    onError: (thrown) => listeners.get(pruner)?.onError(thrown),
  });
  return pruner;
}, LONGEST_REUSED_MS);
let inTurn: LimitFunction | undefined;

/** Gives nothing if no thread can be started, or it fails before its first word. */
async function askThread(input: Input, { onProgress, signal, ...options }: PruneOptions): Promise<Pruned | undefined> {
  const pruner = !signal?.aborted && pruners.take();
  if (!pruner) return undefined;
  let [hasSpoken, hasEnded] = [false, false];
  try {
    const answer = new Promise<Pruned | undefined>((resolve, reject) => {
      const onNews = (news: PruningNews): void => {
        [hasSpoken, hasEnded] = [true, !('progress' in news)];
        try {
          if ('problems' in news) throw new Refusal(news.problems);
          if ('fault' in news) throw new Fault(news.fault);
          if ('pruned' in news) resolve(news.pruned);
          else onProgress?.(news.progress);
        } catch (thrown) {
          reject(thrown);
        }
      };
      listeners.set(pruner, { onNews, onError: (thrown) => (hasSpoken ? reject(thrown) : resolve(undefined)) });
      pruner.ref?.();
      pruner.postMessage({ input, options });
    });
    return await unlessAborted(answer, signal);
  } finally {
    listeners.delete(pruner);
    pruner.unref?.();
    pruners.giveBack(pruner, hasEnded);
  }
}

function unlessAborted<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal!.reason);
    signal?.addEventListener('abort', abort);
    void work.then(resolve, reject).finally(() => signal?.removeEventListener('abort', abort));
  });
}

/** As many calls run at once as there are cores. Where there is no other thread, it works on this one. */
export async function pruneInThread(input: Input, options: PruneOptions): Promise<Pruned> {
  options.signal?.throwIfAborted();
  inTurn ??= pLimit(host.cores());
  const pruned = await unlessAborted(inTurn(askThread, input, options), options.signal);
  if (!pruned) return pruneHere(input, options);
  return { ...pruned, circuit: circuitOf(pruned.circuit), unrenumbered: circuitOf(pruned.unrenumbered) };
}
