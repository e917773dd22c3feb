// When the search pauses to forget, shorten and eliminate, and how much work each may take.
import { IntList } from '../base/int-list.kernel';
import type { Real } from '../base/real';
import type { Analysis } from './analysis.kernel';
import type { SolverBudgets } from './budgets';
import { NEEDED } from './clause-store.kernel';
import { Eliminated, Elimination } from './elimination.kernel';
import { NONE } from './literals.kernel';
import type { Propagator } from './propagator.kernel';
import { forgetLearnt } from './reduction.kernel';
import type { Strategy } from './strategy.kernel';
import { Vivification } from './vivification.kernel';

export class Upkeep {
  eliminated = new Eliminated();
  /** A caller who has needed the variables back will do so again. */
  private mayEliminate = true;
  private readonly vivification: Vivification;
  private readonly scratch = new IntList();
  private reduceAt: Real;
  /** The work at the end of the last reduction, and of the last round of elimination. */
  private reducedAt: Real = 0;
  private eliminatedAt: Real = 0;
  private rounds = 0;
  private eliminateAt: number;
  private growth = 0;

  constructor(
    private readonly state: Propagator,
    analysis: Analysis,
    private readonly strategy: Strategy,
    private readonly budgets: SolverBudgets,
  ) {
    this.vivification = new Vivification(state, analysis);
    this.reduceAt = budgets.reduction;
    this.eliminateAt = budgets.firstElimination;
  }

  /** With all propagated. Gives whether it did anything; the solver is then at level 0. */
  runIfDue(conflicts: number, hasAssumptions: boolean): boolean {
    const { state, strategy, budgets } = this;
    if (conflicts >= this.reduceAt && state.work - this.reducedAt >= budgets.reductionWork * state.clauses.end)
      this.reduce(conflicts);
    else if (strategy.conflicts < this.eliminateAt || hasAssumptions || !this.mayEliminate) return false;
    else if (this.workSinceElimination < budgets.eliminationDelay * state.clauses.end) return false;
    else this.eliminate();
    return true;
  }

  /** Brings back the eliminated variables with their clauses. */
  restore(): void {
    const { state, strategy, eliminated } = this;
    if (eliminated.isEmpty) return;
    strategy.backtrack(0);
    const { data, length } = eliminated.stack;
    for (let end = length - 1; end > 0; end -= data[end] + 1) {
      const start = end - data[end];
      if (!strategy.queue.has(data[start] >> 1)) strategy.queue.moveToFront(data[start] >> 1);
      const clause = state.admit(data, start, data[end], NEEDED);
      if (clause !== NONE) state.clauses.watch(clause);
      state.work += 2 * data[end];
    }
    this.eliminated = new Eliminated();
    this.mayEliminate = false;
  }

  private get workSinceElimination(): Real {
    return this.state.work - Math.max(this.eliminatedAt, this.strategy.firstWork);
  }

  private reduce(conflicts: number): void {
    const { state, strategy, budgets } = this;
    strategy.backtrack(0);
    forgetLearnt(state.clauses, budgets, this.scratch);
    // Many short questions gain too little from it.
    const searched = state.work - Math.max(this.reducedAt, strategy.firstWork);
    if (strategy.conflicts >= budgets.reduction)
      this.vivification.run(budgets.usefulGlue, budgets.vivificationShare * searched);
    state.collect();
    this.reducedAt = state.work;
    this.reduceAt = conflicts + Math.max(budgets.reduction, Math.ceil(budgets.reductionGrowth * Math.sqrt(conflicts)));
  }

  private eliminate(): void {
    const { state, strategy, budgets } = this;
    const allowed = Math.min(budgets.eliminationShare * this.workSinceElimination, budgets.mostEliminationWork);
    strategy.backtrack(0);
    state.collect();
    const round = new Elimination(state, this.eliminated, budgets);
    if (round.run(this.growth, state.work + allowed)) this.growth = Math.min(2 * this.growth || 1, budgets.mostGrowth);
    state.collect();
    for (let at = 0; at < round.gone.length; at++) strategy.queue.remove(round.gone.data[at]);
    strategy.refill();
    this.eliminatedAt = state.work;
    this.eliminateAt = strategy.conflicts + budgets.firstElimination * (++this.rounds + 1);
  }
}
