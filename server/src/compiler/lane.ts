import { Circuit } from '../circuit/circuit';
import type { Clauses } from '../formula/clauses';
import type { Hint } from '../formula/hints';
import type { Budgets } from './budgets';
import { Meter, OutOfMemory, type Task } from './meter';

export const ENGINES = ['search', 'diagram', 'tree'] as const;
export type Engine = (typeof ENGINES)[number];

/** What is to be compiled. Plain data, so that it can cross to a thread. */
export interface Assignment {
  clauses: Clauses;
  roles: Uint8Array;
  /** In a lane's first circuit, every OR is to be a decision on a kept variable. */
  decidesOnlyKept?: boolean;
}

export type Offer = (engine: Engine, circuit: Circuit, hint?: Hint) => void;

/** A lane offers ever smaller circuits. What it does never depends on the other lane, or on when it will be stopped. */
export type Course = (assignment: Assignment, meter: Meter, offer: Offer) => Task<void>;

export interface Candidate {
  engine: Engine;
  circuit: Circuit;
  /** How the prover can make it again. Only a lane's first has one. */
  hint?: Hint;
  /** The lane's work when it was found. */
  work: number;
}

export interface LaneState {
  work: number;
  isOver: boolean;
  wasShortOfMemory: boolean;
  candidates: Candidate[];
}

/** Runs a course one slice at a time. */
export class Lane implements LaneState {
  isOver = false;
  readonly candidates: Candidate[] = [];
  readonly meter: Meter;
  private readonly task: Task<void>;

  constructor(course: Course, assignment: Assignment, mostBytes: number, budgets: Budgets, moreBytes?: () => number) {
    const meter = (this.meter = new Meter(mostBytes, budgets, moreBytes));
    this.task = course(assignment, meter, (engine, circuit, hint) =>
      this.candidates.push({ engine, circuit, hint, work: meter.work }),
    );
  }

  get work(): number {
    return this.meter.work;
  }

  get wasShortOfMemory(): boolean {
    return this.meter.wasShortOfMemory;
  }

  step(): void {
    try {
      this.isOver = this.task.next().done === true;
    } catch (thrown) {
      if (!(thrown instanceof OutOfMemory)) throw thrown;
      this.isOver = this.meter.wasShortOfMemory = true;
    }
  }
}
