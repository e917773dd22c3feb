import { formatRational, ONE, type Rational } from '../../base/rational';
import { ScaledNumber } from '../../base/scaled-number';
import { variablesWhere } from '../../base/variable-list';
import { type Weights, weightsOf } from '../../formula/formula';
import { AND, type Circuit, TRUE } from '../circuit';
import { forget } from '../steps/forget';
import { smooth } from '../steps/smooth';
import { subcircuit } from '../substitute';

/** Significant digits. The rest of a double is left to rounding errors. */
const DIGITS = 13;

/** A variable's two weights over one denominator. */
interface WeightPair {
  positive: bigint;
  negative: bigint;
  denominator: bigint;
}

type Counter = (node: number, variables: number[], factor?: Rational) => string;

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

/**
 * Weights that are not negative are scaled to sum to 1, which makes smoothing needless. Nothing cancels, so doubles
 * with a separate exponent are accurate.
 */
function floatingCounter(circuit: Circuit, pairs: WeightPair[], forgotten: Uint8Array): Counter {
  const { kinds, starts, edges, firstGate, nodeCount } = circuit;
  const mantissas = new Float64Array(nodeCount).fill(1, TRUE, firstGate);
  const scales = new Int32Array(nodeCount);
  const converted = new Map<string, ScaledNumber>();
  const scaled = (numerator: bigint, denominator: bigint): ScaledNumber => {
    const key = `${numerator}/${denominator}`;
    if (!converted.has(key)) converted.set(key, ScaledNumber.from({ numerator, denominator }));
    return converted.get(key)!;
  };
  for (let node = 2; node < firstGate; node++) {
    if (forgotten[node >> 1]) continue;
    const { positive, negative } = pairs[node >> 1];
    ({ mantissa: mantissas[node], scale: scales[node] } = scaled(
      node & 1 ? negative : positive,
      positive + negative || 1n,
    ));
  }
  const value = new ScaledNumber();
  for (let node = firstGate; node < nodeCount; node++) {
    value.set(mantissas[edges[starts[node]]], scales[edges[starts[node]]]);
    for (let edge = starts[node] + 1; edge < starts[node + 1]; edge++) {
      if (kinds[node] === AND) value.multiply(mantissas[edges[edge]], scales[edges[edge]]);
      else value.add(mantissas[edges[edge]], scales[edges[edge]]);
    }
    mantissas[node] = value.mantissa;
    scales[node] = value.scale;
  }
  const totals = pairs.map(({ positive, negative, denominator }) => scaled(positive + negative, denominator));
  return (node, variables, { numerator, denominator } = ONE) => {
    const factor = scaled(numerator < 0n ? -numerator : numerator, denominator);
    value.set(mantissas[node], scales[node]);
    value.multiply(factor.mantissa, factor.scale);
    for (const variable of variables) value.multiply(totals[variable].mantissa, totals[variable].scale);
    return (numerator < 0n && value.mantissa > 0 ? '-' : '') + value.format(DIGITS);
  };
}

/** Negative weights cancel, and a pair can sum to 0, so they are counted in integers on the smoothed circuit. */
function exactCounter(circuit: Circuit, pairs: WeightPair[], forgotten: Uint8Array): Counter {
  return (start, variables, factor = ONE) => {
    const smoothed = smooth(forget(subcircuit(circuit, start), forgotten), variables);
    const { kinds, starts, edges, firstGate, nodeCount } = smoothed;
    const readers = smoothed.parentCounts();
    const values = [0n, 1n, ...pairs.slice(1).flatMap(({ positive, negative }) => [positive, negative])];
    for (let node = firstGate; node < nodeCount; node++) {
      let value = kinds[node] === AND ? 1n : 0n;
      for (let edge = starts[node]; edge < starts[node + 1]; edge++) {
        value = kinds[node] === AND ? value * values[edges[edge]] : value + values[edges[edge]];
        if (--readers[edges[edge]] === 0) values[edges[edge]] = 0n;
      }
      values.push(value);
    }
    const denominator = variables.reduce(
      (product, variable) => product * pairs[variable].denominator,
      factor.denominator,
    );
    return formatRational({ numerator: values[smoothed.root] * factor.numerator, denominator }, DIGITS);
  };
}

function counterFor(circuit: Circuit, weights: Weights, weighting: number, forgotten: Uint8Array): Counter {
  const unweighted = pairOf(ONE, ONE);
  const pairs = Array.from({ length: circuit.variableCount + 1 }, (_, variable) => {
    const entry = forgotten[variable] ? undefined : weightsOf(weights, variable);
    return entry ? pairOf(entry.positive[weighting], entry.negative[weighting]) : unweighted;
  });
  const isSigned = pairs.some(({ positive, negative }) => positive < 0n || negative < 0n);
  return (isSigned ? exactCounter : floatingCounter)(circuit, pairs, forgotten);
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
