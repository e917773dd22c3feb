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

/** A task with a meter of its own, so that its budgets do not depend on what runs beside it. */
class Attempt<Result> {
  readonly meter: Meter;
  result: Result | undefined;
  isOver = false;
  private task: Task<Result> | undefined;

  constructor(
    private readonly team: Team,
    share: number,
    start: (meter: Meter) => Task<Result>,
  ) {
    this.meter = new Meter(share * team.meter.mostBytes, team.meter.budgets, () => team.takeSpareBytes());
    this.task = start(this.meter);
  }

  /** Goes on until it is over or has done about `mostWork` in all. Running out of memory ends it with no result. */
  *run(mostWork: number): Task<Result | undefined> {
    const { meter, team } = this;
    while (this.task && meter.work < mostWork) {
      const before = meter.work;
      try {
        const { done, value } = this.task.next();
        if (done) [this.isOver, this.result] = [true, value];
      } catch (thrown) {
        if (!(thrown instanceof OutOfMemory)) throw thrown;
        this.isOver = meter.wasShortOfMemory = true;
      }
      if (this.isOver) [this.task, team.spareBytes] = [undefined, team.spareBytes + meter.mostBytes];
      team.meter.work += meter.work - before;
      if (this === team.attempts[0]) [team.meter.size, team.meter.width] = [meter.size, meter.width];
      if (team.meter.isDue()) yield;
    }
    return this.result;
  }
}

/** Attempts that take turns on one meter. One that is over leaves its memory to the next that runs short. */
export class Team {
  readonly attempts: Attempt<unknown>[] = [];
  spareBytes = 0;

  constructor(readonly meter: Meter) {}

  add<Result>(share: number, start: (meter: Meter) => Task<Result>): Attempt<Result> {
    const attempt = new Attempt(this, share, start);
    this.attempts.push(attempt);
    return attempt;
  }

  get wasShortOfMemory(): boolean {
    return this.attempts.some(({ meter }) => meter.wasShortOfMemory);
  }

  takeSpareBytes(): number {
    const bytes = this.spareBytes + this.meter.inherit();
    this.spareBytes = 0;
    return bytes;
  }
}

export interface Way<Result> {
  /** Of the memory. */
  share: number;
  /** How much work it may have done in all, once the first way has done so much. */
  pace: (work: number) => number;
  start: (meter: Meter) => Task<Result | undefined>;
}

/** Runs the ways in turns until one has a result. Each round is longer by a tenth. */
export function* firstOf<Result>(ways: Way<Result>[], meter: Meter): Task<Result | undefined> {
  const team = new Team(meter);
  const attempts = ways.map(({ share, start }) => team.add(share, start));
  for (let work = meter.budgets.slice; attempts.some(({ isOver }) => !isOver); work *= 1.1) {
    for (const [index, attempt] of attempts.entries()) {
      const result = yield* attempt.run(ways[index].pace(work));
      if (result) return result;
    }
  }
  meter.wasShortOfMemory ||= team.wasShortOfMemory;
  return undefined;
}
