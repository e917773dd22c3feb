// Inside the solver, the literal v is 2v and its negation 2v + 1.

/** No literal, and no clause. */
export const NONE = 0;

export function encode(literal: number): number {
  return literal > 0 ? 2 * literal : 1 - 2 * literal;
}

export function decode(literal: number): number {
  return literal & 1 ? -(literal >> 1) : literal >> 1;
}
