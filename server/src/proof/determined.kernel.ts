// Which variables the kept ones determine: each whose definition reads only such variables, and each that passes Padoa's
// test, which asks whether two models can agree on all that is known to be determined and differ on it.
import { IntList } from '../base/int-list.kernel';
import type { Clauses } from '../formula/clauses.kernel';
import type { SolverBudgets } from '../sat/budgets';
import { Cdcl } from '../sat/cdcl.kernel';
import type { Cnf } from './cnf.kernel';
import { type Definitions, findDefinitions } from './definitions.kernel';
import { Tally } from './tally.kernel';

/** A variable that has both values under the kept part of the model, or 0. */
export interface Undetermined {
  variable: number;
  model: Uint8Array;
}

/** Two copies of the clauses, which share the variables that were known when they were made. */
class Twins {
  readonly solver: Cdcl;
  private readonly row = new IntList();

  constructor(
    private readonly clauses: Clauses,
    isShared: Uint8Array,
    budgets: SolverBudgets,
  ) {
    const { variableCount, clauseCount, starts, literals } = clauses;
    const solver = (this.solver = new Cdcl(2 * variableCount, budgets));
    const twins = literals.slice();
    for (let clause = 0; clause < clauseCount; clause++) solver.addClause(literals, starts[clause], starts[clause + 1]);
    for (let clause = 0; clause < clauseCount; clause++) {
      let isOwn = false;
      for (let at = starts[clause]; at < starts[clause + 1]; at++) {
        if (isShared[Math.abs(literals[at])] === 1) continue;
        twins[at] += Math.sign(literals[at]) * variableCount;
        isOwn = true;
      }
      if (isOwn) solver.addClause(twins, starts[clause], starts[clause + 1]);
    }
  }

  /** The two copies are alike, so one of the two ways to differ stands for both. */
  canDiffer(variable: number, tally: Tally): boolean {
    return tally.hasModel(this.solver, this.opposed(variable));
  }

  equate(variable: number): void {
    this.solver.addClause(this.opposed(variable).data, 0, 2);
    this.solver.addClause(this.opposed(-variable).data, 0, 2);
  }

  /** The literal, and the negation of its twin. */
  private opposed(literal: number): IntList {
    this.row.length = 0;
    this.row.pushPair(literal, -literal - Math.sign(literal) * this.clauses.variableCount);
    return this.row;
  }
}

function readsOnlyKnown(clauses: Clauses, definitions: Definitions, index: number, isKnown: Uint8Array): boolean {
  const { starts, literals } = clauses;
  for (let own = definitions.starts[index]; own < definitions.starts[index + 1]; own++) {
    const clause = definitions.clauses[own];
    for (let at = starts[clause]; at < starts[clause + 1]; at++)
      if (isKnown[Math.abs(literals[at])] === 0 && Math.abs(literals[at]) !== definitions.variables[index])
        return false;
  }
  return definitions.starts[index] < definitions.starts[index + 1];
}

/** The first of the `wanted` variables that the kept ones do not determine. */
export function undetermined(cnf: Cnf, wanted: Uint8Array, budgets: SolverBudgets): Undetermined {
  const { clauses } = cnf;
  const tally = new Tally();
  const definitions = findDefinitions(cnf, new Int32Array(0), tally);
  const isKnown = cnf.kept.slice();
  let [asked, inputCount] = [0, 0];
  for (let index = 0; index < definitions.variables.length; index++)
    if (definitions.starts[index] === definitions.starts[index + 1]) inputCount += wanted[definitions.variables[index]];
  let twins: Twins | undefined = undefined;
  for (let index = 0; index < definitions.variables.length; index++) {
    const variable = definitions.variables[index];
    if (!readsOnlyKnown(clauses, definitions, index, isKnown)) {
      if (wanted[variable] === 0) continue;
      if (!twins) {
        tally.spend(6 * clauses.literals.length + 8 * clauses.variableCount);
        twins = new Twins(clauses, isKnown, budgets);
      }
      tally.reach(asked++, inputCount);
      if (twins.canDiffer(variable, tally)) return { variable, model: twins.solver.model };
    }
    isKnown[variable] = 1;
    if (twins) twins.equate(variable);
  }
  tally.settle();
  return { variable: 0, model: new Uint8Array(0) };
}
