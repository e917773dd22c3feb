// Generated formulas, as lines.

const upTo = (n) => Array.from({ length: n }, (_, index) => index + 1);
const plain = (variables, clauses) => [
  `p cnf ${variables} ${clauses.length}`,
  ...clauses.map((clause) => `${clause.join(' ')} 0`),
];

export const longClause = (n) => plain(n, [upTo(n)]);
export const implications = (n) =>
  plain(
    n,
    upTo(n - 1).map((x) => [-x, x + 1]),
  );
export const pairs = (n) =>
  plain(
    2 * n,
    upTo(n).map((x) => [2 * x - 1, 2 * x]),
  );

/** The sequential encoding: n + i says that one of the first i is true. */
export function atMostOne(n) {
  const steps = upTo(n - 1).flatMap((x) => [
    [-x, n + x],
    [-(n + x), -(x + 1)],
    ...(x > 1 ? [[-(n + x - 1), n + x]] : []),
  ]);
  return plain(2 * n - 1, steps);
}

/** An odd number of the inputs are true: n + i is the parity of the first i + 1. */
export function parity(n) {
  const steps = upTo(n - 1).flatMap((x) => {
    const [sum, before, input] = [n + x, x === 1 ? 1 : n + x - 1, x + 1];
    return [
      [-sum, before, input],
      [-sum, -before, -input],
      [sum, -before, input],
      [sum, before, -input],
    ];
  });
  return plain(2 * n - 1, [...steps, [2 * n - 1]]);
}

class Encoder {
  clauses = [];
  helpers = [];
  variableCount = 0;

  input() {
    return ++this.variableCount;
  }

  and(inputs) {
    const output = this.input();
    this.helpers.push(output);
    this.clauses.push([output, ...inputs.map((input) => -input)], ...inputs.map((input) => [-output, input]));
    return output;
  }

  or(inputs) {
    return -this.and(inputs.map((input) => -input));
  }

  lines(asserted) {
    const clauses = [...this.clauses, [asserted]].map((clause) => `${clause.join(' ')} 0`);
    return [`p cnf ${this.variableCount} ${clauses.length}`, `c p auxilliary ${this.helpers.join(' ')} 0`, ...clauses];
  }
}

/** Some cause is present and its link is not broken. */
export function noisyOr(causes) {
  const encoder = new Encoder();
  return encoder.lines(
    encoder.or(Array.from({ length: causes }, () => encoder.and([encoder.input(), encoder.input()]))),
  );
}

/** Working links lead from one corner of a square grid to the other, rightwards and downwards. */
export function gridPath(side) {
  const encoder = new Encoder();
  const reached = [encoder.input()];
  for (let cell = 1; cell < side * side; cell++) {
    const neighbours = [...(cell % side > 0 ? [cell - 1] : []), ...(cell >= side ? [cell - side] : [])];
    const ways = neighbours.map((neighbour) => encoder.and([reached[neighbour], encoder.input()]));
    reached.push(ways.length === 1 ? ways[0] : encoder.or(ways));
  }
  return encoder.lines(reached.at(-1));
}
