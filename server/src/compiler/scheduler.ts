// Runs the strategies that apply, in slices, on any number of threads. The first circuit by the clock sets the end of
// the race, and only circuits before that count. So the result is the same whichever thread ran faster.
import { LimitReached, type Monitor } from '../base/monitor';
import { error, Refusal } from '../base/problem';
import type { Clauses } from '../formula/clauses.kernel';
import { type Budgets, BUDGETS, type Effort, EFFORTS } from './budgets';
import type { Assignment } from './meter';
import { type Candidate, clockAt, type Instruction, nextOf, notBegun, type Progress, takeNews, takeTurn } from './run';
import { type Job, jobFor, STRATEGIES } from './strategies';

export const DEFAULT_MEMORY_MIB = 4096;

/** The other end of `serve`. */
export interface Thread {
  postMessage(instruction: Instruction): void;
  /** Its news, after a moment's wait for some if `waits`. Nothing once it is lost. */
  receive(waits: boolean): Progress[] | undefined;
  close(): void;
}

export interface CompileOptions extends Pick<Assignment, 'decidesOnlyKept' | 'isPlain'> {
  monitor: Monitor;
  effort?: Effort;
  memoryMiB?: number;
  /** Gives nothing where no further core is free. The rows then take turns. */
  startThread?: () => Thread | undefined;
  budgets?: Budgets;
  /** With no circuit after so much work, it throws `TooLong`. */
  mostWork?: number;
}

export class TooLong extends Error {}

export interface Outcome {
  /** For each effort up to the one asked for: each engine's smallest circuit, the smallest first. */
  rounds: Candidate[][];
  /** The first circuit of each group that had one in time, the earliest first. Only these started from the formula. */
  opinions: Candidate[];
  /** The clock at the first result. */
  work: number;
  /** Why the race ended early, if it did. */
  limit?: string;
}

const groupOf = ({ row }: { row: number }): number => STRATEGIES[row].group;

class Race {
  private rows: Progress[];
  private readonly here: Progress[] = [];
  private readonly threads = new Map<Thread, Progress[]>();
  private readonly effort: Effort;
  private readonly bytes: number;
  private shown = { size: 0, width: 0 };

  constructor(
    private readonly job: Job,
    private readonly options: CompileOptions,
  ) {
    const { memoryMiB = DEFAULT_MEMORY_MIB, isPlain, effort = 'normal' } = options;
    const rows = [...STRATEGIES.keys()].filter((row) => STRATEGIES[row].applies(job));
    const memory = (some: number[]): number => some.reduce((sum, row) => sum + STRATEGIES[row].memory, 0);
    const bytesOf = (some: number[]): number => (this.bytes * memory(some)) / memory(rows);
    this.effort = isPlain ? 'low' : effort;
    this.bytes = 2 ** 20 * Math.max(memoryMiB - job.budgets.reservedMiB, memoryMiB / 4);
    this.rows = rows.map((row) => {
      const groupBytes = bytesOf(rows.filter((other) => groupOf({ row: other }) === groupOf({ row })));
      return notBegun({ row, bytes: bytesOf([row]), groupBytes });
    });
  }

  run(): Outcome {
    let limit: string | undefined;
    try {
      this.runRows();
      // With no circuit, each group's first row that ran short has another try, alone with all the memory.
      const short = this.rows.filter(
        (own) => own.wasShortOfMemory && own.bytes < this.bytes && !STRATEGIES[own.row].until,
      );
      for (const own of short.filter((one, at) => short.findIndex((other) => groupOf(other) === groupOf(one)) === at)) {
        if (this.winners().length > 0 || this.rows.some(({ isOver }) => !isOver)) break;
        this.rows = [notBegun({ ...own, bytes: this.bytes, groupBytes: this.bytes })];
        this.runRows();
      }
    } catch (thrown) {
      if (!(thrown instanceof LimitReached) || this.winners().length === 0) throw thrown;
      limit = thrown.message;
    } finally {
      for (const thread of this.threads.keys()) thread.close();
    }
    return this.outcome(limit);
  }

  private runRows(): void {
    const { job, here, threads } = this;
    for (let ends = this.ends(), told = ends; nextOf(job, this.rows, ends); ends = this.ends()) {
      if (`${ends}` !== `${told}`) for (const thread of threads.keys()) thread.postMessage({ ends });
      told = ends;
      this.placeRows(ends);
      const next = nextOf(job, here, ends);
      const meter = next && takeTurn(job, next, ends);
      if (meter && next === this.rows[0]) this.shown = meter;
      for (const [thread, rows] of threads) {
        const news = thread.receive(!next && nextOf(job, rows, ends) !== undefined);
        for (const own of news ?? []) takeNews(rows, own);
        // Its rows begin again here, where a fault in one can be thrown.
        if (!news && threads.delete(thread)) here.push(...rows.map((own) => Object.assign(own, notBegun(own))));
        if (!news) thread.close();
      }
      this.report(ends);
    }
  }

