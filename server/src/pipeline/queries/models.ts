// The questions about single models.
import { error, Refusal, warning } from '../../base/problem';
import { FALSE } from '../../circuit/circuit.kernel';
import { allModels, bestModel } from '../../circuit/queries/models';
import { Sampler } from '../../circuit/queries/sampler';
import { isSigned, type WeightPair, weightPairs } from '../../circuit/queries/weight-pairs';
import { assuming } from '../../circuit/substitute';
import { checkNumeric, inFormula, usableWeighing, type Weighing } from '../weighing';
import { literalsOf, noModel, type Question, refusal } from './evidence';
import type { Subject, View } from './subject';

export const WEIGHTLESS =
  'the weights of the models sum to 0, so there is no probability: assume less, or change the weights';

export interface WeightedQuestion extends Question {
  /** The entry of a weight vector, from 1. */
  weighting?: number;
}

/** The view under the question's evidence, and why it has no model if so. */
function viewGiven(subject: Subject, question: Question, mayBorrow = false): View & { unsatisfiable?: string } {
  const literals = literalsOf(subject, question);
  const variables = literals.map(Math.abs);
  const view = (mayBorrow && subject.borrowedView(variables, question)) || subject.viewWith(variables, question);
  view.warnings.forEach((problem) => question.warn(problem));
  const circuit = assuming(view.circuit, literals);
  const unsatisfiable = circuit.root === FALSE ? noModel(literals, view.circuit.root !== FALSE) : undefined;
  return { ...view, circuit, unsatisfiable };
}

export function weighedView(subject: Subject, question: Question): View & Weighing {
  checkNumeric(subject.input);
  const view = viewGiven(subject, question);
  if (view.unsatisfiable) throw refusal(view.unsatisfiable);
  return { ...view, ...usableWeighing(subject.input, view.absent, question.warn) };
}

export function models(subject: Subject, question: Question): Generator<number[], void> {
  const { circuit, listed, unsatisfiable } = viewGiven(subject, question, true);
  if (unsatisfiable) question.warn(warning('query', unsatisfiable));
  return allModels(circuit, listed);
}

/** The index of the weighting that a question follows. */
export function chosenWeighting({ input, description }: Subject, weighting: number | undefined): number {
  checkNumeric(input);
  const length = description.weights?.weightings ?? 1;
  if (weighting === undefined && length > 1)
    throw refusal(`the weights are vectors: choose an entry from 1 to ${length} with --weighting`);
  if (weighting !== undefined && weighting > length)
    throw refusal(`there is no weighting ${weighting}: the input has ${length === 1 ? 'only one' : length}`);
  return (weighting ?? 1) - 1;
}

function viewToDrawFrom(subject: Subject, question: WeightedQuestion): View & { pairs: WeightPair[] } {
  const entry = chosenWeighting(subject, question.weighting);
  const view = weighedView(subject, question);
  const { weights } = view;
  const pairs = weightPairs(weights, entry, view.absent);
  const signed = pairs.findIndex(isSigned);
  if (signed >= 0) {
    const message = `variable ${signed} has a negative weight, so models have no probability to draw or rank them by`;
    const line = weights!.byVariable.get(signed)?.lines[0];
    throw new Refusal(inFormula(subject.input, error('query', message, { line })));
  }
  return { ...view, pairs };
}

/** Independent draws without end. */
export function samples(subject: Subject, question: WeightedQuestion, seed: number): Generator<number[], void> {
  const { circuit, pairs, variables, listed } = viewToDrawFrom(subject, question);
  const sampler = new Sampler(circuit, pairs, variables, seed);
  if (!sampler.canDraw) throw refusal(WEIGHTLESS);
  return (function* () {
    for (;;) yield sampler.draw(listed);
  })();
}

export function best(subject: Subject, question: WeightedQuestion): number[] {
  const { circuit, pairs, listed } = viewToDrawFrom(subject, question);
  const model = bestModel(circuit, pairs, listed);
  if (!model) throw refusal(WEIGHTLESS);
  return model;
}
