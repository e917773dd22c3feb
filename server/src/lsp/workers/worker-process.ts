import { type ChildProcess, fork } from 'node:child_process';
import { constants, setPriority } from 'node:os';
import { join } from 'node:path';
import { type BirpcReturn, createBirpc } from 'birpc';
import type { News, ServerApi } from './news';
import type { WorkerApi } from './worker';

type Result<M extends keyof WorkerApi> = Awaited<ReturnType<WorkerApi[M]>>;

/** The worker ended before it answered. */
export class WorkerEnded extends Error {}

const HAS_PROCESS_GROUPS = process.platform !== 'win32';
const running = new Set<WorkerProcess>();
process.once('exit', () => running.forEach((worker) => worker.stop()));

/**
 * Heavy work in a process of its own, which answers calls in order. A thread would be lighter, but one that runs out
 * of memory can take the whole server with it.
 */
export class WorkerProcess {
  onNews: (news: News) => void = () => {};
  /** Ending a worker before this would only have another one start from the beginning. */
  readonly started: Promise<void>;
  /** Settles when the process is gone, which is later than it is told to stop. */
  readonly ended: Promise<unknown>;
  private readonly child: ChildProcess;
  private readonly rpc: BirpcReturn<WorkerApi, ServerApi>;
  private readonly hasOwnGroup: boolean;

  /**
   * In a group of its own, the programs that it starts end with it. No other worker gets one: that is a session too, and
   * Linux shares the processor evenly among sessions, whatever the priorities in them.
   */
  constructor({ startsPrograms = false } = {}) {
    this.hasOwnGroup = startsPrograms && HAS_PROCESS_GROUPS;
    // Standard output may be the protocol's channel.
    this.child = fork(join(__dirname, 'worker.js'), {
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
      detached: this.hasOwnGroup,
    });
    running.add(this);
    this.started = new Promise((resolve) => this.child.once('message', () => resolve()));
    this.ended = new Promise((resolve) => this.child.once('close', resolve));
    this.rpc = createBirpc<WorkerApi, ServerApi>(
      { greet: () => {}, hear: (news) => this.onNews(news) },
      { post: (data) => this.child.send(data), on: (listener) => void this.child.on('message', listener), timeout: -1 },
    );
    this.child.on('error', ({ message }) => this.stop(message));
    this.child.on('exit', (status, signal) => this.stop(signal ?? `exit status ${status}`));
  }

  get isRunning(): boolean {
    return running.has(this);
  }

  call<M extends keyof WorkerApi>(method: M, ...args: Parameters<WorkerApi[M]>): Promise<Result<M>> {
    if (!this.isRunning) return Promise.reject(new WorkerEnded('stopped'));
    return this.rpc.$call(method, ...args) as Promise<Result<M>>;
  }

  /** Lets all other work go first. */
  yieldToOthers(): this {
    try {
      if (this.child.pid) setPriority(this.child.pid, constants.priority.PRIORITY_LOW);
    } catch {
      // It then runs like any other.
    }
    return this;
  }

  stop(cause = 'stopped'): void {
    if (!running.delete(this)) return;
    this.rpc.$close(new WorkerEnded(cause));
    try {
      if (this.hasOwnGroup && this.child.pid) process.kill(-this.child.pid);
      else this.child.kill();
    } catch {
      // It has ended by itself.
    }
  }
}

/** Why a call failed. */
export function causeOf(failure: Error): string {
  return failure instanceof WorkerEnded ? `${failure.message}, perhaps for lack of memory` : failure.message;
}
