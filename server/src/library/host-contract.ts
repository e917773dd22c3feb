import type { Monitor } from '../base/monitor';
import type { Problem } from '../base/problem';
import type { CompileOptions } from '../compiler/scheduler';
import type { Opening } from '../files/job';
import type { Store } from '../files/read-input';
import type { Gunzip } from '../files/unpack';
import type { Input } from '../pipeline/open-circuit';
import type { OutputForm } from '../pipeline/options';
import type { Pruned } from '../pipeline/prune';
import type { PruneOptions } from './types';
import type { FullProgress } from './work';

export interface PruningOrder {
  input: Input;
  options: PruneOptions;
}

export type PruningNews = { progress: FullProgress } | { pruned: Pruned } | { problems: Problem[] } | { fault: string };

export interface PruningListener {
  onNews(news: PruningNews): void;
  onError(thrown: unknown): void;
}

/** A thread that prunes. Under Node, it keeps the program running between `ref` and `unref`. */
export interface Pruner {
  postMessage(order: PruningOrder): void;
  terminate(): unknown;
  ref?(): void;
  unref?(): void;
}

/**
 * All that the library takes from its surroundings. `host.ts` is Node's, and the browser's build puts `browser/host.ts`
 * in its place. No other file of the library may reach a module of Node, or that build fails.
 */
export interface Host {
  disk: Store;
  pathFrom(path: string | URL): string;
  write(pruned: Pruned, path: string, format: OutputForm['format']): Promise<void>;
  gunzip: Gunzip;
  withOwnCompiler(input: Input, job: Opening, monitor: Monitor): Input | Promise<Input>;
  startThread: CompileOptions['startThread'];
  cores(): number;
  /** Gives nothing where there is no thread. */
  startPruner(listener: PruningListener): Pruner | undefined;
}
