import { error, Refusal } from '../../base/problem';
import type { Host } from '../host-contract';
import { gunzip } from './gunzip';

/** The build's text of `thread-main.ts`. Bundlers agree on no way to ship a worker's file. */
declare const THREAD_SOURCES: { 'library-thread': string };

let scriptUrl: string | undefined;

function refuse(message: string): never {
  throw new Refusal(error('unsupported', message));
}

const refuseReading = (): never => refuse('a browser has no files to load: fetch the content, and pass it to parse()');

export const host: Host = {
  disk: { parse: refuseReading, sidecarOf: refuseReading, formulaBeside: refuseReading, displayName: String },
  pathFrom: String,
  write: () => refuse('a browser has no files to write: take text() and sidecar'),
  gunzip,
  withOwnCompiler: (input, { compiler }) =>
    compiler ? refuse('a browser cannot run an external compiler: leave it out, and the built-in one is used') : input,
  // The race sleeps on shared memory, which a page may not do.
  startThread: undefined,
  cores: () => navigator.hardwareConcurrency,
  startPruner({ onNews, onError }): Worker | undefined {
    try {
      scriptUrl ??= URL.createObjectURL(new Blob([THREAD_SOURCES['library-thread']], { type: 'text/javascript' }));
      const worker = new Worker(scriptUrl);
      worker.onmessage = ({ data }): void => onNews(data);
      worker.onerror = (event): void => {
        event.preventDefault();
        onError(new Error(event.message));
      };
      return worker;
    } catch {
      return undefined;
    }
  },
};
