import { type Budgets, BUDGETS } from './budgets';

/** An engine's work, which pauses now and then so that the race can look at it. */
export type Task<Result> = Generator<undefined, Result, undefined>;

/** An engine needs more than its share of the memory, and drops out. */
export class OutOfMemory extends Error {}

/**
 * Counts the work of one lane of the race. A unit is meant to take about ten nanoseconds in every engine, and is the
 * same on every machine.
 */
export class Meter {
  work = 0;
  /** For the display of progress. */
  size = 0;
  width = 0;
  wasShortOfMemory = false;
  private pauseAt: number;

  /** `moreBytes` is asked before a claim fails, and gives what others have left by then. */
  constructor(
    public mostBytes: number,
    readonly budgets: Budgets = BUDGETS,
    private readonly moreBytes = (): number => 0,
  ) {
    this.pauseAt = budgets.slice;
  }

  /** True once for each slice of work. The caller then yields. */
  isDue(): boolean {
    if (this.work < this.pauseAt) return false;
    this.pauseAt = this.work + this.budgets.slice;
    return true;
  }

  claim(bytes: number): void {
    if (bytes > this.mostBytes) this.inherit();
    if (bytes > this.mostBytes) throw new OutOfMemory();
  }

  /** Takes over the memory that others have left, and says how much that is. */
  inherit(): number {
    const bytes = this.moreBytes();
    this.mostBytes += bytes;
    return bytes;
  }
}

/** The kernel has no generators, so its engines count their own work, and pause once that passes a limit. */
export function* metered(engine: { work: number; advance(workLimit: number): boolean }, meter: Meter): Task<void> {
  for (let [isOver, charged] = [false, 0]; !isOver; charged = engine.work) {
    isOver = engine.advance(charged + meter.budgets.slice);
    meter.work += engine.work - charged;
    if (meter.isDue()) yield;
  }
}
