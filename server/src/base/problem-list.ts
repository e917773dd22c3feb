import { error, isError, type Problem } from './problem';

const MOST_LISTED = 400;

/** Collects problems up to a bound, so that a file of nothing but faults takes no more memory than a good one. */
export class ProblemList {
  private readonly listed: Problem[] = [];
  private unlistedErrors = 0;

  add(problem: Problem): void {
    if (this.listed.length < MOST_LISTED) this.listed.push(problem);
    else if (isError(problem)) this.unlistedErrors++;
  }

  get isFull(): boolean {
    return this.listed.length === MOST_LISTED;
  }

  /** In the order of their lines. */
  toArray(): Problem[] {
    const sorted = this.listed.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0));
    if (this.unlistedErrors === 0) return sorted;
    return [...sorted, error(sorted[sorted.length - 1].code, `${this.unlistedErrors} more errors are not listed`)];
  }
}
