// Several tasks in one lane, which take turns and share its memory.
import { Meter, OutOfMemory, type Task } from './meter';

/** A task with a meter of its own, so that its budgets do not depend on what runs beside it. */
class Attempt<Result> {
  readonly meter: Meter;
  result: Result | undefined;
  private task: Task<Result> | undefined;

  constructor(
    private readonly team: Team,
    share: number,
    start: (meter: Meter) => Task<Result>,
  ) {
    this.meter = new Meter(share * team.meter.mostBytes, team.meter.budgets, () => team.takeSpareBytes());
    this.task = start(this.meter);
  }

  get isOver(): boolean {
    return !this.task;
  }

  /** Goes on until it is over or has done about `mostWork` in all. Running out of memory ends it with no result. */
  *run(mostWork: number): Task<Result | undefined> {
    const { meter, team } = this;
    while (this.task && meter.work < mostWork) {
      const before = meter.work;
      try {
        const { done, value } = this.task.next();
        if (done) [this.task, this.result] = [undefined, value];
      } catch (thrown) {
        if (!(thrown instanceof OutOfMemory)) throw thrown;
        [this.task, meter.wasShortOfMemory] = [undefined, true];
      }
      if (this.isOver) team.spareBytes += meter.mostBytes;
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
