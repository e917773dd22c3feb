import type { Compiling, Monitor } from '../base/monitor';
import { asMemoryRefusal, withLimits } from '../files/limits';
import type { ProofOptions } from './types';

const PROGRESS_INTERVAL_MS = 50;

/** What `onProgress` gets. The command line shows `compiling`, which is promised to nobody else. */
export interface FullProgress {
  stage: string;
  fraction?: number;
  compiling?: Compiling;
}

export function monitorFor({ onProgress, signal, timeout, memory, verify }: ProofOptions): Monitor {
  signal?.throwIfAborted();
  let [lastStage, next] = ['', 0];
  const monitor: Monitor = (stage, fraction, compiling) => {
    if (onProgress && (stage !== lastStage || performance.now() > next)) {
      [lastStage, next] = [stage, performance.now() + PROGRESS_INTERVAL_MS];
      const progress: FullProgress = { stage, fraction, compiling };
      onProgress(progress);
    }
    signal?.throwIfAborted();
  };
  return withLimits(monitor, { timeoutSeconds: timeout, memoryMiB: memory, verify });
}

export function withinMemory<T>(work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    throw asMemoryRefusal(thrown);
  }
}
