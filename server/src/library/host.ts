import { fileURLToPath } from 'node:url';
import { gunzip } from '../files/byte-stream';
import { withOwnCompiler, writePruned } from '../files/job';
import { threadStarter } from '../files/lane-thread';
import { DISK } from '../files/load';
import { startWorker } from '../files/start-worker';
import type { Host } from './host-contract';

export const host: Host = {
  disk: DISK,
  pathFrom: (path) => (typeof path === 'string' ? path : fileURLToPath(path)),
  write: writePruned,
  gunzip,
  withOwnCompiler,
  threadStarter,
  startPruning: (order, { onNews, onError }) =>
    startWorker('library-thread', { workerData: order })?.on('error', onError).on('message', onNews),
};
