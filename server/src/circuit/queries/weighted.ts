import { ONE, type Rational } from '../../base/rational';
import { ScaledNumber } from '../../base/scaled-number.kernel';
import { variablesWhere } from '../../base/variable-list';
import type { Weights } from '../../formula/formula';
import type { Circuit } from '../circuit.kernel';
import { forget } from '../steps/forget';
import { smooth } from '../steps/smooth';
import { subcircuit } from '../substitute';
import { Balls, exactly, isSharp, quotientWriter, timesExactly } from './balls';
import { boundedWeight } from './bounded-weights';
import { converter, Shares } from './shares';
import { isSigned, type WeightPair, weightPairs } from './weight-pairs';

/** Significant digits. The rest of a double is left to rounding errors. */
export const DIGITS = 13;

type Counter = (node: number, variables: number[], factor?: Rational) => string;

function floatingCounter(circuit: Circuit, pairs: WeightPair[], forgotten: Uint8Array): Counter {
  const { mantissas, scales } = new Shares(circuit, pairs, forgotten);
  const [scaled, value] = [converter(), new ScaledNumber()];
  const totals: ScaledNumber[] = [];
  return (node, variables, { numerator, denominator } = ONE) => {
    const factor = scaled(numerator < 0n ? -numerator : numerator, denominator);
    value.set(mantissas[node], scales[node]);
    value.multiply(factor.mantissa, factor.scale);
    for (const variable of variables) {
      const { positive, negative, denominator: common } = pairs[variable];
      const { mantissa, scale } = (totals[variable] ??= scaled(positive + negative, common));
      value.multiply(mantissa, scale);
    }
    return (numerator < 0n && value.mantissa > 0 ? '-' : '') + value.format(DIGITS);
  };
}

function signedCounter(circuit: Circuit, pairs: WeightPair[], forgotten: Uint8Array): Counter {
  const quotient = quotientWriter(DIGITS);
  return (start, variables, factor = ONE) => {
    const weight = boundedWeight(smooth(forget(subcircuit(circuit, start), forgotten), variables), pairs);
    const denominator = Balls.refine((balls) => {
      const product = variables.reduce(
        (others, variable) => balls.product(others, exactly(pairs[variable].denominator)),
        exactly(factor.denominator),
      );
      return isSharp(product) ? product : undefined;
    });
    return quotient(timesExactly(weight, factor.numerator), denominator);
  };
}

function counterFor(circuit: Circuit, weights: Weights, weighting: number, forgotten: Uint8Array): Counter {
  const pairs = weightPairs(weights, weighting, forgotten);
  return (pairs.some(isSigned) ? signedCounter : floatingCounter)(circuit, pairs, forgotten);
}

/**
 * For many questions on one circuit: gives a node's weighted count over `variables`, which are kept and include the
 * kept ones that the node mentions. The entries of a vector are joined by `;`.
 */
export function weightedCounter(circuit: Circuit, weights: Weights, forgotten: Uint8Array): Counter {
  const counters = Array.from({ length: weights.weightings }, (_, index) =>
    counterFor(circuit, weights, index, forgotten),
  );
  return (node, variables) => counters.map((counter) => counter(node, variables)).join(';');
}

/** The root's weighted count over all variables but the forgotten ones, with one weighting in memory at a time. */
export function weightedCount(circuit: Circuit, weights: Weights, forgotten: Uint8Array, factor?: Rational): string {
  const kept = variablesWhere(circuit.variableCount, (variable) => !forgotten[variable]);
  return Array.from({ length: weights.weightings }, (_, index) =>
    counterFor(circuit, weights, index, forgotten)(circuit.root, kept, factor),
  ).join(';');
}
