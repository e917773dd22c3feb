import { LIMITS, pastLimit } from '../base/limits';
import { error, Refusal } from '../base/problem';
import { ALWAYS, type Network, NEVER } from './network';

/**
 * A sequential counter in unary, with only the cells that can still decide the answer. Counters in binary have fewer
 * gates, but compile more slowly and often get no proof.
 */
function atLeast(network: Network, least: number, operands: number[]): number {
  if (least <= 0 || least > operands.length) return least <= 0 ? ALWAYS : NEVER;
  if (least === 1) return network.or(operands);
  if (least === operands.length) return network.and(operands);
  if (2 * (least - 1) * (operands.length - least) > LIMITS.variables)
    throw new Refusal(error('limit', pastLimit(`counting ${least} of ${operands.length}`, LIMITS.variables, 'gates')));
  const reached = new Int32Array(least + 1).fill(NEVER).fill(ALWAYS, 0, 1);
  operands.forEach((operand, at) => {
    const lowest = Math.max(1, least - (operands.length - 1 - at));
    for (let count = Math.min(least, at + 1); count >= lowest; count--)
      reached[count] = network.or([reached[count], network.and([reached[count - 1], operand])]);
  });
  return reached[least];
}

/** The signal that is true if between `least` and `most` of the operands are. An operand counts as often as it is listed. */
export function between(network: Network, least: number, most: number, operands: number[]): number {
  if (least > most) return NEVER;
  return network.and([atLeast(network, least, operands), atLeast(network, most + 1, operands) ^ 1]);
}
