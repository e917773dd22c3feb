// Random Tseitin encodings, and a naive compiler that gives them real circuits with real artifacts.
import fc from 'fast-check';
import { Random } from '../../server/src/base/random.kernel';
import { leaf, type Node, nodesOf, range } from './oracle';

const seeds = fc.noBias(fc.integer());
const settings = (runs) => ({ numRuns: runs * Number(process.env.SEEDS_FACTOR ?? 1), seed: 2024, endOnFailure: true });

export function forSeeds(runs: number, test: (random: Random) => void) {
  fc.assert(
    fc.property(seeds, (seed) => void test(new Random(seed))),
    settings(runs),
  );
}

export function forSeedsAsync(runs: number, test: (random: Random) => Promise<unknown>) {
  return fc.assert(
    fc.asyncProperty(seeds, async (seed) => void (await test(new Random(seed)))),
    settings(runs),
  );
}

export function shuffled<T>(random: Random, items: T[]): T[] {
  return items
    .map((item) => ({ item, key: random.fraction() }))
    .sort((a, b) => a.key - b.key)
    .map(({ item }) => item);
}

export const someLiterals = (random, variableCount, count) =>
  shuffled(random, range(variableCount, 1))
    .slice(0, count)
    .map((variable) => (random.below(2) ? variable : -variable));

export const ENCODINGS = {
  and: (x, inputs) => [[x, ...inputs.map((input) => -input)], ...inputs.map((input) => [-x, input])],
  or: (x, inputs) => [[-x, ...inputs], ...inputs.map((input) => [x, -input])],
  equivalence: (x, [a]) => [
    [x, -a],
    [-x, a],
  ],
  xor: (x, [a, b]) => [
    [-x, a, b],
    [-x, -a, -b],
    [x, -a, b],
    [x, a, -b],
  ],
  ite: (x, [c, t, e]) => [
    [-x, -c, t],
    [-x, c, e],
    [x, -c, -t],
    [x, c, -e],
  ],
};

/** Inputs come first and each helper is defined by earlier variables; clause and literal order is random. */
export function randomEncoding(
  random: Random,
  inputCount = 3 + random.below(3),
  gateCount = 1 + random.below(5),
  constraintCount = 1 + random.below(2),
) {
  const variableCount = inputCount + gateCount;
  const helpers = range(gateCount, inputCount + 1);
  const encoders = Object.values(ENCODINGS);
  const clauses = [
    ...helpers.flatMap((x) => {
      const kind = random.below(encoders.length);
      return encoders[kind](random.below(2) ? x : -x, someLiterals(random, x - 1, kind < 2 ? 2 + random.below(2) : 3));
    }),
    ...range(constraintCount).map(() => someLiterals(random, variableCount, 1 + random.below(3))),
  ];
  return {
    variableCount,
    helpers,
    clauses: shuffled(random, clauses).map((clause) => shuffled<number>(random, clause)),
  };
}

export function cnfText({ variableCount, clauses }, extraLines: string[] = []) {
  return [
    `p cnf ${variableCount} ${clauses.length}`,
    ...extraLines,
    ...clauses.map((clause) => [...clause, 0].join(' ')),
    '',
  ].join('\n');
}

function componentsOf(clauses: number[][]) {
  let components: number[][][] = [];
  for (const clause of clauses) {
    const touches = (component) =>
      component.flat().some((literal) => clause.includes(literal) || clause.includes(-literal));
    components = [...components.filter((other) => !touches(other)), [...components.filter(touches).flat(), clause]];
  }
  return components;
}

/** DPLL with components and a cache, branching at random. */
export function naiveCircuit(random: Random, formula: number[][]): Node {
  const cache = new Map<string, Node>();
  const compile = (clauses: number[][]): Node => {
    if (clauses.some((clause) => clause.length === 0)) return { kind: 'O', children: [] };
    return { kind: 'A', children: componentsOf(clauses).map(decide) };
  };
  const decide = (clauses: number[][]): Node => {
    const key = clauses.map(String).sort().join(';');
    const [variable] = clauses.find((clause) => clause.length === 1) ?? shuffled(random, clauses.flat());
    const branch = (literal): Node => {
      const rest = clauses
        .filter((clause) => !clause.includes(literal))
        .map((clause) => clause.filter((other) => other !== -literal));
      return { kind: 'A', children: [leaf(literal), compile(rest)] };
    };
    if (!cache.has(key)) cache.set(key, { kind: 'O', children: [branch(variable), branch(-variable)] });
    return cache.get(key);
  };
  return compile(formula);
}

export function c2dText(root: Node, variableCount) {
  const ids = new Map<Node, number>();
  const lines = [];
  const write = (node: Node) => {
    if (!ids.has(node)) {
      const children = node.children.map(write);
      lines.push(
        node.kind === 'L'
          ? `L ${node.literal}`
          : [node.kind === 'A' ? 'A' : 'O 0', children.length, ...children].join(' '),
      );
      ids.set(node, lines.length - 1);
    }
    return ids.get(node);
  };
  write(root);
  return [`nnf ${lines.length} 0 ${variableCount}`, ...lines, ''].join('\n');
}

/** As Ganak writes it: all nodes first, ids from 0, and literals on the arcs of both kinds of node. */
export function d4Text(root: Node) {
  const gates = nodesOf(root).filter((node) => node.kind !== 'L');
  const letter = (node) => (node.children.length > 0 ? node.kind.toLowerCase() : node.kind === 'A' ? 't' : 'f');
  const arcs = gates.flatMap((node, id) =>
    node.children.map((child) =>
      child.kind === 'L' ? `${id} ${gates.length} ${child.literal} 0` : `${id} ${gates.indexOf(child)} 0`,
    ),
  );
  return [...gates.map((node, id) => `${letter(node)} ${id} 0`), `t ${gates.length} 0`, ...arcs, ''].join('\n');
}

export function randomProblem(random: Random, ...sizes: number[]) {
  const encoding = randomEncoding(random, ...sizes);
  const root = naiveCircuit(random, encoding.clauses);
  return {
    ...encoding,
    root,
    cnf: cnfText(encoding, [`c p auxilliary ${encoding.helpers.join(' ')} 0`]),
    nnf: random.below(2) ? c2dText(root, encoding.variableCount) : d4Text(root),
  };
}
