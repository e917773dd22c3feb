import { warning } from '../../base/problem';
import { ONE, type Rational } from '../../base/rational';
import { FALSE } from '../../circuit/circuit.kernel';
import { countModels } from '../../circuit/queries/densities';
import { weightedCount } from '../../circuit/queries/weighted';
import { assuming } from '../../circuit/substitute';
import { checkNumeric, inFormula, usableWeighing } from '../weighing';
import { literalsOf, noModel, type Question } from './evidence';
import type { Countable, Subject } from './subject';

export interface Counts {
  /** Absent if only the projected count was asked for, or if a circuit holds no more than that. */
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

/** Without weights, a preprocessor's factor belongs to the count over the view's variables. */
export function countFactor({ description }: Subject): Rational {
  return (description.weights ? undefined : description.factor?.value) ?? ONE;
}

export function withFactor(subject: Subject, models: bigint): bigint {
  const factor = countFactor(subject);
  return factor === ONE ? models : (models * factor.numerator) / factor.denominator;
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
  const { input, description } = subject;
  const factor = description.weights ? undefined : description.factor;
  if (factor) {
    const message = `this is the number of models that are listed: only counts() has the factor ${factor.text}`;
    question.warn(inFormula(input, warning('assumption', message, { line: factor.line })));
  }
  return countModels(circuit, absent);
}

export function counts(subject: Subject, question: CountQuestion): Counts {
  const { input, description } = subject;
  const { projected: onlyProjected, warn } = question;
  checkNumeric(input);
  const literals = literalsOf(subject, question);
  const total = (): Countable => subject.total(literals.map(Math.abs), question);
  const projected = subject.isProjected ? subject.projection(question, literals.map(Math.abs)) : undefined;
  const { circuit, absent } = given(projected ?? total(), literals, question);
  const [{ weights, factor: weightFactor }, { factor }] = [usableWeighing(input, absent, warn), description];
  if (factor && (weights || projected)) {
    const message = `only the ${weights ? 'weighted' : 'projected'} count has the factor ${factor.text}; any other is that of this file's clauses`;
    warn(inFormula(input, warning('assumption', message, { line: factor.line })));
  }
  if (onlyProjected && !projected && !(input.kind === 'circuit' && input.sidecar?.projected))
    warn(warning('assumption', 'there is no projection, so every variable is taken as shown'));

  question.monitor('counting');
  const models = countModels(circuit, absent);
  const counted = withFactor(subject, models);
  const found: Counts = {
    modelCount: projected || onlyProjected ? undefined : counted,
    projectedCount: projected || onlyProjected ? counted : undefined,
    weightedCount: weights && weightedCount(circuit, weights, absent, weightFactor),
  };
  if (!projected || onlyProjected || !subject.hasTotal) return found;
  if (input.kind === 'formula' && projected.isWhole) return { ...found, modelCount: models };
  if (input.kind === 'formula') question.onProjected?.(found);
  const whole = total();
  return { ...found, modelCount: countModels(assuming(whole.circuit, literals), whole.absent) };
}
