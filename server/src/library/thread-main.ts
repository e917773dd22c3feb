// The other end of `pruneInThread`, under Node.
import { parentPort, workerData } from 'node:worker_threads';
import { servePruning } from './pruning';

servePruning(workerData, (news) => parentPort!.postMessage(news));
