import type { IntList } from '../base/int-list.kernel';
import type { Real } from '../base/real';
import { Sorter } from './sorter.kernel';

/** The order in which open variables are decided. No answer depends on it, as long as it loses none. */
export interface Order {
  /** For each variable: the greater, the sooner. */
  readonly priorities: Float64Array;
  /** Brings a conflict's variables forward. They are all assigned. */
  bump(variables: IntList): void;
  /** The literals `trail[start .. end)` become open. */
  release(trail: Int32Array, start: number, end: number): void;
  /** 0 if all are assigned. `values` are by literal. */
  nextOpen(values: Int8Array): number;
}

/** The variables in the order of their last conflicts, as a list through which the next decision is found in no time. */
export class DecisionQueue implements Order {
  /** When each was last moved to the front; 0 while it is not in the queue. */
  readonly priorities: Float64Array;
  private readonly older: Int32Array;
  private readonly newer: Int32Array;
  private readonly sorter: Sorter;
  private newest = 0;
  /** All newer variables are assigned. */
  private cursor = 0;
  private clock: Real = 0;

  constructor(size: number, shortList: number) {
    this.priorities = new Float64Array(size);
    this.older = new Int32Array(size);
    this.newer = new Int32Array(size);
    this.sorter = new Sorter(shortList);
  }

  has(variable: number): boolean {
    return this.priorities[variable] > 0;
  }

  moveToFront(variable: number): void {
    const { older, newer, priorities } = this;
    if (variable !== this.newest) {
      if (priorities[variable] > 0) {
        older[newer[variable]] = older[variable];
        newer[older[variable]] = newer[variable];
      }
      older[variable] = this.newest;
      newer[this.newest] = variable;
    }
    priorities[variable] = ++this.clock;
    this.cursor = this.newest = variable;
  }

  remove(variable: number): void {
    this.moveToFront(variable);
    this.priorities[variable] = 0;
    this.cursor = this.newest = this.older[variable];
  }

  /** For when variables have become open while another order was in use. */
  rewind(): void {
    this.cursor = this.newest;
  }

  bump(variables: IntList): void {
    this.sorter.sort(variables, this.priorities);
    for (let at = 0; at < variables.length; at++) this.moveToFront(variables.data[at]);
  }

  release(trail: Int32Array, start: number, end: number): void {
    const { priorities } = this;
    let { cursor } = this;
    if (cursor === this.newest) return;
    for (let at = start; at < end; at++) if (priorities[trail[at] >> 1] > priorities[cursor]) cursor = trail[at] >> 1;
    this.cursor = cursor;
  }

  nextOpen(values: Int8Array): number {
    const { older } = this;
    let variable = this.cursor;
    while (variable !== 0 && values[2 * variable] !== 0) variable = older[variable];
    return (this.cursor = variable);
  }
}
