import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { gunzip } from '../files/byte-stream';
import { withOwnCompiler, writePruned } from '../files/job';
import { startThread } from '../files/race-thread';
import { DISK } from '../files/load';
import { startWorker } from '../files/start-worker';
import type { Host } from './host-contract';

export const host: Host = {
  disk: DISK,
  pathFrom: (path) => (typeof path === 'string' ? path : fileURLToPath(path)),
  write: writePruned,
  gunzip,
  withOwnCompiler,
  startThread,
  cores: availableParallelism,
  startPruner: ({ onNews, onError }) => startWorker('library-thread')?.on('error', onError).on('message', onNews),
};
