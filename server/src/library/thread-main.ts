// The other end of `pruneInThread`, under Node.
import { parentPort } from 'node:worker_threads';
import { servePruning } from './pruning';

parentPort!.on('message', (order) => servePruning(order, (news) => parentPort!.postMessage(news)));
