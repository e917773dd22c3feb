/** Every threshold at which the solver takes another path. Tests cut them, so that small formulas take all paths. */
export const SOLVER_BUDGETS = {
  /** Conflicts between two restarts, at the least. */
  restart: 100,
  /** Learnt clauses that are kept at first, and how many more after each reduction. */
  firstReduction: 4000,
  reductionStep: 200,
};
export type SolverBudgets = typeof SOLVER_BUDGETS;
