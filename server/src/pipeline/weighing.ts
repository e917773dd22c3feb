// The weights that an answer uses. A circuit cannot weigh a variable that it has forgotten.
import { error, type Problem, Refusal, warning } from '../base/problem';
import { areEqual, ONE, type Rational, times } from '../base/rational';
import { nameVariables, variablesWhere } from '../base/variable-list';
import { hiddenVariables, isWeighted, type Weights, weightsOf } from '../formula/formula';
import { type Described, descriptionOf } from './description';
import type { ReadCircuit } from './input';

type Weighed = Described & { problems: Problem[] } & Pick<ReadCircuit, 'formulaName' | 'sidecar' | 'sidecarName'>;

export interface Weighing {
  /** A variable that is absent or outside the projection weighs 1 here. */
  weights?: Weights;
  /** Of the weighted count: a preprocessor's, and the weights of forgotten variables whose value does not matter. */
  factor: Rational;
  /** The variables whose weights the formula's own answers leave out too. */
  ignored: number[];
  /** The forgotten variables whose weights those answers would use. */
  lost: number[];
}

export function inFormula(input: Weighed, problem: Problem): Problem {
  return { ...problem, file: input.formula ? input.formulaName : input.sidecarName };
}

/** For a circuit that lacks the `absent` variables. */
export function weighingOf(input: Weighed, absent: Uint8Array): Weighing {
  const description = descriptionOf(input);
  const { weights, variableCount } = description;
  const found: Weighing = { weights, factor: description.factor?.value ?? ONE, ignored: [], lost: [] };
  if (!weights) return found;
  const hidden = hiddenVariables(description) ?? (input.sidecar?.projected && absent);
  const isHidden = (variable: number): unknown => hidden && hidden[variable];
  const isLeftOut = (variable: number): unknown => absent[variable] || isHidden(variable);
  const leftOut = variablesWhere(variableCount, (variable) => isLeftOut(variable) && isWeighted(description, variable));
  if (leftOut.length === 0) return found;
  const [byVariable, ones] = [new Map(weights.byVariable), Array<Rational>(weights.weightings).fill(ONE)];
  for (const variable of leftOut) {
    const { positive, negative, opaque } = weightsOf(weights, variable)!;
    const [weight] = positive;
    byVariable.set(variable, { positive: ones, negative: ones, opaque: false, lines: [] });
    // Each model has one value of a forgotten variable, so a weight that both values share is a factor of them all.
    const isShared =
      !opaque && weight.numerator > 0n && [...positive, ...negative].every((own) => areEqual(own, weight));
    if (isHidden(variable)) found.ignored.push(variable);
    else if (isShared) found.factor = times(found.factor, weight);
    else found.lost.push(variable);
  }
  return { ...found, weights: { ...weights, byVariable } };
}

export function lostWeights(lost: number[]): string {
  return `the weights of ${nameVariables(lost)} cannot be used, since this circuit has forgotten those: prune the formula again, which keeps what has weights`;
}

/** It refuses weights that are not plain numbers, or not all there. That needs no circuit, so it comes before any is compiled. */
export function checkNumeric(input: Weighed): void {
  const { unsupported, missing } = descriptionOf(input).weights ?? {};
  if (unsupported)
    throw new Refusal([...input.problems, ...(missing ?? [unsupported]).map((problem) => inFormula(input, problem))]);
}

/** It refuses where an answer would not be the formula's. */
export function usableWeighing(input: Weighed, absent: Uint8Array, warn?: (problem: Problem) => void): Weighing {
  checkNumeric(input);
  const weighing = weighingOf(input, absent);
  const { lost, ignored } = weighing;
  if (lost.length > 0) throw new Refusal(error('query', lostWeights(lost)));
  const message = `the weighted count leaves out the weights of ${nameVariables(ignored)}, outside the projection`;
  if (ignored.length > 0) warn?.(warning('assumption', message));
  return weighing;
}
