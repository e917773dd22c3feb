// Formulas as people write them, each with a small circuit that a textbook knows. All are { variables, clauses, helpers? }.

const count = (n) => [...Array(n).keys()];

function randomBelow(seed) {
  return (bound) => ((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0), Math.floor((seed / 2 ** 32) * bound));
}

class Writer {
  variables = 0;
  clauses = [];
  helpers = [];

  fresh = (n) => count(n).map(() => ++this.variables);

  choice(members) {
    this.clauses.push(members);
    members.forEach((one, at) => members.slice(at + 1).forEach((other) => this.clauses.push([-one, -other])));
    return members;
  }

  and(inputs, isHelper = true) {
    const [output] = this.fresh(1);
    if (isHelper) this.helpers.push(output);
    this.clauses.push([output, ...inputs.map((input) => -input)], ...inputs.map((input) => [-output, input]));
    return output;
  }

  /** Entry j says that more than j of the literals are true. */
  tally(literals, most) {
    return literals.reduce(
      (before, literal) =>
        count(Math.min(before.length + 1, most + 1)).map((j) => {
          const reached = j === 0 ? literal : this.and([before[j - 1], literal]);
          return j < before.length ? -this.and([-before[j], -reached]) : reached;
        }),
      [],
    );
  }

  exactly(k, literals) {
    const more = this.tally(literals, k);
    this.clauses.push([more[k - 1]], [-more[k]]);
  }
}

const written =
  (write) =>
  (...sizes) => {
    const writer = new Writer();
    write(writer, ...sizes);
    return writer;
  };

/** Calls back with each cell of a board and its neighbour in each of the directions. */
function eachPair(board, directions, visit) {
  board.forEach((row, y) =>
    row.forEach((cell, x) =>
      directions.forEach(([down, right]) => board[y + down]?.[x + right] && visit(cell, board[y + down][x + right])),
    ),
  );
}

// prettier-ignore
const [SIDES, CORNERS] = [[[0, 1], [1, 0]], [[1, 1], [1, -1]]];

export const BY_HAND = {
  committee: written((writer, people, seats) => writer.exactly(seats, writer.fresh(people))),

  /** No two attack each other. */
  kings: written((writer, height, width) => {
    const board = count(height).map(() => writer.fresh(width));
    eachPair(board, [...SIDES, ...CORNERS], (one, other) => writer.clauses.push([-one, -other]));
  }),

  dominoes: written((writer, height, width) => {
    const board = count(height).map(() => count(width).map(() => []));
    eachPair(board, SIDES, (...cells) =>
      writer.fresh(1).forEach((domino) => cells.forEach((cell) => cell.push(domino))),
    );
    board.flat().forEach((dominoes) => writer.choice(dominoes));
  }),

  /** Of a grid, with three colours. */
  colourings: written((writer, height, width) => {
    const board = count(height).map(() => count(width).map(() => writer.choice(writer.fresh(3))));
    eachPair(board, SIDES, (one, other) =>
      count(3).forEach((colour) => writer.clauses.push([-one[colour], -other[colour]])),
    );
  }),

  /** Nobody draws their own name. */
  derangements: written((writer, people) => {
    const draws = count(people).map(() => writer.choice(writer.fresh(people)));
    count(people).forEach((name) => writer.choice(draws.map((own) => own[name])));
    count(people).forEach((name) => writer.clauses.push([-draws[name][name]]));
  }),

  /** So many work on each day, and each works as many days as the others. */
  rota: written((writer, people, days, onDuty) => {
    const works = count(people).map(() => writer.fresh(days));
    works.forEach((own) => writer.exactly((days * onDuty) / people, own));
    count(days).forEach((day) =>
      writer.exactly(
        onDuty,
        works.map((own) => own[day]),
      ),
    );
  }),

  /** Each node has three states, two parents among the last few, and a parameter for each row of its table. */
  network: written((writer, nodes, reach) => {
    const [below, states] = [randomBelow(nodes), []];
    for (const node of count(nodes)) {
      const parents = new Set(count(Math.min(2, node)).map(() => states[node - 1 - below(Math.min(node, reach))]));
      states.push(writer.choice(writer.fresh(3)));
      const rows = [...parents, states[node]].reduce(
        (all, own) => all.flatMap((row) => own.map((state) => [...row, state])),
        [[]],
      );
      for (const row of rows) writer.and(row, false);
    }
    // Once a helper is declared, no parameter is taken for one.
    writer.and([1, -2]);
  }),
};

/** As lines, with the variables renumbered and the clauses in any order. */
export function shuffledLines({ variables, clauses, helpers }, seed) {
  const below = randomBelow(seed);
  const mixed = (items) =>
    items
      .map((item) => [below(2 ** 30), item])
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item);
  const numbers = mixed(count(variables));
  const line = (literals) =>
    `${literals.map((literal) => Math.sign(literal) * (1 + numbers[Math.abs(literal) - 1])).join(' ')} 0`;
  const declared = helpers.length > 0 ? [`c p auxilliary ${line(helpers)}`] : [];
  return [`p cnf ${variables} ${clauses.length}`, ...declared, ...mixed(clauses).map(line)];
}
