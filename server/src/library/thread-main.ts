// The other end of `pruneInThread`.
import { parentPort, workerData } from 'node:worker_threads';
import { Refusal } from '../base/problem';
import { Circuit } from '../circuit/circuit';
import type { Input } from '../pipeline/open-circuit';
import { pruneHere, type PruningNews } from './pruning';
import type { PruneOptions } from './types';

const { input, options } = workerData as { input: Input; options: PruneOptions };
const send = (news: PruningNews): void => parentPort!.postMessage(news);
if (input.kind === 'circuit') input.circuit = Circuit.revived(input.circuit);
try {
  send({ pruned: pruneHere(input, { ...options, onProgress: (progress) => send({ progress }) }) });
} catch (thrown) {
  if (!(thrown instanceof Refusal)) throw thrown;
  send({ problems: thrown.problems });
}
