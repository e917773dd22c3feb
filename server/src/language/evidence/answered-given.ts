import { counted } from '../../base/words';
import { Answered, type Chance, exact } from '../live/answered';
import type { Answers } from '../live/find-answers';
import { type Summary, WHY_COMMAND } from '../service';
import { byWeighting, code, literalLabel } from '../wording';
import { forcedValue, type Outlook } from './outlook';

/** More evidence than this is counted and not spelt, where there is one line for it. */
const LONGEST_PHRASE = 28;
const MOST_LISTED = 12;

/** The live answers under the evidence. Whatever that changes says so. */
export class AnsweredGiven extends Answered {
  constructor(
    private readonly uri: string,
    answers: Answers | undefined,
    private readonly outlook: Outlook,
  ) {
    super(outlook.means.roster.formula, answers);
  }

  private get hasEvidence(): boolean {
    return this.outlook.evidence.length > 0;
  }

  override constantValue(variable: number): boolean | undefined {
    const { outlook } = this;
    if (!this.hasEvidence || !outlook.total) return super.constantValue(variable);
    return outlook.assumed(variable) ?? forcedValue(outlook.statusOf(variable));
  }

  override chanceOf(variable: number): Chance | undefined {
    if (!this.hasEvidence) return super.chanceOf(variable);
    const { outlook } = this;
    if (!outlook.total || outlook.statusOf(variable) === 'absent') return undefined;
    const isWeighted = outlook.means.compiled!.weights !== undefined;
    const probability = (isWeighted ? outlook.probabilities(0) : outlook.shares())?.text(variable);
    return probability === undefined ? undefined : { probability, isWeighted, hasEvidence: true };
  }

  override remarkOn(variable: number): string | undefined {
    const { outlook } = this;
    if (outlook.assumed(variable) !== undefined) return `assumed ${outlook.assumed(variable)}`;
    const isImplied = this.hasEvidence && outlook.total && outlook.statusOf(variable).startsWith('implied');
    return isImplied ? `implied ${this.constantValue(variable)}` : super.remarkOn(variable);
  }

  override describe(variable: number): string | undefined {
    const description = this.describeValue(variable);
    if (!this.answers?.anomalies?.falseOptional.includes(variable)) return description;
    const isExplained = description?.includes(WHY_COMMAND);
    return `**False-optional**: every product with its parent has it. ${description ?? ''}${isExplained ? '' : this.why(variable, true)}`;
  }

  private describeValue(variable: number): string | undefined {
    const { outlook, answers } = this;
    if (!this.hasEvidence) {
      const isUncounted = answers?.state === 'over-budget' && !answers.marginals;
      const value = isUncounted ? forcedValue(outlook.statusOf(variable, true)) : super.constantValue(variable);
      if (value === undefined) return super.describe(variable);
      return `${isUncounted ? `**Always ${value}**.` : super.describe(variable)}${this.why(variable, value)}`;
    }
    const given = `Given ${code(this.listed())}`;
    if (outlook.hasModel === false) return `${given}, there is no model.${this.why()}`;
    const [status, assumed] = [outlook.statusOf(variable, true), outlook.assumed(variable)];
    if (status === 'absent') return undefined;
    const forced = assumed === undefined ? forcedValue(status) : undefined;
    const remark = assumed !== undefined ? `assumed ${assumed}` : forced !== undefined && status.replace('-', ' ');
    const verdict = remark ? `${given}, it is **${remark}**` : given;
    return `${verdict}: ${this.describeShare(variable)}${forced === undefined ? '' : this.why(variable, forced)}`;
  }

  override addTo(summary: Summary): Summary {
    if (!this.hasEvidence || summary.state === 'faulty') return super.addTo(summary);
    const { outlook } = this;
    const counts = outlook.counts();
    const plain = new Answered(this.formula, this.answers).addTo(summary);
    const spelt = this.listed();
    const phrase = spelt.length > LONGEST_PHRASE ? counted(outlook.evidence.length, 'assumption') : spelt;
    const found = outlook.total === 0n ? ['no model'] : counts ? this.headline(counts) : ['not counted'];
    const details = outlook.total === 0n ? ['No model agrees with it.'] : counts ? this.countDetails(counts) : [];
    return {
      ...plain,
      text: `${found.join(', ')} given ${phrase} · ${summary.text}`,
      details: [`Evidence: ${spelt}.`, ...details, 'Without the evidence:', ...plain.details],
    };
  }

  private describeShare(variable: number): string {
    const { outlook } = this;
    const marginal = outlook.marginal(variable);
    if (!marginal) return 'its models are not counted.';
    const noun = `${outlook.counts()!.modelCount === undefined ? 'projected ' : ''}model${outlook.total === 1n ? '' : 's'}`;
    const isWeighted = outlook.means.compiled!.weights !== undefined;
    const values = byWeighting(marginal.probability.split(';').map(code), isWeighted ? this.weightings() : []);
    const share = `true in **${exact(marginal.modelCount)}** of ${exact(outlook.total!)} ${noun}`;
    const title = isWeighted
      ? 'Weighted probability'
      : `Probability${this.formula?.weights ? ', without the weights' : ''}`;
    return `${share}. ${title}:${values}`;
  }

  private listed(): string {
    const { evidence, means } = this.outlook;
    const labels = evidence.slice(0, MOST_LISTED).map((literal) => literalLabel(means.roster, literal));
    return [...labels, ...(evidence.length > MOST_LISTED ? [`and ${evidence.length - MOST_LISTED} more`] : [])].join(
      ', ',
    );
  }

  /** A paragraph with a link. With no variable, it asks why there is no model. */
  private why(variable?: number, value?: boolean): string {
    if (!this.formula) return '';
    const target = JSON.stringify([this.uri, ...(variable ? [value ? variable : -variable] : [])]);
    const query = encodeURIComponent(target).replaceAll('(', '%28').replaceAll(')', '%29');
    return `\n\n[Why?](command:${WHY_COMMAND}?${query})`;
  }
}
