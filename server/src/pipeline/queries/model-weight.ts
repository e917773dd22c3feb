import { formatRational, ONE } from '../../base/rational';
import { ScaledNumber } from '../../base/scaled-number.kernel';
import { weightPairs } from '../../circuit/queries/weight-pairs';
import { DIGITS, weightedCount } from '../../circuit/queries/weighted';
import { assuming } from '../../circuit/substitute';
import { usableWeighing } from '../weighing';
import { type Question, refusal } from './evidence';
import type { Subject } from './subject';

/** Gives a function from a model to the weighted count that has it as its evidence. */
export function modelWeigher(subject: Subject, question: Question): (model: number[]) => string {
  const { circuit, absent, variables, listed } = subject.view(question);
  const { weights, factor } = usableWeighing(subject.input, absent);
  // For each weighting and variable: its weight if false and if true, as a sign and a size.
  const tables = Array.from({ length: weights?.weightings ?? 0 }, (_, entry) =>
    weightPairs(weights, entry, absent).map(({ positive, negative, denominator }) =>
      [negative, positive].map((numerator) => signed(numerator, denominator)),
    ),
  );
  const start = signed(factor.numerator, factor.denominator);
  return (model) => {
    if (model.length !== listed.length || model.some((literal, at) => Math.abs(literal) !== listed[at]))
      throw refusal('a model has one literal for each variable that is listed, ascending');
    if (!weights) return formatRational(ONE, DIGITS);
    // The weighted helpers are not listed, so only the circuit knows their values.
    if (listed.length < variables.length) return weightedCount(assuming(circuit, model), weights, absent, factor);
    return tables
      .map((table) => product([start, ...model.map((literal) => table[Math.abs(literal)][Number(literal > 0)])]))
      .join(';');
  };
}

type Signed = { isNegative: boolean; size: ScaledNumber };

function signed(numerator: bigint, denominator: bigint): Signed {
  const isNegative = numerator < 0n;
  return { isNegative, size: ScaledNumber.from({ numerator: isNegative ? -numerator : numerator, denominator }) };
}

function product(factors: Signed[]): string {
  const value = new ScaledNumber();
  for (const { size } of factors) value.multiply(size.mantissa, size.scale);
  const isNegative = factors.filter((factor) => factor.isNegative).length % 2 === 1;
  return (isNegative && value.mantissa > 0 ? '-' : '') + value.format(DIGITS);
}
