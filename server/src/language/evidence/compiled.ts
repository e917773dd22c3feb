// Questions under evidence, put to the circuit that the live count has compiled. A click takes a few passes in doubles
// over its smoothed form. Only the count, and the one variable of a hover, are worked out in integers.
import { unmonitored } from '../../base/monitor';
import { flagsOf, variablesWhere } from '../../base/variable-list';
import { type Circuit, circuitOf } from '../../circuit/circuit.kernel';
import { chancesIn, formatShare, probabilities } from '../../circuit/queries/marginals';
import { possibleLiterals } from '../../circuit/queries/possible';
import { isSigned, type WeightPair, weightPairs } from '../../circuit/queries/weight-pairs';
import { DIGITS } from '../../circuit/queries/weighted';
import { smooth } from '../../circuit/steps/smooth';
import { assuming } from '../../circuit/substitute';
import type { Formula, Weights } from '../../formula/formula';
import { counts, type Counts } from '../../pipeline/queries/count';
import type { Question } from '../../pipeline/queries/evidence';
import type { Marginal } from '../../pipeline/queries/marginals';
import { best, models, samples } from '../../pipeline/queries/models';
import { Subject } from '../../pipeline/queries/subject';
import { lazy } from '../lazy';
import type { Compilation } from '../live/find-answers';
import type { ModelKind } from './view';

/** Each variable's probability, as a double and with all its digits. */
interface Chances {
  value(variable: number): number;
  text(variable: number): string;
}

function given(assume: number[]): Question {
  return { assume, monitor: unmonitored, warn: () => {} };
}

export class Compiled {
  readonly weights: Weights | undefined;
  /** 1 for each variable that answers are about. */
  readonly isListed: Uint8Array;
  private readonly circuit: Circuit;
  private readonly subject: Subject;
  private readonly variables: number[];
  private readonly smoothed = lazy(() => smooth(this.circuit, this.variables));

  constructor(
    private readonly compilation: Compilation,
    formula: Formula | undefined,
  ) {
    const { absent, listed, factor } = compilation;
    const circuit = (this.circuit = circuitOf(compilation.circuit));
    const weights = (this.weights = compilation.weights);
    this.isListed = flagsOf(circuit.variableCount, listed);
    this.variables = variablesWhere(circuit.variableCount, (variable) => !absent[variable]);
    // The declarations have had their effect: the circuit lacks what they leave out.
    const recorded = { variableCount: circuit.variableCount, names: formula?.names ?? new Map(), weights, factor };
    this.subject = new Subject({ kind: 'circuit', circuit, recorded, earlier: absent, problems: [] });
  }

  /** Two compilations of one text with the same variables have the same models. */
  isLike({ absent }: Compilation): boolean {
    return absent.every((flag, variable) => flag === this.compilation.absent[variable]);
  }

  counts(evidence: number[]): Counts {
    const { modelCount, weightedCount } = counts(this.subject, given(evidence));
    return this.compilation.isProjected ? { projectedCount: modelCount, weightedCount } : { modelCount, weightedCount };
  }

  possibleLiterals(evidence: number[]): Uint8Array {
    return possibleLiterals(this.smoothed(), evidence);
  }

  /** With no weighting, all models weigh alike. Undefined if they weigh 0 together. */
  chances(evidence: number[], weighting?: number): Chances | undefined {
    const weights = weighting === undefined ? undefined : this.weights;
    const pairs = weightPairs(weights, weighting ?? 0, this.compilation.absent);
    if (pairs.some(isSigned)) return this.exactChances(evidence, pairs);
    for (const literal of evidence)
      pairs[Math.abs(literal)] = { ...pairs[Math.abs(literal)], [literal > 0 ? 'negative' : 'positive']: 0n };
    const chanceOf = chancesIn(this.smoothed(), pairs);
    return (
      chanceOf && {
        value: (variable) => chanceOf(variable).value,
        text: (variable) => chanceOf(variable).format(DIGITS),
      }
    );
  }

  /** `total` is the count under the evidence. `weighted` has the chances for each weighting. */
  marginal(variable: number, evidence: number[], total: bigint, weighted: (Chances | undefined)[]): Marginal {
    const { modelCount, projectedCount } = this.counts([...evidence, variable]);
    const part = (modelCount ?? projectedCount)!;
    const texts = this.weights
      ? weighted.map((chances) => chances?.text(variable) ?? 'NaN')
      : [formatShare(part, total)];
    return { variable, modelCount: part, probability: texts.join(';') };
  }

  /** The evidence must have a model. It refuses weights that give no probabilities to draw or rank by. */
  model(kind: ModelKind, evidence: number[], weighting: number, seed: number): number[] {
    const [{ subject }, question] = [this, { ...given(evidence), weighting: weighting + 1 }];
    const [model] =
      kind === 'best'
        ? [best(subject, question)]
        : kind === 'random'
          ? samples(subject, question, seed)
          : models(subject, question);
    return model.filter((literal) => this.isListed[Math.abs(literal)]);
  }

  private exactChances(evidence: number[], pairs: WeightPair[]): Chances | undefined {
    const [column] = probabilities(assuming(this.circuit, evidence), [pairs], this.variables);
    if (!column) return undefined;
    const texts: string[] = [];
    this.variables.forEach((variable, index) => (texts[variable] = column[index]));
    return { value: (variable) => Number(texts[variable]), text: (variable) => texts[variable] };
  }
}
