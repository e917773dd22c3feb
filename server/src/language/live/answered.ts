import type { InlayHint, Position } from 'vscode-languageserver-types';
import { counted, grouped } from '../../base/words';
import type { Description } from '../../formula/formula';
import { weightingLabels } from '../../formula/weightings';
import type { Counts } from '../../pipeline/queries/count';
import type { Marginal } from '../../pipeline/queries/marginals';
import { lazy } from '../lazy';
import { COUNT_COMMAND, type Summary } from '../service';
import {
  byWeighting,
  code,
  HINT_GAP,
  shortCount,
  shortModels,
  shortWeight,
  trailingHint,
  variableLabels,
} from '../wording';
import type { Answers } from './find-answers';

const MOST_LISTED = 8;
const MOST_EXACT_DIGITS = 60;
/** The extension lifts the editor's limit to this. */
const HEADER_HINT_LENGTH = 80;
export const COUNT_TITLE = 'Count with no limit';

export function exact(count: bigint): string {
  return `${count}`.length <= MOST_EXACT_DIGITS ? grouped(count) : `about ${shortCount(count)}`;
}

export interface Chance {
  probability: string;
  isWeighted: boolean;
  hasEvidence: boolean;
}

/** The live answers for one text, in words. Without any, it says nothing. */
export class Answered {
  private readonly byVariable = lazy(() => {
    const list: Marginal[] = [];
    for (const marginal of this.answers?.marginals?.marginals ?? []) list[marginal.variable] = marginal;
    return list;
  });
  readonly weightings = lazy(() => weightingLabels(this.formula));

  constructor(
    protected readonly formula: Description | undefined,
    protected readonly answers?: Answers,
  ) {}

  /** The one value that the variable has in all models, if so. */
  constantValue(variable: number): boolean | undefined {
    const count = this.byVariable()[variable]?.modelCount;
    return count === 0n ? false : (count !== undefined && count === this.answers!.marginals!.modelCount) || undefined;
  }

  /** A defined name's probability by itself. */
  priorOf(variable: number): string | undefined {
    return this.answers?.priors?.get(variable);
  }

  /** The variable's probability among the models. */
  chanceOf(variable: number): Chance | undefined {
    const probability = this.byVariable()[variable]?.probability;
    const isWeighted = this.formula?.weights !== undefined && !this.answers?.ignoresWeights;
    return probability === undefined ? undefined : { probability, isWeighted, hasEvidence: false };
  }

  /** `always true`, `always false` or nothing. */
  remarkOn(variable: number): string | undefined {
    const value = this.constantValue(variable);
    return value === undefined ? undefined : `always ${value}`;
  }

  /** Markdown for a variable's hover. */
  describe(variable: number): string | undefined {
    const { answers } = this;
    const marginal = this.byVariable()[variable];
    if (!answers) return undefined;
    if (!marginal) {
      if (answers.state === 'over-budget')
        return `Its models are not counted within the budget. "${COUNT_TITLE}" goes on.`;
      return answers.state === 'working' ? 'Its models are being counted…' : undefined;
    }
    const total = answers.marginals!.modelCount;
    const noun = `${answers.counts?.projectedCount === undefined ? '' : 'projected '}model${total === 1n ? '' : 's'}`;
    const remark = this.remarkOn(variable);
    const share = `${remark ? `**A${remark.slice(1)}**: true` : 'True'} in **${exact(marginal.modelCount)}** of ${exact(total)} ${noun}.`;
    const labels = answers.ignoresWeights ? [] : this.weightings();
    const title = answers.ignoresWeights
      ? 'Probability, without the weights'
      : labels.length > 0
        ? 'Weighted probability'
        : 'Probability';
    return `${share} ${title}:${byWeighting(marginal.probability.split(';').map(code), labels)}`;
  }

  /** Puts the counts before what a summary says. */
  addTo(summary: Summary): Summary {
    const { answers } = this;
    if (!answers || summary.state === 'faulty') return summary;
    if (answers.refutation) return { state: 'faulty', text: 'refuted', details: [`No count holds: ${answers.cause}.`] };
    const details = [
      ...this.countDetails(answers.counts),
      ...this.constants(true),
      ...this.constants(false),
      ...summary.details,
    ];
    if (answers.state === 'refused') details.unshift(`Counting stopped: ${answers.cause}.`);
    if (answers.state === 'over-budget')
      details.unshift(`${answers.counts || answers.marginals ? 'Not all is' : 'It is not'} counted within the budget.`);
    const text = [...this.headline(answers.counts), summary.text].join(' · ');
    return { ...summary, text, details, isOverBudget: answers.state === 'over-budget' };
  }

  protected headline({ modelCount, projectedCount, weightedCount }: Counts = {}): string[] {
    if ((modelCount ?? projectedCount) === 0n) return ['unsatisfiable'];
    const { length } = this.weightings();
    return [
      modelCount !== undefined && shortModels(modelCount),
      projectedCount !== undefined && `${shortCount(projectedCount)} projected`,
      weightedCount !== undefined &&
        (length > 1 ? counted(length, 'weighted count') : `weighted ${shortWeight(weightedCount)}`),
    ].filter((part) => part !== false);
  }

  protected countDetails({ modelCount, projectedCount, weightedCount }: Counts = {}): string[] {
    if ((modelCount ?? projectedCount) === 0n) return ['It is unsatisfiable: there is no model.'];
    const labels = this.weightings();
    return [
      ...(modelCount === undefined ? [] : [`Models: ${exact(modelCount)}.`]),
      ...(projectedCount === undefined ? [] : [`Projected models: ${exact(projectedCount)}.`]),
      ...(weightedCount?.split(';') ?? []).map(
        (count, entry) => `Weighted count${labels.length > 1 ? ` ${labels[entry]}` : ''}: ${count}.`,
      ),
    ];
  }

  private constants(value: boolean): string[] {
    const all = this.answers!.marginals?.marginals ?? [];
    const variables = all.map(({ variable }) => variable).filter((variable) => this.constantValue(variable) === value);
    if (variables.length === 0) return [];
    const list = variableLabels(this.formula, variables, MOST_LISTED);
    return [`Always ${value} (${grouped(variables.length)}): ${list}.`];
  }
}

/** The hint on the row that stands for the file. */
export function summaryHint(uri: string, position: Position, { text, isOverBudget }: Summary): InlayHint {
  const hint = trailingHint(position, text, HEADER_HINT_LENGTH);
  if (!isOverBudget) return hint;
  const command = { title: COUNT_TITLE, command: COUNT_COMMAND, arguments: [uri] };
  return {
    ...hint,
    label: [{ value: HINT_GAP }, { value: COUNT_TITLE.toLowerCase(), command }, { value: ` · ${text}` }],
  };
}
