// What an engine tells the prover of its choices. It is plain data, and the prover believes none of it: a wrong hint
// costs time, or leaves a circuit unproved.
import type { Clauses } from './clauses.kernel';

/** The variables of a decision diagram, from the top down. */
export interface OrderHint {
  order: Int32Array;
}

/** In `added` and `removed`, the clauses of one variable stand together, each with that variable's literal first. */
export interface Preprocessing {
  /** What was searched: the formula with `added`, without `removed`, and with any implied clauses added or dropped. */
  clauses: Clauses;
  /** The definitions of new variables, inputs before their readers. */
  added: number[][];
  /** The clauses that went with each variable that was assigned, replaced, dropped or eliminated, the earliest first. */
  removed: number[][];
}

export interface RecordHint extends Preprocessing {
  /**
   * An entry for each branch: two numbers that name its component, the decided literal as a circuit node, the numbers of
   * steps and of parts, the steps, and the names of the parts. A step is a literal that follows, though not by unit
   * propagation, or minus a variable whose clauses are dropped. With -1 steps the branch has no model. The root has the
   * name 0, 0 and the literal 0. A later entry replaces an earlier one.
   */
  branches: Int32Array;
}

/** Variables in the order in which they get their values, with a 0 before each step: a place where cases may meet. */
export interface StepsHint {
  steps: Int32Array;
  /** The last steps. The values of the variables that their clauses read say more shortly what is left of those. */
  tables: Int32Array;
  preprocessing?: Preprocessing;
}

export type Hint = (OrderHint | RecordHint | StepsHint) & {
  /** The hint is of the formula in which this clause is replaced by the negations of its literals. */
  negated?: number[];
};
