// The other end of `lane-thread.ts`.
import { workerData } from 'node:worker_threads';
import { Lane, type LaneState } from '../compiler/lane';
import { secondLane } from '../compiler/second-lane';
import { sharedState, type ThreadData } from './thread-data';

const { order, port, buffer } = workerData as ThreadData;
const { mostWork, newsCount } = sharedState(buffer);

function send(news: LaneState | 'failed'): void {
  port.postMessage(news);
  Atomics.add(newsCount, 0, 1);
  Atomics.notify(newsCount, 0);
}

try {
  const lane = new Lane(secondLane, order.assignment, order.mostBytes, order.budgets);
  while (!lane.isOver && lane.work <= mostWork[0]) {
    lane.step();
    const { work, isOver, wasShortOfMemory, candidates } = lane;
    send({ work, isOver, wasShortOfMemory, candidates: candidates.splice(0) });
  }
} catch {
  send('failed');
}
