// Tseitin encodings of generated problems, as lines.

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
