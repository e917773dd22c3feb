// The SAT solver beside the search, which knows the whole formula.
import type { IntList } from '../../base/int-list.kernel';
import type { Real } from '../../base/real';
import type { Clauses } from '../../formula/clauses.kernel';
import type { SolverBudgets } from '../../sat/budgets';
import { Cdcl, SAT } from '../../sat/cdcl.kernel';

export class Oracle {
  private readonly solver: Cdcl;
  private readonly firstWork: Real;
  private isModelKnown = false;

  constructor(
    { variableCount, clauseCount, starts, literals }: Clauses,
    budgets: SolverBudgets,
    private readonly questionWork: Real,
  ) {
    this.solver = new Cdcl(variableCount, budgets);
    for (let clause = 0; clause < clauseCount; clause++)
      this.solver.addClause(literals, starts[clause], starts[clause + 1]);
    this.firstWork = this.solver.work;
  }

  get work(): Real {
    return this.solver.work - this.firstWork;
  }

  /** Whether there is a model with the first `count` decisions. */
  ask({ data }: IntList, count: number): number {
    const { solver } = this;
    let shared = 0;
    while (shared < count && this.isTrue(Math.abs(data[shared])) === data[shared] > 0) shared++;
    const answer = this.isModelKnown && shared === count ? SAT : solver.solve(data, count, this.questionWork);
    if (answer === SAT) this.isModelKnown = true;
    return answer;
  }

  /** In the last model. */
  isTrue(variable: number): boolean {
    return this.solver.model[variable] === 1;
  }

  /** Gives the value of each literal, as a circuit node, once the decisions are propagated. They must have a model. */
  valuesUnder({ data, length }: IntList): Int8Array {
    return this.solver.propagateUnder(data, length);
  }
}
