// Which literals some model has, by the solver alone: for a formula that is too hard to count.
import { literalNode } from '../../base/literals.kernel';
import type { Answer, Solver } from '../../sat/solver';
import { lazy } from '../lazy';

/** For one call of the solver, on top of what a model takes with no conflict. A hover may wait for a few. */
const WORK = 1_000_000;
const WORK_PER_VARIABLE = 50;
/** Unasked, all variables together get so much. */
const MOST_WORK = 400_000_000;

export class Backbone {
  readonly hasModel = lazy(() => truthOf(this.solve(this.evidence)));
  /** By the literals' nodes. */
  private readonly answers: (Answer | undefined)[];
  private spent = 0;
  private next = 1;

  /** Several may share a solver, since each only makes assumptions. */
  constructor(
    private readonly solver: Solver,
    private readonly variableCount: number,
    private readonly evidence: number[],
  ) {
    this.answers = new Array(2 * variableCount + 2);
  }

  /** Whether a model has the literal and the evidence on all other variables, as far as that has been found out. */
  known(literal: number): boolean | undefined {
    return truthOf(this.answers[literalNode(literal)]);
  }

  /** The same, with a try if there has been none. */
  probe(literal: number): boolean | undefined {
    if (this.answers[literalNode(literal)]) return this.known(literal);
    const others = this.evidence.filter((given) => Math.abs(given) !== Math.abs(literal));
    return truthOf((this.answers[literalNode(literal)] = this.solve([...others, literal])));
  }

  /** Probes one variable after the other until the time is up, and says whether any are left to try. */
  advance(deadline: number, probeVariable: (variable: number) => void): boolean {
    const hasMore = (): boolean => this.next <= this.variableCount && this.spent < MOST_WORK;
    if (!this.hasModel()) return false;
    while (hasMore() && performance.now() < deadline) probeVariable(this.next++);
    return hasMore();
  }

  /** A literal for each variable. */
  model(): number[] | undefined {
    return this.solve(this.evidence) === 'sat' ? this.lastModel() : undefined;
  }

  private lastModel(): number[] {
    return Array.from(
      { length: this.variableCount },
      (_, index) => (this.solver.isTrue(index + 1) ? 1 : -1) * (index + 1),
    );
  }

  private solve(assumptions: number[]): Answer {
    const { solver, answers } = this;
    if (solver.isRefutedAtOnce(assumptions)) return 'unsat';
    // One model then settles as many literals as it can.
    for (let variable = 1; variable <= this.variableCount; variable++) {
      if (!answers[2 * variable] !== !answers[2 * variable + 1])
        solver.prefer(answers[2 * variable] ? -variable : variable);
    }
    const before = solver.work;
    const answer = solver.solve(assumptions, WORK + WORK_PER_VARIABLE * solver.variableCount);
    this.spent += solver.work - before;
    const agrees = answer === 'sat' && this.evidence.every((given) => solver.isTrue(Math.abs(given)) === given > 0);
    if (agrees) for (const literal of this.lastModel()) answers[literalNode(literal)] = 'sat';
    return answer;
  }
}

function truthOf(answer: Answer | undefined): boolean | undefined {
  return answer === 'sat' || (answer === 'unsat' ? false : undefined);
}
