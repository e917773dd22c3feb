import { advice } from '../../base/advice';
import { sparsely } from '../../base/monitor';
import { warning } from '../../base/problem';
import { flagsOf } from '../../base/variable-list';
import { countModels } from '../../circuit/queries/densities';
import { formatShare, probabilities, trueCounts } from '../../circuit/queries/marginals';
import { roundedCounts } from '../../circuit/queries/rounded-counts';
import { type WeightPair, weightPairs } from '../../circuit/queries/weight-pairs';
import { anomaliesByCount } from '../../formula/feature-model';
import { featureModelOf } from '../../formula/formula';
import { weightingLabels } from '../../formula/weightings';
import { countFactor, withFactor } from './count';
import { namesOf, type Question, refusal } from './evidence';
import { weighedView, WEIGHTLESS } from './models';
import type { Subject, View } from './subject';

/** From this total on, an exact count for each variable costs more than a rounded one. */
const LONG_COUNT = 2n ** 2048n;

export const KINDS = ['core', 'dead', 'false-optional'] as const;

export interface MarginalsQuestion extends Question {
  only?: (typeof KINDS)[number];
}

interface ExactCount {
  modelCount: bigint;
}

/** `Count` tells of the models in which the variable is true. The entries of a vector are joined by `;`. */
export type Marginal<Count = ExactCount> = { variable: number; name?: string; probability: string } & Count;

export interface Marginals<Count = ExactCount> {
  modelCount: bigint;
  marginals: Marginal<Count>[];
}

interface BriefCount {
  modelCount: string;
  always?: boolean;
}

/** The total, and in the order of the view's variables their counts and, on demand, their shares of the total. */
interface Tally<Count> {
  total: bigint;
  counts: Count[];
  shares: () => string[];
}

function exactTally(subject: Subject, { circuit, variables }: View, report: () => void): Tally<ExactCount> {
  const { total, parts } = trueCounts(circuit, variables, report);
  return {
    total: withFactor(subject, total),
    counts: parts.map((part) => ({ modelCount: withFactor(subject, part) })),
    shares: () => parts.map((part) => formatShare(part, total)),
  };
}

function briefTally(subject: Subject, view: View, report: () => void): Tally<BriefCount> {
  const brief = (modelCount: string, always?: boolean): BriefCount => ({
    modelCount,
    ...(always !== undefined && { always }),
  });
  const models = countModels(view.circuit, view.absent);
  if (models < LONG_COUNT) {
    const { total, counts, shares } = exactTally(subject, view, report);
    const always = (count: bigint): boolean | undefined => (count === total ? true : count === 0n ? false : undefined);
    return { total, counts: counts.map(({ modelCount }) => brief(`${modelCount}`, always(modelCount))), shares };
  }
  const rounded = roundedCounts(view.circuit, view.variables, countFactor(subject), report);
  return {
    total: withFactor(subject, models),
    counts: rounded.map(({ modelCount, always }) => brief(modelCount, always)),
    shares: () => rounded.map(({ share }) => share),
  };
}

export function marginals(subject: Subject, question: MarginalsQuestion): Marginals {
  return marginalsBy(exactTally, subject, question);
}

/** With the variables' counts rounded if the total is long. */
export function briefMarginals(subject: Subject, question: MarginalsQuestion): Marginals<BriefCount> {
  return marginalsBy(briefTally, subject, question);
}

/** By exact counts, since rounded ones can be equal where the models are not. */
function variablesOfKind(
  subject: Subject,
  { circuit, variables }: View,
  { only, monitor }: MarginalsQuestion,
): number[] {
  const { total, parts } = trueCounts(circuit, variables, sparsely(monitor, 'counting'));
  if (only !== 'false-optional') return variables.filter((_, at) => parts[at] === (only === 'core' ? total : 0n));
  const model = featureModelOf(subject.input.formula);
  if (!model) {
    const remedy = subject.input.formula ? '' : `: ${advice('giveFormula')}`;
    throw refusal(`only a UVL feature model tells which features are optional${remedy}`);
  }
  if (variables.length < model.features.length)
    throw refusal('finding false-optional features takes all features, but some are forgotten or projected away');
  return anomaliesByCount(model, (variable) => parts[variable - 1]).falseOptional;
}

function marginalsBy<Count>(
  tally: (subject: Subject, view: View, report: () => void) => Tally<Count>,
  subject: Subject,
  question: MarginalsQuestion,
): Marginals<Count> {
  const { input } = subject;
  const view = weighedView(subject, question);
  const { circuit, absent, variables, listed, weights } = view;
  question.monitor('counting');
  const { total, counts, shares } = tally(subject, view, sparsely(question.monitor, 'counting'));
  const labels = weightingLabels(subject.description);
  function* weightings(): Generator<WeightPair[]> {
    for (const entry of labels.keys()) {
      question.monitor('weighing', entry / labels.length);
      yield weightPairs(weights, entry, absent);
    }
  }
  const report = sparsely(question.monitor, 'weighing');
  const columns = labels.length > 0 ? probabilities(circuit, weightings(), variables, report) : [shares()];
  if (!columns.some(Boolean)) throw refusal(WEIGHTLESS);
  for (const label of labels.filter((_, entry) => !columns[entry]))
    question.warn(warning('query', `in weighting ${label} the models weigh 0, so its probabilities are NaN`));
  const [names, isListed] = [namesOf(input), flagsOf(circuit.variableCount, listed)];
  const isWanted = question.only ? flagsOf(circuit.variableCount, variablesOfKind(subject, view, question)) : isListed;
  const all = variables.map((variable, index) => ({
    variable,
    ...(names.has(variable) && { name: names.get(variable) }),
    ...counts[index],
    probability: columns.map((column) => column?.[index] ?? 'NaN').join(';'),
  }));
  return { modelCount: total, marginals: all.filter(({ variable }) => isListed[variable] && isWanted[variable]) };
}
