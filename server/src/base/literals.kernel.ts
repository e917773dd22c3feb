// As an index, the literal v is 2v and its negation 2v + 1. That is also its node in a circuit.

export function literalNode(literal: number): number {
  // Signs come at random, so this does without a branch.
  const sign = literal >> 31;
  return (((literal ^ sign) - sign) << 1) - sign;
}

export function literalOf(node: number): number {
  return node & 1 ? -(node >> 1) : node >> 1;
}
