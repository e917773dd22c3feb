// Two lanes run side by side: the search, and `second-lane.ts`. The lane whose first circuit took the least work sets
// the allowance of both, and only circuits within it count. So the result is the same whichever ran faster.
import { LimitReached, type Monitor } from '../base/monitor';
import { error, Refusal } from '../base/problem';
import type { Clauses } from '../formula/clauses';
import { allowance, allowanceToRebuild, type Budgets, BUDGETS, type Effort, EFFORTS } from './budgets';
import { type Assignment, type Candidate, Lane, type LaneState } from './lane';
import { topDown } from './search/course';
import { secondLane } from './second-lane';
import { Timetable } from './timetable';

export const DEFAULT_MEMORY_MIB = 4096;
/** What the process takes before it compiles, a thread included. */
const RESERVED_MIB = 100;
const SECOND_SHARE = 0.35;
/** With no result after so much work, a decomposition this wide is a bad sign. */
const DOUBTFUL_WORK = 200_000_000;
const DOUBTFUL_WIDTH = 50;

export interface ThreadOrder {
  assignment: Assignment;
  mostBytes: number;
  budgets: Budgets;
}

/** The second lane, run from its start in a thread. */
export interface LaneThread extends LaneState {
  /** The thread has gone silent. */
  isLost: boolean;
  /** Takes in the thread's news, waiting a moment for some if `waits`, and tells it where to stop. */
  poll(mostWork: number, waits: boolean): void;
  stop(): void;
}

export interface CompileOptions extends Pick<Assignment, 'decidesOnlyKept'> {
  monitor: Monitor;
  effort?: Effort;
  memoryMiB?: number;
  /** The search alone, up to its first circuit: a plain compilation, as other compilers make it. */
  isPlain?: boolean;
  /** Without it, the lanes take turns. */
  startThread?: (order: ThreadOrder) => LaneThread;
  budgets?: Budgets;
  /** With no circuit after so much work, it throws `TooLong`. */
  mostWork?: number;
}

export class TooLong extends Error {}

export interface Outcome {
  /** For each effort up to the one asked for: each engine's smallest circuit, the smallest first. */
  rounds: Candidate[][];
  /** The first circuit of each lane that has one within the allowance. Only these started from the formula. */
  opinions: Candidate[];
  /** The work of the first result. */
  work: number;
  /** Why the race ended early, if it did. */
  limit?: string;
}

class Race {
  private readonly timetable: Timetable;
  private search: Lane;
  private second: Lane | LaneThread;
  private readonly order: ThreadOrder;
  private startThread: CompileOptions['startThread'];
  /** What the second lane had found before it moved. */
  private earlier: Candidate[] = [];
  private readonly allBytes: number;
  private hasInherited = false;

  constructor(
    assignment: Assignment,
    private readonly options: CompileOptions,
  ) {
    const { memoryMiB = DEFAULT_MEMORY_MIB, budgets = BUDGETS } = options;
    const bytes = (this.allBytes = 2 ** 20 * Math.max(memoryMiB - RESERVED_MIB, memoryMiB / 4));
    const { variableCount, clauseCount, starts, literals, gates } = assignment.clauses;
    const clauses = { variableCount, clauseCount, starts, literals, gates };
    this.timetable = new Timetable(assignment, budgets);
    this.startThread = options.startThread;
    this.order = { assignment: { ...assignment, clauses }, mostBytes: SECOND_SHARE * bytes, budgets };
    this.search = new Lane(topDown, assignment, (1 - SECOND_SHARE) * bytes, budgets, () => this.leftToSearch());
    this.second = new Lane(secondLane, assignment, this.order.mostBytes, budgets);
    this.second.isOver = options.isPlain === true;
  }

  run(): Outcome {
    let limit: string | undefined;
    try {
      while (this.step()) this.report();
      this.restartWithAllMemory();
    } catch (thrown) {
      if (!(thrown instanceof LimitReached) || this.candidates().length === 0) throw thrown;
      limit = thrown.message;
    } finally {
      if ('stop' in this.second) this.second.stop();
    }
    const candidates = this.candidates();
    const memory = `the memory limit of ${this.options.memoryMiB ?? DEFAULT_MEMORY_MIB} MiB`;
    if (candidates.length === 0 && !(this.search.isOver && this.second.isOver)) throw new TooLong();
    if (candidates.length === 0)
      throw new Refusal(error('limit', `the formula is too hard: compiling it needs more than ${memory}`));
    const { work } = candidates[0];
    if (work > (this.options.mostWork ?? Infinity)) throw new TooLong();
    const rounds = EFFORTS.slice(0, EFFORTS.indexOf(this.effort) + 1).map((effort) => {
      if (effort === 'low') return candidates.slice(0, 1);
      const [mostOfSecond, mostOfSearch] = [allowance(effort, work, this.order.budgets), this.allowedToSearch(effort)];
      const allowed = candidates.filter(
        (candidate) => candidate.work <= (this.search.candidates.includes(candidate) ? mostOfSearch : mostOfSecond),
      );
      allowed.sort((a, b) => a.circuit.size - b.circuit.size);
      return allowed.filter(({ engine }, index) => allowed.findIndex((other) => other.engine === engine) === index);
    });
    const most = allowance(this.effort, work, this.order.budgets);
    if (
      this.search.wasShortOfMemory ||
      (this.second.wasShortOfMemory && this.timetable.charged(this.second.work) <= most)
    )
      limit ??= `an engine needed more than its share of ${memory}`;
    const opinions = [true, false].flatMap((isOfSearch) => {
      const first = candidates.find((candidate) => this.search.candidates.includes(candidate) === isOfSearch);
      return first && (first === candidates[0] || (this.effort !== 'low' && first.work <= most)) ? [first] : [];
    });
    return { rounds, opinions, work, limit };
  }

