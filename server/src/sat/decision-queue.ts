/** The variables in the order of their last conflicts, as a list through which the next decision is found in no time. */
export class DecisionQueue {
  /** For each variable: when it was last moved to the front; 0 while it is not in the queue. */
  readonly stamps: Float64Array;
  private readonly older: Int32Array;
  private readonly newer: Int32Array;
  private newest = 0;
  /** All newer variables are assigned. */
  private cursor = 0;
  private clock = 0;

  constructor(size: number) {
    this.stamps = new Float64Array(size);
    this.older = new Int32Array(size);
    this.newer = new Int32Array(size);
  }

  moveToFront(variable: number): void {
    const { older, newer, stamps } = this;
    if (variable !== this.newest) {
      if (stamps[variable] > 0) {
        older[newer[variable]] = older[variable];
        newer[older[variable]] = newer[variable];
      }
      older[variable] = this.newest;
      newer[this.newest] = variable;
    }
    stamps[variable] = ++this.clock;
    this.cursor = this.newest = variable;
  }

  noteUnassigned(variable: number): void {
    if (this.stamps[variable] > this.stamps[this.cursor]) this.cursor = variable;
  }

  /** 0 if all are assigned. `values` are by literal. */
  nextOpen(values: Int8Array): number {
    let variable = this.cursor;
    while (variable !== 0 && values[2 * variable] !== 0) variable = this.older[variable];
    return (this.cursor = variable);
  }
}
