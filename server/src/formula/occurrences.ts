import type { Clauses } from './clauses.kernel';

/** For each variable, the clauses that mention it: ascending, each once. */
export class Occurrences {
  private readonly starts: Int32Array;
  private readonly clauses: Int32Array;

  constructor({ variableCount, clauseCount, starts, literals }: Clauses) {
    const lastClauses = new Int32Array(variableCount + 1);
    const visit = (record: (variable: number, clause: number) => void): void => {
      lastClauses.fill(-1);
      for (let clause = 0; clause < clauseCount; clause++) {
        for (let at = starts[clause]; at < starts[clause + 1]; at++) {
          const variable = Math.abs(literals[at]);
          if (lastClauses[variable] !== clause) record(variable, (lastClauses[variable] = clause));
        }
      }
    };
    this.starts = new Int32Array(variableCount + 3);
    visit((variable) => this.starts[variable + 2]++);
    for (let index = 2; index < this.starts.length; index++) this.starts[index] += this.starts[index - 1];
    this.clauses = new Int32Array(this.starts[variableCount + 2]);
    visit((variable, clause) => (this.clauses[this.starts[variable + 1]++] = clause));
  }

  of(variable: number): Int32Array {
    return this.clauses.subarray(this.starts[variable], this.starts[variable + 1]);
  }

  count(variable: number): number {
    return this.starts[variable + 1] - this.starts[variable];
  }
}
