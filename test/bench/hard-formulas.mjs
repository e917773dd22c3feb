// Families that are hard for a SAT solver, as lists of clauses. `random` has `below(bound)`.

const upTo = (n) => Array.from({ length: n }, (_, index) => index);
const pairsOf = (items) => items.flatMap((second, at) => items.slice(0, at).map((first) => [first, second]));

function shuffled(random, items) {
  const keys = items.map(() => random.below(2 ** 30));
  return upTo(items.length)
    .sort((a, b) => keys[a] - keys[b])
    .map((index) => items[index]);
}

class Gates {
  clauses = [];
  variableCount = 0;

  inputs(count) {
    return upTo(count).map(() => ++this.variableCount);
  }

  and(...inputs) {
    const output = ++this.variableCount;
    this.clauses.push([output, ...inputs.map((input) => -input)], ...inputs.map((input) => [-output, input]));
    return output;
  }

  or(...inputs) {
    return -this.and(...inputs.map((input) => -input));
  }

  xor(a, b) {
    const output = ++this.variableCount;
    this.clauses.push([-output, a, b], [-output, -a, -b], [output, -a, b], [output, a, -b]);
    return output;
  }

  /** The lowest bit comes first, and the last carry is lost. */
  sum(first, second) {
    let carry;
    return first.map((a, bit) => {
      const [half, both, earlier] = [this.xor(a, second[bit]), this.and(a, second[bit]), carry];
      carry = earlier ? this.or(both, this.and(half, earlier)) : both;
      return earlier ? this.xor(half, earlier) : half;
    });
  }

  product(first, second) {
    const [lowest, ...rows] = second.map((b, shift) => first.slice(0, first.length - shift).map((a) => this.and(a, b)));
    return rows.reduce(
      (total, row) => [...total.slice(0, -row.length), ...this.sum(total.slice(-row.length), row)],
      lowest,
    );
  }

  /** The clauses, with one that wants a bit of the two words to differ. */
  miter(first, second) {
    const differences = first.map((bit, at) => this.xor(bit, second[at]));
    return [...this.clauses, differences];
  }
}

/** One more pigeon than holes. */
export function pigeons(count) {
  const sits = (pigeon, hole) => pigeon * (count - 1) + hole + 1;
  const holes = upTo(count - 1);
  return [
    ...upTo(count).map((pigeon) => holes.map((hole) => sits(pigeon, hole))),
    ...holes.flatMap((hole) => pairsOf(upTo(count)).map((pair) => pair.map((pigeon) => -sits(pigeon, hole)))),
  ];
}

/** About half of these have a model. */
export function randomThreeSat(variables, random) {
  return upTo(Math.round(4.26 * variables)).map(() => {
    const chosen = new Set();
    while (chosen.size < 3) chosen.add(1 + random.below(variables));
    return [...chosen].map((variable) => (random.below(2) ? variable : -variable));
  });
}

/** The parity of the same inputs differs between two orders. */
export function parityMiter(width, random) {
  const gates = new Gates();
  const inputs = gates.inputs(width);
  const [first, second] = [inputs, shuffled(random, inputs)].map((order) => order.reduce((a, b) => gates.xor(a, b)));
  return gates.miter([first], [second]);
}

/** a × b differs from b × a. */
export function multiplierMiter(width) {
  const gates = new Gates();
  const [a, b] = [gates.inputs(width), gates.inputs(width)];
  return gates.miter(gates.product(a, b), gates.product(b, a));
}

/** (a + b) + c differs from a + (b + c). */
export function adderMiter(width) {
  const gates = new Gates();
  const [a, b, c] = upTo(3).map(() => gates.inputs(width));
  return gates.miter(gates.sum(gates.sum(a, b), c), gates.sum(a, gates.sum(b, c)));
}

/** Dominoes cover a board that lacks two opposite corners. */
export function mutilatedBoard(side) {
  const dominoes = upTo(side * side).map(() => []);
  const isCell = (cell) => cell > 0 && cell < side * side - 1;
  let variable = 0;
  for (const cell of upTo(side * side).filter(isCell)) {
    for (const other of [...(cell % side < side - 1 ? [cell + 1] : []), cell + side].filter(isCell)) {
      dominoes[cell].push(++variable);
      dominoes[other].push(variable);
    }
  }
  return dominoes.slice(1, -1).flatMap((own) => [own, ...pairsOf(own).map(([a, b]) => [-a, -b])]);
}

/** A random graph with nearly too many edges for four colours. */
export function colouring(nodes, random) {
  const colours = (node) => upTo(4).map((colour) => 4 * node + colour + 1);
  const edges = shuffled(random, pairsOf(upTo(nodes))).slice(0, Math.round(4.4 * nodes));
  return [
    ...upTo(nodes).map(colours),
    ...edges.flatMap(([a, b]) => colours(a).map((own, at) => [-own, -colours(b)[at]])),
  ];
}

/** A finite order with no least element. */
export function noLeast(size) {
  const less = (a, b) => (a < b ? a * size + b : -(b * size + a));
  const others = (a) => upTo(size).filter((b) => b !== a);
  return [
    ...upTo(size).map((a) => others(a).map((b) => less(b, a))),
    ...upTo(size).flatMap((a) =>
      pairsOf(upTo(a)).flatMap(([b, c]) => [
        [less(a, b), less(b, c), less(c, a)],
        [less(b, a), less(c, b), less(a, c)],
      ]),
    ),
  ];
}
