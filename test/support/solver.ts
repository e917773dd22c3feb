import type { SolverBudgets } from '../../server/src/sat/budgets';

/** Budgets with which a formula of a dozen variables takes every path of the solver. */
export function cutSolverBudgets(random): SolverBudgets {
  return { restart: 1 + random.below(4), firstReduction: 1 + random.below(6), reductionStep: 1 + random.below(2) };
}
