// The solver as the rest of the project asks it. It runs in the kernel, so clauses go over in batches.
import { IntList } from '../base/int-list.kernel';
import { createInKernel } from '../base/kernel';
import type { Random } from '../base/random.kernel';
import { SOLVER_BUDGETS, type SolverBudgets } from './budgets';
import { Cdcl, SAT } from './cdcl.kernel';

const ANSWERS = ['unsat', 'sat', 'unknown'] as const;
export type Answer = (typeof ANSWERS)[number];

/** Literals are signed as in DIMACS. */
export class Solver {
  /** 1 for each variable that is true in the last model. */
  model: Uint8Array;
  private lazyCore: Cdcl | undefined;
  /** Clauses that the core lacks, each ending in 0. */
  private pending = new IntList();

  constructor(
    readonly variableCount: number,
    private readonly budgets: SolverBudgets = SOLVER_BUDGETS,
  ) {
    this.model = new Uint8Array(variableCount + 1);
  }

  private get core(): Cdcl {
    const { pending, variableCount, budgets } = this;
    const core = (this.lazyCore ??= createInKernel('Cdcl', Cdcl, pending.length, variableCount, budgets));
    if (pending.length === 0) return core;
    this.pending = new IntList();
    core.addClauses(pending.view());
    return core;
  }

  /** Clause visits and assignments so far: a measure of time that is the same on every machine. */
  get work(): number {
    return this.core.work;
  }

  get conflicts(): number {
    return this.core.conflicts;
  }

  /** The literals may repeat or clash. */
  addClause(literals: ArrayLike<number>, start = 0, end = literals.length): void {
    const { pending } = this;
    let to = pending.extend(end - start + 1);
    const { data } = pending;
    for (let at = start; at < end; at++) data[to++] = literals[at];
    data[to] = 0;
  }

  /** Gives up after about `workBudget` more work. */
  solve(assumptions: ArrayLike<number>, workBudget: number): Answer {
    const { core } = this;
    const answer = core.solve(Int32Array.from(assumptions), assumptions.length, workBudget);
    if (answer === SAT) this.model = core.model;
    return ANSWERS[answer];
  }

  /** In the last model. */
  isTrue(variable: number): boolean {
    return this.model[variable] === 1;
  }

  /** Straight after the answer `unsat`: those of the assumptions that it rests on. */
  failedAssumptions(): number[] {
    const { core } = this;
    return Array.from({ length: core.findFailed() }, (_, index) => core.failedAssumption(index));
  }

  /** Whether propagation alone refutes the assumptions. That is far cheaper than a model. */
  isRefutedAtOnce(assumptions: ArrayLike<number>): boolean {
    return this.core.isRefutedAtOnce(Int32Array.from(assumptions));
  }

  /** Also shuffles the decisions, so that the next model is unlike the last. */
  randomizePhases(random: Random): void {
    this.core.randomizePhases(random.bits());
  }

  /** The next decisions try this literal first. */
  prefer(literal: number): void {
    this.core.prefer(literal);
  }
}
