// Random infix statements, each with its meaning as a function. It shares no code with the product.
import { holds, range } from './oracle';
import { shuffled } from './tseitin-samples';

const pick = (random, list) => list[random.below(list.length)];
const INPUTS = ['a', 'c', 'exactly', 'x-1', 'größe', 'e5'];
const DEFINED = ['g', 'cause', 'atmost', 'p'];
const PROBABILITIES: [string, number][] = [
  ['0.25', 0.25],
  ['1e-1', 0.1],
  ['2/3', 2 / 3],
  ['.5', 0.5],
  ['0.9E+0', 0.9],
];
const COUNTS = { exactly: (n, k) => n === k, atleast: (n, k) => n >= k, atmost: (n, k) => n <= k };
const OPERATORS = { '&': (a, b) => a && b, '|': (a, b) => a || b, '->': (a, b) => !a || b, '^': (a, b) => a !== b };

type Values = Record<string, boolean>;

function randomFormula(random, names, depth): [string, (values: Values) => boolean] {
  const choice = depth === 0 ? 0 : random.below(6);
  if (choice === 0) {
    const name = random.below(15) ? pick(random, names) : pick(random, ['true', '0']);
    return [name, (values) => values[name] ?? name === 'true'];
  }
  const parts = range(choice === 1 ? 1 : choice < 4 ? 2 : 1 + random.below(5)).map(() =>
    randomFormula(random, names, random.below(depth)),
  );
  const valuesOf = (values) => parts.map(([, meaning]) => meaning(values));
  if (choice === 1) return [`!${parts[0][0]}`, (values) => !valuesOf(values)[0]];
  if (choice < 4) {
    const sign = pick(random, Object.keys(OPERATORS));
    return [`(${parts[0][0]} ${sign} ${parts[1][0]})`, (values) => OPERATORS[sign](...valuesOf(values))];
  }
  const [word, bound] = [pick(random, Object.keys(COUNTS)), random.below(parts.length + 2)];
  return [
    `${word}(${[bound, ...parts.map(([text]) => text)].join(pick(random, [', ', ',', ',\n']))})`,
    (values) => COUNTS[word](valuesOf(values).filter(Boolean).length, bound),
  ];
}

/** `worlds` has every assignment to the inputs, with the values of the defined names, by name. */
export function randomStatements(random) {
  const inputs = shuffled(random, INPUTS).slice(0, 1 + random.below(5));
  const defined = DEFINED.slice(0, random.below(5));
  const chances = random.below(3) ? inputs.map(() => pick(random, PROBABILITIES)) : undefined;
  const bodies = defined.map((_, at) => randomFormula(random, [...inputs, ...defined.slice(0, at)], 3));
  const formulas = range(random.below(3)).map(() => randomFormula(random, [...inputs, ...defined], 2));
  const statements = shuffled(random, [
    ...inputs.map((name, at) =>
      chances ? `${chances[at][0]}${pick(random, ['::', ' :: '])}${name}` : `!${name} | ${name}`,
    ),
    ...defined.map((name, at) => `${name} := ${bodies[at][0]}`),
    ...formulas.map(([text]) => text),
  ]);
  const worlds = range(2 ** inputs.length).map((assignment) => {
    const values: Values = Object.fromEntries(inputs.map((name, at) => [name, holds(at + 1, assignment)]));
    defined.forEach((name, at) => (values[name] = bodies[at][1](values)));
    const weights = inputs.map((name, at) => (!chances ? 1 : values[name] ? chances[at][1] : 1 - chances[at][1]));
    return { values, weight: weights.reduce((a, b) => a * b), isModel: formulas.every(([, isTrue]) => isTrue(values)) };
  });
  const content = statements.join(pick(random, [';\n', '; ', ';; % a; b\n'])) + pick(random, [';\n', '\n', '']);
  return { content, inputs, defined, isWeighted: chances !== undefined, worlds };
}

export const weightOf = (worlds) => worlds.reduce((sum, { weight }) => sum + weight, 0);
