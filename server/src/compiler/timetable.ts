// The second lane first takes turns with the search, and then starts afresh in a thread. Its work is charged as if that
// were so whether or not there is a thread, so the result is the same on any number of cores.
import type { Budgets } from './budgets';
import type { Assignment } from './lane';
import { hasFewForgotten } from './second-lane';

/** A search has far more code than a diagram, and takes as long again to warm up as it had to wait. */
const COLD_SEARCH_FACTOR = 2;

export class Timetable {
  /** The search's work by the time that a thread is started, that it is at full speed, and that the turns end. */
  readonly threadAt: number;
  private readonly lateness: number;
  private readonly turnsEnd: number;
  private readonly turn: number;

  constructor({ clauses, roles }: Assignment, { unthreaded, turn, reluctance, reluctantLiterals }: Budgets) {
    const isReluctant = hasFewForgotten(roles) && clauses.literals.length <= reluctantLiterals;
    this.threadAt = isReluctant ? reluctance * unthreaded : unthreaded;
    this.lateness = isReluctant ? COLD_SEARCH_FACTOR * this.threadAt : this.threadAt;
    this.turnsEnd = isReluctant ? unthreaded / reluctance : unthreaded;
    this.turn = turn;
  }

  /** The second lane's work as the race counts it. */
  charged(work: number): number {
    return this.turn * work > this.turnsEnd ? work + this.lateness : this.turn * work;
  }

  /** The most work that is charged as no more than this. */
  within(allowed: number): number {
    return Math.max(allowed - this.lateness, Math.min(allowed, this.turnsEnd) / this.turn);
  }
}
