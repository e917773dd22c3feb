import type { Circuit } from '../circuit/circuit.kernel';
import type { Clauses } from '../formula/clauses.kernel';
import type { Hint } from '../formula/hints';
import { type Budgets, BUDGETS } from './budgets';

export const ENGINES = ['search', 'diagram', 'tree', 'frontier'] as const;
export type Engine = (typeof ENGINES)[number];

/** What is to be compiled. Plain data, so that it can cross to a thread. */
export interface Assignment {
  clauses: Clauses;
  roles: Uint8Array;
  /** In a strategy's first circuit, every OR is to be a decision on a kept variable. */
  decidesOnlyKept?: boolean;
  /** From the top down and up to the first circuit, as other compilers do it. */
  isPlain?: boolean;
}

/** An engine's work, which pauses now and then. What it does never depends on when it will be stopped. */
export type Task<Result> = Generator<undefined, Result, undefined>;

/** The hint tells the prover how to make the circuit again. Only a strategy's first circuit has one. */
export type Offer = (engine: Engine, circuit: Circuit, hint?: Hint) => void;

/** An engine needs more than its share of the memory, and drops out. */
export class OutOfMemory extends Error {}

/** Counts a task's work, which is the same on every machine, and bounds its memory. */
export class Meter {
  work = 0;
  /** For the display of progress. */
  size = 0;
  width = 0;
  wasShortOfMemory = false;
  private pauseAt = 0;

  constructor(
    public mostBytes: number,
    readonly budgets: Budgets = BUDGETS,
  ) {
    this.isDue();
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

  /** One slice of a task. Gives whether that is over, which running out of memory is one way to be. */
  step(task: Task<void>): boolean {
    try {
      return task.next().done === true;
    } catch (thrown) {
      if (!(thrown instanceof OutOfMemory)) throw thrown;
      return (this.wasShortOfMemory = true);
    }
  }
}

/** The kernel has no generators, so its engines count their own work, and pause once that passes a limit. */
export function* metered(
  engine: { work: number; advance(workLimit: number): boolean },
  meter: Meter,
  { charged = 0, afterSlice = (): void => {} } = {},
): Task<void> {
  for (let isOver = false; !isOver; charged = engine.work) {
    isOver = engine.advance(engine.work + meter.budgets.slice);
    afterSlice();
    meter.work += engine.work - charged;
    if (meter.isDue()) yield;
  }
}