  private get effort(): Effort {
    return this.options.isPlain ? 'low' : (this.options.effort ?? 'normal');
  }

  /** The earliest first. */
  private candidates(): Candidate[] {
    const { candidates } = this.second;
    const built = candidates.length > this.earlier.length ? candidates : this.earlier;
    const charged = built.map((candidate) => ({ ...candidate, work: this.timetable.charged(candidate.work) }));
    return [...this.search.candidates, ...charged].sort((a, b) => a.work - b.work);
  }

  private get allowed(): number {
    return allowance(this.effort, this.firstWork, this.order.budgets);
  }

  private get firstWork(): number {
    return this.candidates()[0]?.work ?? this.options.mostWork ?? Infinity;
  }

  private allowedToSearch(effort: Effort): number {
    const [first] = this.candidates();
    const common = allowance(effort, this.firstWork, this.order.budgets);
    if (effort === 'low' || !first || first !== this.search.candidates[0]) return common;
    return Math.max(common, allowanceToRebuild(first.work, first.circuit.size));
  }

  /** False once both lanes are over or past the allowance. */
  private step(): boolean {
    const { search, second: lane, allowed } = this;
    const isSearchOpen =
      !search.isOver && search.work < this.allowedToSearch(this.effort) + (search.candidates.length === 0 ? 1 : 0);
    const isLaneOpen = !lane.isOver && this.timetable.charged(lane.work) < allowed;
    if (!isSearchOpen && !isLaneOpen) return false;
    if ('poll' in lane) {
      this.hearFrom(lane, !isSearchOpen);
      if (isSearchOpen) search.step();
    } else if (
      this.startThread &&
      isSearchOpen &&
      isLaneOpen &&
      Math.min(this.timetable.charged(lane.work), search.work) > this.timetable.threadAt
    ) {
      this.moveTo(this.startThread(this.order));
      this.startThread = undefined;
    } else if (isSearchOpen && (!isLaneOpen || search.work <= this.timetable.charged(lane.work))) search.step();
    else lane.step();
    return true;
  }

  private hearFrom(thread: LaneThread, waits: boolean): void {
    const { order } = this;
    thread.poll(this.timetable.within(this.allowed), waits);
    if (thread.isLost) this.moveTo(new Lane(secondLane, order.assignment, order.mostBytes, order.budgets));
  }

  /** The second lane's memory, if that lane was over before the search had done its work so far. It is waited for. */
  private leftToSearch(): number {
    const isBehind = (): boolean => this.timetable.charged(this.second.work) < Math.min(this.search.work, this.allowed);
    while (!this.hasInherited && !this.second.isOver && isBehind()) {
      if ('poll' in this.second) this.hearFrom(this.second, true);
      else this.second.step();
      this.report();
    }
    if (this.hasInherited || !this.second.isOver || !isBehind()) return 0;
    this.hasInherited = true;
    return this.order.mostBytes;
  }

  /** Where both lanes are over with no circuit, each that lacked the other's memory starts again with it. */
  private restartWithAllMemory(): void {
    const { order, allBytes } = this;
    const isStuck = (): boolean => this.search.isOver && this.second.isOver && this.candidates().length === 0;
    if (isStuck() && !this.hasInherited) this.search = new Lane(topDown, order.assignment, allBytes, order.budgets);
    while (this.step()) this.report();
    if (isStuck() && this.second.wasShortOfMemory)
      this.moveTo(new Lane(secondLane, order.assignment, allBytes, order.budgets));
    while (this.step()) this.report();
  }

  private moveTo(lane: Lane | LaneThread): void {
    if (this.second.candidates.length > this.earlier.length) this.earlier = this.second.candidates;
    if ('stop' in this.second) this.second.stop();
    this.second = lane;
  }

  private report(): void {
    const { work, size, width } = this.search.meter;
    const sizes = this.candidates().map(({ circuit }) => circuit.size);
    if (sizes.length === 0) {
      const isUnlikely = work > DOUBTFUL_WORK && width > DOUBTFUL_WIDTH;
      return this.options.monitor('compiling', undefined, { size, width, isUnlikely });
    }
    const works = [this.search, this.second].map((lane) => (lane.isOver ? Infinity : lane.work));
    const share = Math.min(1, Math.min(...works) / this.allowed);
    this.options.monitor('shrinking', share, { size, width, best: Math.min(...sizes), isUnlikely: false });
  }
}

/** d-DNNFs over the kept variables, with the function that is left of the clauses when the others are forgotten. */
export function race(clauses: Clauses, roles: Uint8Array, options: CompileOptions): Outcome {
  return new Race({ clauses, roles, decidesOnlyKept: options.decidesOnlyKept }, options).run();
}