  /** A row stays where it begins. Where that is changes no result. */
  private placeRows(ends: number[]): void {
    const { job, here, threads } = this;
    const load = (rows: Progress[]): number =>
      rows.reduce((sum, own) => sum + (own.isOver ? 0 : STRATEGIES[own.row].share), 0);
    for (const own of this.rows) {
      if ([here, ...threads.values()].some((rows) => rows.includes(own)) || !nextOf(job, [own], ends)) continue;
      const [after, busy] = [STRATEGIES[own.row].after?.(job), nextOf(job, here, ends)];
      // A late row begins halfway to its time, since it is slow until it is warm.
      if (after && busy && clockAt(job, busy, busy.work) < Math.max(job.budgets.unthreaded, after / 2)) continue;
      const isShort = !busy || (after ? ends[own.row] < after + job.budgets.unthreaded / 2 : this.effort !== 'high');
      const started = !isShort && this.options.startThread?.();
      if (started) threads.set(started, []);
      const [thread, rows] = [...threads].sort((a, b) => load(a[1]) - load(b[1]))[0] ?? [];
      if (isShort || !thread || load(rows) > 2 * load(here)) here.push(own);
      else thread.postMessage({ job: rows.push(own) === 1 ? job : undefined, order: own, ends });
    }
  }

  /** Each group's first row with a circuit, the earliest first. */
  private winners(): Progress[] {
    const found = this.rows
      .filter(({ candidates }) => candidates.length > 0)
      .sort((a, b) => this.firstAt(a) - this.firstAt(b));
    return found.filter((own, at) => found.findIndex((other) => groupOf(other) === groupOf(own)) === at);
  }

  private firstAt(own: Progress): number {
    return clockAt(this.job, own, own.candidates[0].work);
  }

  /** For each row: the clock up to which it works. */
  private ends(effort = this.effort): number[] {
    const [winners, { budgets }] = [this.winners(), this.job];
    const first = winners[0] ? this.firstAt(winners[0]) : (this.options.mostWork ?? Infinity);
    const normal = first + Math.min(first * budgets.normalShare, budgets.mostNormal) + budgets.normal;
    const high = Math.max(normal, Math.min(budgets.high + budgets.highFactor * first, budgets.highest));
    const end = winners[0] ? { low: first, normal, high }[effort] : first;
    return STRATEGIES.map(({ group, rebuilds }, row) => {
      const winner = winners.find((own) => groupOf(own) === group);
      if (winner?.row !== row) return Math.min(end, winner ? this.firstAt(winner) : end);
      const { size } = winner.candidates[0].circuit;
      const isWorthIt = rebuilds && effort !== 'low' && winner === winners[0] && first >= budgets.laborious * size;
      const extra = Math.min(first / 2, budgets.rebuilding * size, budgets.mostRebuilding);
      return Math.max(end, isWorthIt && size <= budgets.largestRebuilt ? first + extra : 0);
    });
  }

  /** The circuits that came in time, the winning group's first. */
  private candidates(effort: Effort): Candidate[] {
    const ends = this.ends(effort);
    return this.winners().flatMap((own, rank) =>
      own.candidates.filter(({ work }, index) => rank + index === 0 || clockAt(this.job, own, work) < ends[own.row]),
    );
  }

  private outcome(limit: string | undefined): Outcome {
    const [[first], ends] = [this.winners(), this.ends()];
    const memory = `the memory limit of ${this.options.memoryMiB ?? DEFAULT_MEMORY_MIB} MiB`;
    if (!first && this.rows.every(({ isOver }) => isOver))
      throw new Refusal(error('limit', `the formula is too hard: compiling it needs more than ${memory}`));
    if (!first || this.firstAt(first) > (this.options.mostWork ?? Infinity)) throw new TooLong();
    const rounds = EFFORTS.slice(0, EFFORTS.indexOf(this.effort) + 1).map((effort) => {
      const all = this.candidates(effort).sort((a, b) => a.circuit.size - b.circuit.size);
      return all.filter(({ engine }, index) => all.findIndex((other) => other.engine === engine) === index);
    });
    const opinions = this.candidates(this.effort).filter((one) => this.rows.some((own) => own.candidates[0] === one));
    const isShort = (own: Progress): boolean =>
      own.wasShortOfMemory && clockAt(this.job, own, own.work) < ends[own.row];
    if (this.rows.some(isShort)) limit ??= `an engine needed more than its share of ${memory}`;
    return { rounds, opinions, work: this.firstAt(first), limit };
  }

  private report(ends: number[]): void {
    const [{ job }, { size, width }, behind] = [this, this.shown, nextOf(this.job, this.rows, ends)];
    const clock = behind ? clockAt(job, behind, behind.work) : Infinity;
    const sizes = this.rows.flatMap(({ candidates }) => candidates.map(({ circuit }) => circuit.size));
    const isUnlikely =
      sizes.length === 0 && this.rows[0].work > job.budgets.doubtfulWork && width > job.budgets.doubtfulWidth;
    if (sizes.length === 0) return this.options.monitor('compiling', undefined, { size, width, isUnlikely });
    const share = Math.min(1, clock / Math.max(...this.ends()));
    this.options.monitor('shrinking', share, { size, width, best: Math.min(...sizes), isUnlikely });
  }
}

/** d-DNNFs over the kept variables, with the function that is left of the clauses when the others are forgotten. */
export function race(clauses: Clauses, roles: Uint8Array, options: CompileOptions): Outcome {
  const { decidesOnlyKept, isPlain, budgets = BUDGETS } = options;
  return new Race(jobFor({ clauses, roles, decidesOnlyKept, isPlain }, budgets), options).run();
}
