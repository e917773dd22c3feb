import { sparsely } from '../../base/monitor';
import { warning } from '../../base/problem';
import { flagsOf } from '../../base/variable-list';
import { countModels } from '../../circuit/queries/densities';
import { formatShare, probabilities, trueCounts } from '../../circuit/queries/marginals';
import { roundedCounts } from '../../circuit/queries/rounded-counts';
import { type WeightPair, weightPairs } from '../../circuit/queries/weight-pairs';
import { weightingLabels } from '../../formula/weightings';
import { countFactor, withFactor } from './count';
import { namesOf, type Question, refusal } from './evidence';
import { weighedView, WEIGHTLESS } from './models';
import type { Subject, View } from './subject';

/** From this total on, an exact count for each variable costs more than a rounded one. */
const LONG_COUNT = 2n ** 2048n;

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

export function marginals(subject: Subject, question: Question): Marginals {
  return marginalsBy(exactTally, subject, question);
}

/** With the variables' counts rounded if the total is long. */
export function briefMarginals(subject: Subject, question: Question): Marginals<BriefCount> {
  return marginalsBy(briefTally, subject, question);
}

function marginalsBy<Count>(
  tally: (subject: Subject, view: View, report: () => void) => Tally<Count>,
  subject: Subject,
  question: Question,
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
  const all = variables.map((variable, index) => ({
    variable,
    ...(names.has(variable) && { name: names.get(variable) }),
    ...counts[index],
    probability: columns.map((column) => column?.[index] ?? 'NaN').join(';'),
  }));
  return { modelCount: total, marginals: all.filter(({ variable }) => isListed[variable]) };
}
