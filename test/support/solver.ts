import type { SolverBudgets } from '../../server/src/sat/budgets';

/** Budgets with which a formula of a dozen variables takes every path of the solver. */
export function cutSolverBudgets(random): SolverBudgets {
  const oneOf = (...values) => values[random.below(values.length)];
  return {
    focusedRestart: oneOf(1, 2, 5),
    stableRestart: oneOf(1, 3),
    restartMargin: oneOf(0, 1.1),
    firstMode: oneOf(1, 2, 10),
    firstRephasing: oneOf(1, 3),
    reduction: oneOf(1, 2, 6),
    reductionGrowth: oneOf(1, 2),
    reductionWork: oneOf(0, 0.1),
    coreGlue: oneOf(0, 1, 2),
    usefulGlue: oneOf(2, 6),
    minimizationDepth: oneOf(0, 1, 200),
    vivificationShare: oneOf(0, 1, 100),
    firstElimination: oneOf(1, 1, 4, 20),
    eliminationDelay: 0,
    eliminationShare: oneOf(10, 1000, 1000),
    mostEliminationWork: oneOf(1000, Infinity, Infinity),
    mostOccurrences: oneOf(1, 4, 100, 100),
    longestResolvent: oneOf(3, 100),
    mostGrowth: oneOf(0, 16),
    shortList: oneOf(1, 32),
    mostActivity: oneOf(1.2, 1e100),
  };
}
