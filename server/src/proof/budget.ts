// Running out of work or memory only ever ends a route with no verdict, so no proof depends on anything here.
import { withListener } from '../base/check-in';
import { callInKernel } from '../base/kernel';
import { Solver } from '../sat/solver';
import { Unproved } from './claim';

const SLICE = 2_000_000;

/** A call ends early once it has had this share of its budget, if it expects to need so many times the whole. */
const [TRIAL_SHARE, HOPELESS] = [0.1, 1.5];
/** Little input can mean much work, so none counts as too small for the kernel. */
const LEAST_ENTRIES = 1000;

export class OutOfWork extends Unproved {}

/** A unit is meant to take about ten nanoseconds, and is the same on every machine. */
export class Budget {
  spent = 0;
  private reportAt = 0;

  /** `report` is called several times a second, and may throw to end the work. */
  constructor(
    readonly mostWork: number,
    private readonly mostBytes = Infinity,
    readonly report: () => void = () => {},
  ) {}

  /** Where the work is known beforehand, this comes first, so that a hopeless step is never begun. */
  spend(work: number): void {
    if (this.spent + work > this.mostWork) throw new OutOfWork('the proof ran out of its budget');
    if ((this.spent += work) < this.reportAt) return;
    this.reportAt = this.spent + SLICE;
    this.report();
  }

  hold(bytes: number): void {
    if (bytes >= this.mostBytes) throw new Unproved('the proof needs more memory than the limit allows');
  }

  /** As `callInKernel`, for a function that counts its work on a `Tally`. */
  call<Values extends unknown[], Result>(
    name: string,
    plain: (...values: Values) => Result,
    entries: number,
    ...values: Values
  ): Result {
    const before = this.spent;
    const allowed = this.mostWork - before;
    const listener = (work: number, expected: number, bytes: number): number => {
      this.hold(bytes);
      this.spend(before + work - this.spent);
      if (work > TRIAL_SHARE * allowed && expected > HOPELESS * allowed)
        throw new OutOfWork('the proof would run out of its budget');
      return Math.min(work + Math.min(SLICE, allowed / 16), allowed);
    };
    return withListener(listener, () => callInKernel(name, plain, Math.max(entries, LEAST_ENTRIES), ...values));
  }

  solverFor(variableCount: number, clauses: number[][]): Solver {
    this.spend(clauses.reduce((work, clause) => work + 6 * clause.length, 4 * variableCount));
    const solver = new Solver(variableCount);
    for (const clause of clauses) solver.addClause(clause);
    return solver;
  }

  hasModel(solver: Solver, assumptions: ArrayLike<number> = []): boolean {
    for (let slice = SLICE; ; slice = Math.min(2 * slice, 16 * SLICE)) {
      const before = solver.work;
      const answer = solver.solve(assumptions, Math.min(slice, this.mostWork - this.spent + 1));
      this.spend(10 + solver.work - before);
      if (answer !== 'unknown') return answer === 'sat';
    }
  }
}
