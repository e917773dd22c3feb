export const KEPT = 0;
/** Forgotten, and determined by the kept variables. Branching on it keeps the branches disjoint. */
export const DEFINED = 1;
/**
 * Forgotten, and thought to be determined. It is branched on freely, but its literals are written wherever it can take
 * both values. So with those literals as 1 the circuit counts the formula's models, whether it is determined or not.
 */
export const ASSUMED = 2;
/** Forgotten, and perhaps not determined. It is branched on only where no kept variable is left. */
export const HIDDEN = 3;

/** 1 for each variable that is not kept. */
export function forgottenBy(roles: Uint8Array): Uint8Array {
  return roles.map((role) => (role === KEPT ? 0 : 1));
}
