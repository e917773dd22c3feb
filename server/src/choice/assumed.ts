import { checkDecisions } from '../circuit/checks/determinism';
import { type Circuit } from '../circuit/circuit.kernel';
import { ASSUMED, DEFINED, HIDDEN, KEPT } from './roles';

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

/** What a circuit that keeps the rule says of the assumption: the variables that it refutes, or that none can be. */
export function reviewAssumed(compiled: Circuit, roles: Uint8Array): { refuted: number[]; isProved: boolean } {
  const { clashes, isProved } = checkDecisions(
    compiled,
    roles.map((role) => (role === ASSUMED ? 1 : 0)),
  );
  return { refuted: clashes, isProved };
}
