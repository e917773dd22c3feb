import { IntList } from '../../../base/int-list.kernel';
import { multimapOf } from '../../../base/multimap.kernel';
import type { Clauses } from '../../../formula/clauses.kernel';

/** Values for all variables. It counts each clause's true literals, so that no flip has to read a long clause. */
export class Assignment {
  private model: Uint8Array = new Uint8Array(0);
  private readonly trueCounts: Int32Array;
  /** For each variable: twice the clause of each of its literals, plus 1 for a negative one. */
  private readonly uses: { starts: Int32Array; values: Int32Array };

  constructor({ variableCount, clauseCount, starts, literals }: Clauses) {
    const pairs = new IntList();
    for (let clause = 0; clause < clauseCount; clause++) {
      for (let at = starts[clause]; at < starts[clause + 1]; at++)
        pairs.pushPair(Math.abs(literals[at]), 2 * clause + Number(literals[at] < 0));
    }
    this.uses = multimapOf(variableCount + 1, pairs);
    this.trueCounts = new Int32Array(clauseCount);
  }

  /** Flips will change `model`. */
  adopt(model: Uint8Array): void {
    const { starts, values } = this.uses;
    this.model = model;
    this.trueCounts.fill(0);
    for (let variable = 1; variable + 1 < starts.length; variable++) {
      for (let at = starts[variable]; at < starts[variable + 1]; at++)
        this.trueCounts[values[at] >> 1] += model[variable] ^ (values[at] & 1);
    }
  }

  flip(variable: number): void {
    const value = (this.model[variable] ^= 1);
    for (const use of this.usesOf(variable)) this.trueCounts[use >> 1] += value ^ (use & 1) ? 1 : -1;
  }

  satisfies(clause: number): boolean {
    return this.trueCounts[clause] > 0;
  }

  clausesWith(variable: number): Int32Array {
    return this.usesOf(variable).map((use) => use >> 1);
  }

  private usesOf(variable: number): Int32Array {
    const { starts, values } = this.uses;
    return values.subarray(starts[variable], starts[variable + 1]);
  }
}
