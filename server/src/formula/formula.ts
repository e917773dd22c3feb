import type { Problem } from '../base/problem';
import { isOne, type Rational } from '../base/rational';
import { flagsOf } from '../base/variable-list';
import type { Clauses } from './clauses.kernel';
import type { WrittenFeatures } from './feature-model';
import type { Network } from './network';

export interface VariableName {
  name: string;
  /** The name looks like an encoder's, so it does not protect the variable. */
  generated: boolean;
  /** The file itself says so, by `$` or by a name that no user gives. A name like `aux1` is only our guess. */
  isMarked?: boolean;
  /** The first release kept the variable for its name, so a circuit that it pruned still has it. */
  protectedAtFirst: boolean;
  line: number;
}

/** The variables of one or more lines such as `c p show`, ascending. */
export interface Declaration {
  variables: number[];
  lines: number[];
  /** An option gave it, in place of the file's own. */
  isOption?: true;
}

/** Each list has one entry for each weighting. */
export interface VariableWeights {
  positive: Rational[];
  negative: Rational[];
  /** A weight is text of another semiring; the lists hold ones in its place. */
  opaque: boolean;
  lines: number[];
}

export interface Weights {
  /** The length of a weight vector; 1 for plain weights. */
  weightings: number;
  byVariable: Map<number, VariableWeights>;
  /** Those of a variable with no weight line, unless both are 1. */
  unlisted?: VariableWeights;
  /** Later variables are a source's helpers, which weigh 1 whatever the default. */
  lastUnlisted?: number;
  /** Why no weighted count can be given, if none can. */
  unsupported?: Problem;
  /** One for each variable that lacks the probability that others have. `unsupported` is then the first of these. */
  missing?: Problem[];
}

/** What a preprocessor took out: of the weighted count if there are weights, else of the projected one or the only one. */
export interface Factor {
  value: Rational;
  text: string;
  /** Absent if it comes from a sidecar. */
  line?: number;
}

/** Lines count from 1 and columns from 0. A clause ends after its `0`. */
export interface ClausePositions {
  startLines: Int32Array;
  startColumns: Int32Array;
  endLines: Int32Array;
  endColumns: Int32Array;
}

/** The place after a line's last literal. */
export interface LineEnd {
  line: number;
  column: number;
}

/** What the user wrote, where that was no plain CNF. The variables above its own are the helpers of our encoding. */
export interface Source {
  /** A row of `formats/registry.ts`, `cnf` for one with XOR clauses, or `circuit` for one that is to be projected. */
  format: string;
  variableCount: number;
  /** So many of its last variables are defined names: helpers that the user knows of. They are declared auxiliary. */
  definitions?: number;
  /** The line that stands for the file. */
  line: number;
}

export interface WrittenTerms {
  terms: Clauses & { positions: ClausePositions };
}

export interface WrittenInfix {
  /** From line 1, without comments. */
  rows: string[];
}

export interface WrittenGates {
  network: Network;
  /** For each gate of the network, and for each of its assertions. */
  gateLines: Int32Array;
  assertionLines: Int32Array;
}

/** What a source's encoding loses, and an explanation needs to point at the user's own parts. */
export type Written = WrittenTerms | WrittenInfix | WrittenGates | WrittenFeatures;

/** The clauses of a file that has XORs among them. */
export interface Unexpanded extends Clauses {
  readonly positions: ClausePositions;
  readonly isXor: Uint8Array;
  /** For each of the formula's clauses: the one of these that it comes from, and whose position it has. */
  readonly origins: Int32Array;
}

export interface Formula extends Clauses {
  readonly source?: Source;
  readonly unexpanded?: Unexpanded;
  readonly written?: Written;
  /** `repeats` are the later lines that say the header again. */
  readonly header?: { line: number; repeats: number[]; format: string; variableCount: number; clauseCount: number };
  readonly positions: ClausePositions;
  /** Where a closing 0 seems to be forgotten, ascending. */
  readonly missingZeros: LineEnd[];
  readonly names: Map<number, VariableName>;
  readonly weights?: Weights;
  /** The projection: `c p show`, `c ind` or `vp`. */
  readonly shown?: Declaration;
  readonly auxiliary?: Declaration;
  /** The variables whose weight lines are only labels for a compiler. */
  readonly labelled?: Set<number>;
  readonly factor?: Factor;
  /** Only if an option gave it. The weights follow it already. */
  readonly defaultWeight?: '1' | '0.5';
}

/** What a file says about its variables. */
export type Annotations = Pick<Formula, 'names' | 'weights' | 'shown' | 'auxiliary' | 'labelled' | 'factor'>;

/** All that an answer needs beside a circuit. A formula is one, and so is what a sidecar holds of it. */
export type Description = Annotations & Pick<Formula, 'variableCount' | 'source' | 'defaultWeight'>;

/** The variables that the user knows of. */
export function ownVariableCount({ source, variableCount }: Pick<Formula, 'source' | 'variableCount'>): number {
  return source?.variableCount ?? variableCount;
}

/** The same without a source's defined names. Only these take a default weight. */
export function inputCount(description: Pick<Formula, 'source' | 'variableCount'>): number {
  return ownVariableCount(description) - (description.source?.definitions ?? 0);
}

export function isDefinedName(description: Pick<Formula, 'source' | 'variableCount'>, variable: number): boolean {
  return variable > inputCount(description) && variable <= ownVariableCount(description);
}

/** Whether the user wrote clauses, with or without XORs. */
export function isCnf({ source }: Formula): boolean {
  return !source || source.format === 'cnf';
}

/** Only for a feature model. */
export function featureModelOf(formula: Formula | undefined): WrittenFeatures | undefined {
  return formula?.written && 'features' in formula.written ? formula.written : undefined;
}

/** Only for an infix file. */
export function infixOf(formula: Formula | undefined): WrittenInfix | undefined {
  return formula?.written && 'rows' in formula.written ? formula.written : undefined;
}

export function givenName(name: string, line: number): VariableName {
  return { name, generated: false, protectedAtFirst: true, line };
}

export function weightsOf(weights: Weights | undefined, variable: number): VariableWeights | undefined {
  return (
    weights?.byVariable.get(variable) ??
    (variable > (weights?.lastUnlisted ?? Infinity) ? undefined : weights?.unlisted)
  );
}

/** Whether either literal has a weight other than 1. */
export function isWeighted(formula: Description, variable: number): boolean {
  const weights = weightsOf(formula.weights, variable);
  if (!weights) return false;
  return weights.opaque || !weights.positive.every(isOne) || !weights.negative.every(isOne);
}

/** Whether a comment gives the variable a name that does not look generated. */
export function isNamed(formula: Description, variable: number): boolean {
  return formula.names.get(variable)?.generated === false;
}

/** 1 for each variable that the file declares as a helper, if it has a declaration. A projection outranks `auxilliary`. */
export function declaredVariables(formula: Description): Uint8Array | undefined {
  const { variableCount, shown, auxiliary } = formula;
  if (shown)
    return flagsOf(variableCount, shown.variables).map((isShown, variable) => (isShown || variable === 0 ? 0 : 1));
  return auxiliary && flagsOf(variableCount, auxiliary.variables).fill(1, ownVariableCount(formula) + 1);
}

/** 1 for each variable outside the projection, if there is one. */
export function hiddenVariables(formula: Description | undefined): Uint8Array | undefined {
  return formula?.shown && declaredVariables(formula);
}
