import { LIMITS, pastLimit } from '../base/limits';
import { error, Refusal } from '../base/problem';

export function refusePastLimits(nodes: number, operands: number, line: number): void {
  if (nodes > LIMITS.nodes)
    throw new Refusal(error('limit', pastLimit('the file', LIMITS.nodes, 'nodes or clauses'), { line }));
  if (operands > LIMITS.operands)
    throw new Refusal(error('limit', pastLimit('the file', LIMITS.operands, 'operands'), { line }));
}
