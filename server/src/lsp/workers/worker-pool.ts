import { availableParallelism } from 'node:os';
import { WorkerProcess } from './worker-process';

/** Two more than the cores, so that long analyses do not shut out a short one. Few editors show more than eight files. */
const MOST_WORKERS = Math.min(availableParallelism() + 2, 8);

export interface Seat {
  worker: WorkerProcess;
  /** The one whose analysis the worker holds. The borrower sets it. */
  revision?: string;
}

/** The workers that analyse documents. Each stays with its document until another needs one and none may be started. */
export class WorkerPool {
  /** By their last borrowers, the longest unused first. */
  private readonly idle = new Map<object, Seat>();
  private readonly waiting: (() => void)[] = [];
  private lent = 0;

  /** The latest to ask is served first, since that is the file in front. */
  async lend<T>(borrower: object, work: (seat: Seat) => Promise<T>): Promise<T> {
    if (this.lent < MOST_WORKERS) this.lent++;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    const seat = this.seatFor(borrower);
    try {
      return await work(seat);
    } finally {
      if (seat.worker.isRunning) this.idle.set(borrower, seat);
      const next = this.waiting.pop();
      if (next) next();
      else this.lent--;
    }
  }

  /** Frees the memory of the borrower's analysis. */
  dismiss(borrower: object): void {
    this.idle.get(borrower)?.worker.stop();
    this.idle.delete(borrower);
  }

  private seatFor(borrower: object): Seat {
    const mayStart = this.lent + this.idle.size <= MOST_WORKERS;
    const [holder] = this.idle.has(borrower) || mayStart ? [borrower] : this.idle.keys();
    const seat = this.idle.get(holder);
    this.idle.delete(holder);
    return seat?.worker.isRunning ? seat : { worker: new WorkerProcess() };
  }
}
