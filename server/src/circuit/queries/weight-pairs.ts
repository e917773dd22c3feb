import { ONE, type Rational } from '../../base/rational';
import { type Weights, weightsOf } from '../../formula/formula';

/** A variable's two weights over one denominator. */
export interface WeightPair {
  positive: bigint;
  negative: bigint;
  denominator: bigint;
}

function pairOf(positive: Rational, negative: Rational): WeightPair {
  if (positive.denominator === negative.denominator) {
    return { positive: positive.numerator, negative: negative.numerator, denominator: positive.denominator };
  }
  return {
    positive: positive.numerator * negative.denominator,
    negative: negative.numerator * positive.denominator,
    denominator: positive.denominator * negative.denominator,
  };
}

/** One entry of the weight vector, by variable. A forgotten variable weighs 1. */
export function weightPairs(weights: Weights | undefined, weighting: number, forgotten: Uint8Array): WeightPair[] {
  const unweighted = pairOf(ONE, ONE);
  return Array.from(forgotten, (isForgotten, variable) => {
    const entry = isForgotten || variable === 0 ? undefined : weightsOf(weights, variable);
    return entry ? pairOf(entry.positive[weighting], entry.negative[weighting]) : unweighted;
  });
}

export function isSigned({ positive, negative }: WeightPair): boolean {
  return positive < 0n || negative < 0n;
}

/** Whether the variable makes every model weigh 0. */
export function isWeightless({ positive, negative }: WeightPair): boolean {
  return positive === 0n && negative === 0n;
}
