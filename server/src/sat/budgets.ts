/** Every threshold at which the solver takes another path. Tests cut them, so that small formulas take all paths. */
export const SOLVER_BUDGETS = {
  /** Conflicts between two restarts: at the least in the focused mode, and the unit of the stable mode's sequence. */
  focusedRestart: 2,
  stableRestart: 1024,
  /** The focused mode restarts when the latest glues are so many times the usual ones. */
  restartMargin: 1.1,
  /** Conflicts of one question before its first change of mode, and before its first new phases. */
  firstMode: 1000,
  firstRephasing: 1000,
  /** Conflicts between two reductions: at the least, and for each unit of the root of their number. */
  reduction: 1000,
  reductionGrowth: 25,
  /** The work between two reductions, at the least, for each integer of the clauses. */
  reductionWork: 10,
  /** Learnt clauses up to these glues stay for long, and while they are in use. */
  coreGlue: 2,
  usefulGlue: 6,
  /** How many reasons deep a literal is shown to be redundant. */
  minimizationDepth: 200,
  /** The share of the search's work that goes into shortening clauses. */
  vivificationShare: 0.2,
  /** Conflicts of one question before its first round of elimination, and the work for each integer of the clauses. */
  firstElimination: 1000,
  eliminationDelay: 20,
  /** A round's work: its share of the search's, and the most. */
  eliminationShare: 1,
  mostEliminationWork: 40_000_000,
  /** No variable goes that has more clauses of one sign, or leaves a longer clause, or so many more clauses than it had. */
  mostOccurrences: 100,
  longestResolvent: 100,
  mostGrowth: 16,
  /** Longer lists of variables are sorted by digits. */
  shortList: 32,
  /** Activities are scaled down when they pass this. */
  mostActivity: 1e100,
};
export type SolverBudgets = typeof SOLVER_BUDGETS;
