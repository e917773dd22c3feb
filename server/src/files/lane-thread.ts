// The core is synchronous, so it never hears a thread's events: it polls a port, and sleeps on shared memory.
import { availableParallelism } from 'node:os';
import { MessageChannel, receiveMessageOnPort, type Worker } from 'node:worker_threads';
import { circuitOf } from '../circuit/circuit';
import type { Candidate, LaneState } from '../compiler/lane';
import type { CompileOptions, LaneThread, ThreadOrder } from '../compiler/race';
import { startWorker } from './start-worker';
import { SHARED_BYTES, sharedState, type ThreadData } from './thread-data';

const WAIT_MS = 20;
/** A thread that failed to start, or ran out of heap, says nothing. Its lane then starts again on this one. */
const LONGEST_SILENCE_MS = 10_000;

class Thread implements LaneThread {
  work = 0;
  isOver = false;
  isLost = false;
  wasShortOfMemory = false;
  readonly candidates: Candidate[] = [];
  private readonly channel = new MessageChannel();
  private readonly shared = sharedState(new SharedArrayBuffer(SHARED_BYTES));
  private readonly worker: Worker | undefined;
  private waitedMs = 0;

  constructor(order: ThreadOrder) {
    const { port2: port } = this.channel;
    this.shared.mostWork[0] = Infinity;
    const workerData: ThreadData = { order, port, buffer: this.shared.buffer };
    this.worker = startWorker('engine', { workerData, transferList: [port] });
    this.worker?.on('error', () => {}).unref();
    this.isLost = !this.worker;
  }

  poll(mostWork: number, waits: boolean): void {
    const { mostWork: limit, newsCount } = this.shared;
    limit[0] = mostWork;
    const heard = Atomics.load(newsCount, 0);
    if (this.takeNews() || !waits) return;
    if (Atomics.wait(newsCount, 0, heard, WAIT_MS) === 'timed-out')
      this.isLost ||= (this.waitedMs += WAIT_MS) > LONGEST_SILENCE_MS;
    this.takeNews();
  }

  stop(): void {
    this.channel.port1.close();
    void this.worker?.terminate();
  }

  private takeNews(): boolean {
    let hasNews = false;
    for (let received; (received = receiveMessageOnPort(this.channel.port1)); hasNews = true) {
      const news = received.message as LaneState | 'failed';
      this.waitedMs = 0;
      // The same fault will show on this thread, where it can be thrown.
      if (news === 'failed') return (this.isLost = true);
      ({ work: this.work, isOver: this.isOver, wasShortOfMemory: this.wasShortOfMemory } = news);
      for (const { circuit, ...rest } of news.candidates)
        this.candidates.push({ ...rest, circuit: circuitOf(circuit) });
    }
    return hasNews;
  }
}

/** Absent on a machine with one core. A thread that cannot be started is lost at once. */
export function threadStarter(): CompileOptions['startThread'] {
  return availableParallelism() > 1 ? (order) => new Thread(order) : undefined;
}
