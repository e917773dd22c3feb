import { checkIn } from '../base/check-in';
import type { IntList } from '../base/int-list.kernel';
import type { Real } from '../base/real';
import { type Cdcl, SAT, UNKNOWN } from '../sat/cdcl.kernel';

/** The kernel's side of a `Budget`, for a function that `Budget.call` calls. That function ends with `settle`. */
export class Tally {
  private work: Real = 0;
  private workBefore: Real = 0;
  private expected: Real = 0;
  private due: Real = 0;
  private bytes: Real = 0;

  spend(work: Real): void {
    this.work += work;
    if (this.work > this.due) this.settle();
  }

  /** So many of a loop's rounds are over. */
  reach(done: number, total: number): void {
    if (done === 0) this.workBefore = this.work;
    else this.expected = this.workBefore + ((this.work - this.workBefore) * total) / done;
  }

  hold(bytes: Real): void {
    if (bytes <= this.bytes) return;
    this.bytes = bytes;
    this.settle();
  }

  settle(): void {
    this.due = checkIn(this.work, this.expected, this.bytes);
  }

  hasModel(solver: Cdcl, assumptions: IntList): boolean {
    let answer = UNKNOWN;
    while (answer === UNKNOWN) {
      const before = solver.work;
      answer = solver.solve(assumptions.data, assumptions.length, this.due - this.work + 1);
      this.spend(10 + solver.work - before);
    }
    return answer === SAT;
  }
}
