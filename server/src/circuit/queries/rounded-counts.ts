import type { Rational } from '../../base/rational';
import { Scopes } from '../checks/scopes.kernel';
import type { Circuit } from '../circuit.kernel';
import { smooth } from '../steps/smooth';
import {
  type Ball,
  Balls,
  exactly,
  FIRST_PRECISION,
  isSharp,
  isZero,
  quotientWriter,
  timesExactly,
  UNIT,
  ZERO,
} from './balls';
import { boundedParts, type Parts, partsAt } from './bounded-weights';
import { weightPairs } from './weight-pairs';
import { DIGITS } from './weighted';

/** With a long middle, since a sum keeps only the bits of its coarser operand. */
const HALF: Ball = { middle: 1n << BigInt(FIRST_PRECISION), radius: 0n, exponent: -FIRST_PRECISION - 1 };

/**
 * Literals that weigh 1/2 need no pads, which can be most of a circuit. The paths that leave a variable free are then a
 * difference, and half of them go to each sign. Gives nothing if that has cost a small count its digits.
 */
function unpaddedParts(circuit: Circuit, nodes: number[], report: () => void): Parts | undefined {
  const balls = new Balls(FIRST_PRECISION);
  const leaves = [ZERO, UNIT, ...new Array<Ball>(2 * circuit.variableCount).fill(HALF)];
  const { total, parts } = partsAt(balls, circuit, leaves, nodes, report);
  if (parts.length === 0) return undefined;
  const isLoose = circuit.mentionedVariables().map((isMentioned) => 1 - isMentioned);
  for (const variable of new Scopes(circuit).unevenVariables()) isLoose[variable] = 1;
  for (let at = 0; at < nodes.length; at += 2) {
    if (!isLoose[nodes[at] >> 1]) continue;
    const free = balls.sum(total, timesExactly(balls.sum(parts[at], parts[at + 1]), -1n));
    for (const sign of [at, at + 1]) parts[sign] = balls.sum(parts[sign], { ...free, exponent: free.exponent - 1 });
  }
  const asCount = (share: Ball): Ball => ({ ...share, exponent: share.exponent + nodes.length / 2 });
  return parts.every(isSharp) ? { total: asCount(total), parts: parts.map(asCount) } : undefined;
}

/** A variable's models and its share of all, both rounded, and its value if all models agree on it. */
export interface RoundedCount {
  modelCount: string;
  share: string;
  always: boolean | undefined;
}

/** Takes linear time and room, where `trueCounts` needs a number as long as the total for each node. */
export function roundedCounts(
  circuit: Circuit,
  variables: number[],
  factor: Rational,
  report: () => void,
): RoundedCount[] {
  const pairs = weightPairs(undefined, 0, new Uint8Array(circuit.variableCount + 1));
  const nodes = variables.flatMap((variable) => [2 * variable, 2 * variable + 1]);
  const { total, parts } =
    unpaddedParts(circuit, nodes, report) ?? boundedParts(smooth(circuit, variables), pairs, nodes, report);
  const quotient = quotientWriter(DIGITS);
  return variables.map((_, index) => {
    report();
    const [part, rest] = [parts[2 * index], parts[2 * index + 1]];
    return {
      modelCount: quotient(timesExactly(part, factor.numerator), exactly(factor.denominator)),
      share: quotient(part, total),
      always: isZero(part) ? false : isZero(rest) ? true : undefined,
    };
  });
}
