export const KEPT = 0;
/** Forgotten, and determined by the kept variables. Branching on it keeps the branches disjoint. */
export const DEFINED = 1;
/** Forgotten, and thought to be determined. It is branched on freely, under the rule in `assumed.ts`. */
export const ASSUMED = 2;
/** Forgotten, and perhaps not determined. It is branched on only where no kept or assumed variable is left. */
export const HIDDEN = 3;

/** 1 for each variable that is not kept. */
export function forgottenBy(roles: Uint8Array): Uint8Array {
  return roles.map((role) => (role === KEPT ? 0 : 1));
}
