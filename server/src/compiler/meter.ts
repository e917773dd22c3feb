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

  constructor(
    readonly mostBytes: number,
    readonly budgets: Budgets = BUDGETS,
  ) {
    this.pauseAt = budgets.slice;
  }

  /** The work that is left before the next pause. */
  get slack(): number {
    return this.pauseAt - this.work;
  }

  /** True once for each slice of work. The caller then yields. */
  isDue(): boolean {
    if (this.work < this.pauseAt) return false;
    this.pauseAt = this.work + this.budgets.slice;
    return true;
  }

  claim(bytes: number): void {
    if (bytes > this.mostBytes) throw new OutOfMemory();
  }
}

/** A task with a meter of its own, so that its budgets do not depend on what runs beside it. */
export class Attempt<Result> {
  readonly meter: Meter;
  result: Result | undefined;
  isOver = false;
  private readonly task: Task<Result>;

  constructor(
    private readonly outer: Meter,
    mostBytes: number,
    start: (meter: Meter) => Task<Result>,
  ) {
    this.meter = new Meter(mostBytes, outer.budgets);
    this.task = start(this.meter);
  }

  /** Goes on until it is over or has done about `mostWork` in all. Running out of memory ends it with no result. */
  *run(mostWork: number): Task<Result | undefined> {
    while (!this.isOver && this.meter.work < mostWork) {
      const before = this.meter.work;
      try {
        const { done, value } = this.task.next();
        if (done) [this.isOver, this.result] = [true, value];
      } catch (thrown) {
        if (!(thrown instanceof OutOfMemory)) throw thrown;
        this.isOver = this.outer.wasShortOfMemory = true;
      }
      this.outer.work += this.meter.work - before;
      if (this.outer.isDue()) yield;
    }
    return this.result;
  }
}
