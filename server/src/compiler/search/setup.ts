// All that a search starts from, as plain data that can cross into the kernel.
import type { Real } from '../../base/real';
import { variablesWhere } from '../../base/variable-list';
import type { Clauses } from '../../formula/clauses.kernel';
import { SOLVER_BUDGETS, type SolverBudgets } from '../../sat/budgets';
import { gateOwners } from '../gate-owners';
import type { Simplified } from '../preprocess/simplify';
import type { Branching } from './branching.kernel';

/** Those of `BUDGETS` that the search reads. */
export interface SearchBudgets {
  widestListed: number;
  bundledEdges: Real;
  widestAnd: number;
  compared: Real;
  solverStart: Real;
  solverCall: Real;
  lemmas: Real;
  waitingLemmas: number;
  recorded: Real;
}

export interface Setup {
  clauses: Clauses;
  owners: Int32Array;
  roles: Uint8Array;
  units: Int32Array;
  twins: Int32Array;
  /** The variables that are not gone, by their priority. */
  ranked: Int32Array;
  /** Of the circuit. */
  variableCount: number;
  branching: Branching;
  budgets: SearchBudgets;
  solverBudgets: SolverBudgets;
}

export function setUp(
  { clauses, roles, units, twins, isGone }: Simplified,
  variableCount: number,
  branching: Branching,
  budgets: SearchBudgets,
): Setup {
  const { priorities } = branching;
  const ranked = variablesWhere(roles.length - 1, (variable) => !isGone[variable]);
  return {
    clauses,
    owners: gateOwners(clauses, roles),
    roles,
    units: Int32Array.from(units),
    twins: Int32Array.from(twins),
    ranked: Int32Array.from(ranked.sort((a, b) => priorities[b] - priorities[a] || a - b)),
    variableCount,
    branching,
    budgets,
    solverBudgets: SOLVER_BUDGETS,
  };
}
