// The rule for a variable that is only assumed to be defined: no OR may hide a choice on it. Wherever it can take both
// values, the circuit has its literals. With those as 1 the circuit then counts the formula's models whether the
// assumption holds or not, and a false assumption shows as a decision whose branches overlap.
import type { CircuitBuilder } from '../circuit/builder.kernel';
import { AND, FALSE, OR } from '../circuit/circuit.kernel';
import { ASSUMED, KEPT } from './roles';

/** Whether the circuit must tell the two values of a variable apart. */
export function isWritten(role: number): boolean {
  return role === KEPT || role === ASSUMED;
}

/** The OR of a decision's two branches, of which the second has `literal`. They hold only kept literals so far. */
export function joinBranches(
  builder: CircuitBuilder,
  role: number,
  first: number,
  second: number,
  literal: number,
): number {
  if (role !== ASSUMED || first === FALSE || second === FALSE) return builder.pair(OR, first, second);
  return builder.pair(OR, builder.pair(AND, literal ^ 1, first), builder.pair(AND, literal, second));
}
