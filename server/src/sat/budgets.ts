import type { Real } from '../base/real';

/** Every threshold at which the solver takes another path. Tests cut them, so that small formulas take all paths. */
export interface SolverBudgets {
  /** Conflicts between two restarts: at the least in the focused mode, and the unit of the stable mode's sequence. */
  focusedRestart: number;
  stableRestart: number;
  /** The focused mode restarts when the latest glues are so many times the usual ones. */
  restartMargin: Real;
  /** Conflicts of one question before its first change of mode, and before its first new phases. */
  firstMode: number;
  firstRephasing: number;
  /** Conflicts between two reductions: at the least, and for each unit of the root of their number. */
  reduction: Real;
  reductionGrowth: Real;
  /** The work between two reductions, at the least, for each integer of the clauses. */
  reductionWork: Real;
  /** Learnt clauses up to these glues stay for long, and while they are in use. */
  coreGlue: number;
  usefulGlue: number;
  /** How many reasons deep a literal is shown to be redundant. */
  minimizationDepth: number;
  /** The share of the search's work that goes into shortening clauses. */
  vivificationShare: Real;
  /** Conflicts of one question before its first round of elimination, and the work for each integer of the clauses. */
  firstElimination: number;
  eliminationDelay: Real;
  /** A round's work: its share of the search's, and the most. */
  eliminationShare: Real;
  mostEliminationWork: Real;
  /** No variable goes that has more clauses of one sign, or leaves a longer clause, or so many more clauses than it had. */
  mostOccurrences: number;
  longestResolvent: number;
  mostGrowth: number;
  /** Longer lists of variables are sorted by digits. */
  shortList: number;
  /** Activities are scaled down when they pass this. */
  mostActivity: Real;
}

export const SOLVER_BUDGETS: SolverBudgets = {
  focusedRestart: 2,
  stableRestart: 1024,
  restartMargin: 1.1,
  firstMode: 1000,
  firstRephasing: 1000,
  reduction: 1000,
  reductionGrowth: 25,
  reductionWork: 10,
  coreGlue: 2,
  usefulGlue: 6,
  minimizationDepth: 200,
  vivificationShare: 0.2,
  firstElimination: 1000,
  eliminationDelay: 20,
  eliminationShare: 1,
  mostEliminationWork: 40_000_000,
  mostOccurrences: 100,
  longestResolvent: 100,
  mostGrowth: 16,
  shortList: 32,
  mostActivity: 1e100,
};
