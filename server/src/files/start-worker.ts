import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { isFile } from './names';

type ThreadScript = 'engine' | 'library-thread';

/**
 * The build gives the library its threads' scripts as text. A bundler may take the library anywhere, and a file that
 * lies beside it there is a stranger's. Our own programs have theirs in `dist/`.
 */
declare const THREAD_SOURCES: Record<ThreadScript, string> | undefined;

/** It keeps no program running. Gives nothing where no thread can be had, as under `node --permission`. */
export function startWorker(script: ThreadScript): Worker | undefined {
  try {
    // Under `ulimit -v`, a thread that finds no addresses for its heap ends the whole process. This asks for more, and throws.
    if (typeof WebAssembly === 'object') new WebAssembly.Memory({ initial: 1 });
    const source = typeof THREAD_SOURCES === 'object' ? THREAD_SOURCES[script] : undefined;
    const path = (): string => join(__dirname, `${script}.js`);
    if (!source && !isFile(path())) return undefined;
    const worker = new Worker(source ?? path(), { eval: source !== undefined, execArgv: [] });
    worker.on('error', () => {}).unref();
    return worker;
  } catch {
    return undefined;
  }
}
