// The questions about single variables and single models.
import { sparsely } from '../../base/monitor';
import { error, Refusal, warning } from '../../base/problem';
import { flagsOf } from '../../base/variable-list';
import { FALSE } from '../../circuit/circuit.kernel';
import { formatShare, probabilities, trueCounts } from '../../circuit/queries/marginals';
import { allModels, bestModel } from '../../circuit/queries/models';
import { Sampler } from '../../circuit/queries/sampler';
import { isSigned, type WeightPair, weightPairs } from '../../circuit/queries/weight-pairs';
import { assuming } from '../../circuit/substitute';
import { weightingLabels } from '../../formula/weightings';
import { checkNumeric, inFormula, usableWeighing, type Weighing } from '../weighing';
import { withFactor } from './count';
import { literalsOf, namesOf, noModel, type Question, refusal } from './evidence';
import type { Subject, View } from './subject';

const WEIGHTLESS = 'the weights of the models sum to 0, so there is no probability: assume less, or change the weights';

export interface Marginal {
  variable: number;
  name?: string;
  /** The models in which it is true. */
  modelCount: bigint;
  /** The entries of a vector are joined by `;`. */
  probability: string;
}

export interface Marginals {
  modelCount: bigint;
  marginals: Marginal[];
}

export interface WeightedQuestion extends Question {
  /** The entry of a weight vector, from 1. */
  weighting?: number;
}

/** The view under the question's evidence, and why it has no model if so. */
function viewGiven(subject: Subject, question: Question): View & { unsatisfiable?: string } {
  const literals = literalsOf(subject, question);
  const view = subject.view(question);
  view.warnings.forEach((problem) => question.warn(problem));
  const circuit = assuming(view.circuit, literals);
  const unsatisfiable = circuit.root === FALSE ? noModel(literals, view.circuit.root !== FALSE) : undefined;
  return { ...view, circuit, unsatisfiable };
}

function weighedView(subject: Subject, question: Question): View & Weighing {
  checkNumeric(subject.input);
  const view = viewGiven(subject, question);
  if (view.unsatisfiable) throw refusal(view.unsatisfiable);
  return { ...view, ...usableWeighing(subject.input, view.absent, question.warn) };
}

export function marginals(subject: Subject, question: Question): Marginals {
  const { input } = subject;
  const { circuit, absent, variables, listed, weights } = weighedView(subject, question);
  question.monitor('counting');
  const { total, parts } = trueCounts(circuit, variables, sparsely(question.monitor, 'counting'));
  const labels = weightingLabels(subject.description);
  function* weightings(): Generator<WeightPair[]> {
    for (const entry of labels.keys()) {
      question.monitor('weighing', entry / labels.length);
      yield weightPairs(weights, entry, absent);
    }
  }
  const columns =
    labels.length > 0
      ? probabilities(circuit, weightings(), variables)
      : [parts.map((part) => formatShare(part, total))];
  if (!columns.some(Boolean)) throw refusal(WEIGHTLESS);
  for (const label of labels.filter((_, entry) => !columns[entry]))
    question.warn(warning('query', `in weighting ${label} the models weigh 0, so its probabilities are NaN`));
  const [names, isListed] = [namesOf(input), flagsOf(circuit.variableCount, listed)];
  const all = variables.map((variable, index) => ({
    variable,
    ...(names.has(variable) && { name: names.get(variable) }),
    modelCount: withFactor(subject, parts[index]),
    probability: columns.map((column) => column?.[index] ?? 'NaN').join(';'),
  }));
  return { modelCount: withFactor(subject, total), marginals: all.filter(({ variable }) => isListed[variable]) };
}

export function models(subject: Subject, question: Question): Generator<number[], void> {
  const { circuit, listed, unsatisfiable } = viewGiven(subject, question);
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
