// The rule for a variable that is only assumed to be defined: no OR may hide a choice on it. Wherever it can take both
// values, the circuit has its literals. With those as 1 the circuit then counts the formula's models whether the
// assumption holds or not, and a false assumption shows as a decision whose branches overlap.
import type { CircuitBuilder } from '../circuit/builder';
import { checkDecisions } from '../circuit/checks/determinism';
import { AND, type Circuit, FALSE, OR } from '../circuit/circuit';
import { ASSUMED, DEFINED, HIDDEN, KEPT } from './roles';

/** Whether the circuit must tell the two values of a variable apart. */
export function isWritten(role: number): boolean {
  return role === KEPT || role === ASSUMED;
}

/**
 * The role of a new variable that a gate defines. A choice on it is a choice on its inputs, so unless the kept variables
 * are proved to determine those, it waits until they are decided.
 */
export function roleOfHelper(inputRoles: number[]): number {
  return inputRoles.every((role) => role === KEPT || role === DEFINED) ? DEFINED : HIDDEN;
}

/** Whether a gate that nothing reads may go. It fixes an assumed output only if its inputs hide no choice themselves. */
export function mayDropGate(outputRole: number, roles: Uint8Array, inputs: Int32Array): boolean {
  return outputRole !== ASSUMED || inputs.every((input) => roles[Math.abs(input)] !== HIDDEN);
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

/** What a circuit that keeps the rule says of the assumption: the variables that it refutes, or that none can be. */
export function reviewAssumed(compiled: Circuit, roles: Uint8Array): { refuted: number[]; isProved: boolean } {
  const { clashes, isProved } = checkDecisions(
    compiled,
    roles.map((role) => (role === ASSUMED ? 1 : 0)),
  );
  return { refuted: clashes, isProved };
}
