// The core is synchronous, so it never hears a thread's events: it polls a port, and sleeps on shared memory.
import { availableParallelism } from 'node:os';
import { MessageChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { Pool } from '../base/pool';
import type { Progress } from '../compiler/run';
import type { Thread } from '../compiler/scheduler';
import { startWorker } from './start-worker';

const WAIT_MS = 20;
/** A thread that failed to start, or ran out of heap, says nothing. */
const LONGEST_SILENCE_MS = 10_000;
const LONGEST_REUSED_MS = 500;

/** For one race. `sent` counts the thread's messages, which it wakes the scheduler by. */
export interface Connection {
  port: MessagePort;
  sent: Int32Array;
}

const pool = new Pool(() => startWorker('engine'), LONGEST_REUSED_MS);

export function startThread(): Thread | undefined {
  const worker = pool.busy < availableParallelism() - 1 && pool.take();
  if (!worker) return undefined;
  const [{ port1: own, port2: port }, sent] = [new MessageChannel(), new Int32Array(new SharedArrayBuffer(4))];
  worker.postMessage({ port, sent } satisfies Connection, [port]);
  let silentMs = 0;
  return {
    postMessage: (instruction) => own.postMessage(instruction),
    receive(waits): Progress[] | undefined {
      const [heard, news] = [Atomics.load(sent, 0), [] as (Progress | 'failed')[]];
      for (let received; (received = receiveMessageOnPort(own)); silentMs = 0) news.push(received.message);
      if (waits && news.length === 0 && Atomics.wait(sent, 0, heard, WAIT_MS) === 'timed-out') silentMs += WAIT_MS;
      if (news.includes('failed')) silentMs = Infinity;
      return silentMs > LONGEST_SILENCE_MS ? undefined : (news as Progress[]);
    },
    close(): void {
      own.close();
      pool.giveBack(worker, silentMs <= LONGEST_SILENCE_MS);
    },
  };
}
