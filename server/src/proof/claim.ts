// What is to be proved, and what can come of trying.
import { callInKernel } from '../base/kernel';
import type { Circuit } from '../circuit/circuit.kernel';
import type { Clauses } from '../formula/clauses.kernel';
import { type Cnf, tidied } from './cnf.kernel';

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

export function listed({ clauseCount, starts, literals }: Clauses): number[][] {
  const clauses: number[][] = [];
  for (let index = 0; index < clauseCount; index++) {
    const clause: number[] = [];
    for (let at = starts[index]; at < starts[index + 1]; at++) clause.push(literals[at]);
    clauses.push(clause);
  }
  return clauses;
}

export function flattened(variableCount: number, clauses: number[][]): Clauses {
  const starts = new Int32Array(clauses.length + 1);
  for (let index = 0; index < clauses.length; index++) starts[index + 1] = starts[index] + clauses[index].length;
  const literals = new Int32Array(starts[clauses.length]);
  for (let index = 0; index < clauses.length; index++) literals.set(clauses[index], starts[index]);
  return { variableCount, clauseCount: clauses.length, starts, literals };
}

export function cnfOf({ formula, forgotten }: Pick<Claim, 'formula' | 'forgotten'>): Cnf {
  const kept = new Uint8Array(formula.variableCount + 1);
  for (let variable = 1; variable < kept.length; variable++) kept[variable] = forgotten[variable] ? 0 : 1;
  return { clauses: callInKernel('tidied', tidied, formula.literals.length, formula), kept };
}

/** The kept literals of an assignment. */
export function keptLiterals({ kept }: Cnf, isTrue: (variable: number) => boolean): number[] {
  const variables = Array.from(kept.keys()).filter((variable) => kept[variable]);
  return variables.map((variable) => (isTrue(variable) ? variable : -variable));
}
