import { join } from 'node:path';
import { Worker, type WorkerOptions } from 'node:worker_threads';
import { isFile } from './names';

export type ThreadScript = 'engine' | 'library-thread';

/**
 * The build gives the library its threads' scripts as text. A bundler may take the library anywhere, and a file that
 * lies beside it there is a stranger's. Our own programs have theirs in `dist/`.
 */
declare const THREAD_SOURCES: Record<ThreadScript, string> | undefined;

/** Gives nothing where no thread can be had, as under `node --permission`. */
export function startWorker(script: ThreadScript, options: WorkerOptions): Worker | undefined {
  try {
    if (typeof THREAD_SOURCES === 'object')
      return new Worker(THREAD_SOURCES[script], { ...options, eval: true, execArgv: [] });
    else {
      const path = join(__dirname, `${script}.js`);
      return isFile(path) ? new Worker(path, { ...options, execArgv: [] }) : undefined;
    }
  } catch {
    return undefined;
  }
}
