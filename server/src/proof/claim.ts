// What is to be proved, and what can come of trying.
import type { Circuit } from '../circuit/circuit.kernel';
import type { Clauses } from '../formula/clauses.kernel';

/**
 * With its forgotten literals taken as true, the circuit is decomposable and deterministic, and has just those
 * assignments to the kept variables that extend to a model of the formula. Read as they stand, those literals rule out
 * no model of the formula.
 */
export interface Claim {
  circuit: Circuit;
  formula: Clauses;
  /** 1 for each variable that is not kept. */
  forgotten: Uint8Array;
  /** Unless it is, the claim is also that each assignment extends in only one way, so that both have the same count. */
  isProjection: boolean;
  /** Of a projection: 1 for each forgotten variable that the kept ones determine all the same. */
  determined?: Uint8Array;
}

export type Flaw = 'not-decomposable' | 'overlap' | 'missing-model' | 'extra-model' | 'not-defined';

/** The claim is false. */
export class Refuted extends Error {
  constructor(
    readonly flaw: Flaw,
    /** A literal for each kept variable; none for a circuit that is not decomposable. */
    readonly assignment: number[],
    /** The one that two operands share, or that has both values under the assignment. */
    readonly variable?: number,
  ) {
    super(flaw);
  }
}

/** This route does not show the claim. The message says why. */
export class Unproved extends Error {}

/** Each clause has its variables ascending and once. Those above the claim's are helpers, which are not kept. */
export interface Cnf {
  variableCount: number;
  clauses: number[][];
  isKept(variable: number): boolean;
}

/** Leaves out the clauses that have both signs of a variable. */
export function tidied(clauses: number[][]): number[][] {
  return clauses
    .map((clause) => clause.toSorted((a, b) => Math.abs(a) - Math.abs(b) || a - b))
    .filter((clause) => clause.every((literal, at) => at === 0 || literal !== -clause[at - 1]))
    .map((clause) => clause.filter((literal, at) => at === 0 || literal !== clause[at - 1]));
}

export function listed({ clauseCount, starts, literals }: Clauses): number[][] {
  const clauses: number[][] = [];
  for (let index = 0; index < clauseCount; index++) {
    const clause: number[] = [];
    for (let at = starts[index]; at < starts[index + 1]; at++) clause.push(literals[at]);
    clauses.push(clause);
  }
  return clauses;
}

export function cnfOf({ formula, forgotten }: Pick<Claim, 'formula' | 'forgotten'>, clauses = listed(formula)): Cnf {
  const { variableCount } = formula;
  const isKept = (variable: number): boolean => variable <= variableCount && !forgotten[variable];
  return { variableCount, clauses: tidied(clauses), isKept };
}

/** The kept literals of an assignment. */
export function keptLiterals({ variableCount, isKept }: Cnf, isTrue: (variable: number) => boolean): number[] {
  const variables = Array.from({ length: variableCount }, (_, at) => at + 1).filter(isKept);
  return variables.map((variable) => (isTrue(variable) ? variable : -variable));
}
