import { type Problem, Refusal, warning } from '../../base/problem';
import { flagged, nameVariables } from '../../base/variable-list';
import { FALSE } from '../../circuit/circuit';
import { countModels } from '../../circuit/queries/densities';
import { weightedCount } from '../../circuit/queries/weighted';
import { assuming } from '../../circuit/substitute';
import { declaredVariables, type Formula, isWeighted, type Weights } from '../../formula/formula';
import { literalsOf, noModel, outsideProjection, type Question } from './evidence';
import type { Asked, Countable, Subject } from './subject';

export interface Counts {
  /** Absent if only the projected count was asked for. */
  modelCount?: bigint;
  /** Only with a projection. */
  projectedCount?: bigint;
  /** Only with weights; over the shown variables if there is a projection. */
  weightedCount?: string;
}

export interface CountQuestion extends Question {
  /** Leave out the total. */
  projected?: boolean;
  /** Hears the other counts before the total is compiled, which can take far longer. */
  onProjected?: (counts: Counts) => void;
}

export function inFormula(input: Asked, problem: Problem): Problem {
  return { ...problem, file: input.kind === 'circuit' ? input.formulaName : undefined };
}

/** It refuses weights that are not plain numbers. */
export function usableWeights(input: Asked): Weights | undefined {
  const weights = input.formula?.weights;
  if (weights?.unsupported) throw new Refusal([...input.problems, inFormula(input, weights.unsupported)]);
  return weights;
}

export function warnOfLostWeights(
  { formula }: Asked,
  absent: Uint8Array,
  isProjected: boolean,
  { warn }: Question,
): void {
  const ignored = flagged(absent).filter((variable) => formula && isWeighted(formula, variable));
  if (ignored.length === 0) return;
  const why = isProjected ? 'outside the projection' : 'forgotten in this circuit';
  warn(warning('assumption', `the weighted count leaves out the weights of ${nameVariables(ignored)}, ${why}`));
}

/** Without weights, a preprocessor's factor belongs to the projected count, or to the only one. */
function withFactor(formula: Formula | undefined, models: bigint): bigint {
  const factor = formula?.weights ? undefined : formula?.factor?.value;
  return factor ? (models * factor.numerator) / factor.denominator : models;
}

function given({ circuit, absent }: Countable, literals: number[], { warn }: Question): Countable {
  const agreeing = assuming(circuit, literals);
  if (literals.length > 0 && agreeing.root === FALSE) warn(warning('query', noModel(literals, circuit.root !== FALSE)));
  return { circuit: agreeing, absent };
}

/** The number of models that the other queries range over. */
export function countSeen(subject: Subject, question: Question): bigint {
  const literals = literalsOf(subject, question);
  const keep = literals.map(Math.abs);
  const whole = subject.isProjected ? subject.projection(question, keep) : subject.total(keep, question);
  const { circuit, absent } = given(whole, literals, question);
  const { input } = subject;
  const factor = input.formula?.weights ? undefined : input.formula?.factor;
  if (factor) {
    const message = `this is the number of models that are listed: only counts() has the factor ${factor.text}`;
    question.warn(inFormula(input, warning('assumption', message, { line: factor.line })));
  }
  return countModels(circuit, absent);
}

/** A count over the view's variables, with the factor where `counts` has it. */
export function seenCount({ input, isProjected }: Subject, models: bigint): bigint {
  const { formula } = input;
  if (!formula?.factor) return models;
  const isPrunedToShown = (): boolean =>
    input.kind === 'circuit' && declaredVariables(formula)!.every((flag, variable) => flag <= input.earlier[variable]);
  return isProjected || !formula.shown || isPrunedToShown() ? withFactor(formula, models) : models;
}

export function counts(subject: Subject, question: CountQuestion): Counts {
  const { input } = subject;
  const { formula } = input;
  const { projected: onlyProjected, warn } = question;
  const [weights, factor] = [usableWeights(input), formula?.factor];
  const literals = literalsOf(subject, question);
  const total = (): Countable => subject.total(literals.map(Math.abs), question);
  const projected = formula?.shown && subject.projection(question, literals.map(Math.abs));
  const hidden = literals.map(Math.abs).find((variable) => projected?.absent[variable]);
  if (hidden) throw outsideProjection(input, hidden);
  const { circuit, absent } = given(projected ?? total(), literals, question);
  warnOfLostWeights(input, absent, projected !== undefined, question);
  if (factor && (weights || projected)) {
    const message = `only the ${weights ? 'weighted' : 'projected'} count has the factor ${factor.text}; any other is that of this file's clauses`;
    warn(inFormula(input, warning('assumption', message, { line: factor.line })));
  }
  if (onlyProjected && !projected && !(input.kind === 'circuit' && input.sidecar?.projected))
    warn(warning('assumption', 'there is no projection, so every variable is taken as shown'));

  question.monitor('counting');
  const models = countModels(circuit, absent);
  const counted = withFactor(formula, models);
  const found: Counts = {
    modelCount: projected || onlyProjected ? undefined : counted,
    projectedCount: projected || onlyProjected ? counted : undefined,
    weightedCount: weights && weightedCount(circuit, weights, absent, factor?.value),
  };
  if (!projected || onlyProjected) return found;
  if (input.kind === 'formula' && projected.isWhole) return { ...found, modelCount: models };
  if (input.kind === 'formula') question.onProjected?.(found);
  const whole = total();
  return { ...found, modelCount: countModels(assuming(whole.circuit, literals), whole.absent) };
}
