// Random formulas in the source formats, each with its meaning as a function. It shares no code with the product.
import { holds, range } from './oracle';
import { shuffled, someLiterals } from './tseitin-samples';

export interface Sample {
  content: string | Uint8Array;
  /** By variable, from the first; absent in a DNF. */
  names?: string[];
  /** Each is a literal for every variable. */
  models: number[][];
}

const pick = (random, list) => list[random.below(list.length)];
const literalsOf = (assignment, count) =>
  range(count, 1).map((variable) => (holds(variable, assignment) ? variable : -variable));

export function randomDnf(random): Sample {
  const count = 1 + random.below(6);
  const terms = range(random.below(5)).map(() => [
    ...someLiterals(random, count, random.below(4)),
    ...someLiterals(random, count, 1),
  ]);
  const isModel = (assignment) => terms.some((term) => term.every((literal) => holds(literal, assignment)));
  const content = [`p dnf ${count} ${terms.length}`, ...terms.map((term) => `${term.join(' ')} 0`), ''].join('\n');
  return {
    content,
    models: range(2 ** count)
      .filter(isModel)
      .map((assignment) => literalsOf(assignment, count)),
  };
}

/** From the loosest: the spellings, and the meaning. */
const OPERATORS: [string[], (a, b, c) => boolean][] = [
  [['<->', '⇔'], (a, b) => a === b],
  [['?'], (a, b, c) => (a ? b : c)],
  [['->', '→'], (a, b) => !a || b],
  [['<-'], (a, b) => a || !b],
  [['|', '∨'], (a, b) => a || b],
  [['⊕'], (a, b) => a !== b],
  [['&', '∧'], (a, b) => a && b],
];
const NAMES = ['a', 'c', 'p', 'x-1', 'v[2]', '$t.0', '7', 'größe'];

/** With only the brackets that precedence needs, and a few more. */
export function randomInfix(random, depth = 3): Sample {
  const names: string[] = [];
  const gap = () => pick(random, [' ', ' ', '', '\n', ' % a & b\n']);
  function build(levels, loosest): [string, (assignment) => boolean] {
    const choice = levels === 0 ? -1 : levels === depth ? random.below(7) : random.below(10) - 2;
    if (choice < 0) {
      const name = pick(random, NAMES.slice(0, 3 + random.below(6)));
      const variable = names.indexOf(name) + 1 || names.push(name);
      return [name, (assignment) => holds(variable, assignment)];
    }
    if (choice === OPERATORS.length) {
      const [text, meaning] = build(levels - 1, OPERATORS.length);
      return [pick(random, ['!', '¬', '~']) + text, (assignment) => !meaning(assignment)];
    }
    const [spellings, apply] = OPERATORS[choice];
    const tighter = choice === 2 || choice === 3 ? 4 : choice + 1;
    const parts = range(choice === 1 ? 3 : 2).map((at) =>
      build(
        levels - 1,
        (choice === 1 ? at === 2 : at === 0 && tighter === choice + 1 && choice !== 3) ? choice : tighter,
      ),
    );
    const text = `${parts[0][0]} ${pick(random, spellings)}${gap() || ' '}${parts[1][0]}${parts[2] ? ` : ${parts[2][0]}` : ''}`;
    return [
      choice < loosest || random.below(6) === 0 ? `(${gap()}${text})` : text,
      (assignment) => (apply as any)(...parts.map(([, part]) => part(assignment))),
    ];
  }
  const [text, meaning] = build(depth, 0);
  return {
    content: `(${text})\n`,
    names,
    models: range(2 ** names.length)
      .filter(meaning)
      .map((assignment) => literalsOf(assignment, names.length)),
  };
}

function varint(value) {
  return value < 128 ? [value] : [(value & 127) | 128, ...varint(value >> 7)];
}

/** `gates` are pairs of literals, the greater first, for the variables after the inputs. */
export function binaryAiger(inputs, outputs, gates, symbols = ''): Uint8Array {
  const head = `aig ${inputs + gates.length} ${inputs} 0 ${outputs.length} ${gates.length}\n${outputs.map((literal) => `${literal}\n`).join('')}`;
  const body = gates.flatMap(([first, second], index) => [
    ...varint(2 * (inputs + index + 1) - first),
    ...varint(first - second),
  ]);
  return Buffer.concat([Buffer.from(head), Buffer.from(body), Buffer.from(symbols)]);
}

/** In ASCII the gates are shuffled, and the variables have gaps. */
export function randomAiger(random, isBinary = random.below(2) === 0): Sample {
  const inputs = 1 + random.below(5);
  const gates = range(random.below(4) ? random.below(10) : 80).map((index) =>
    range(2)
      .map(() => random.below(2 * (inputs + index + 1)))
      .sort((a, b) => b - a),
  );
  const outputs = range(1 + random.below(3)).map(() => random.below(2 * (inputs + gates.length + 1)));
  const symbols = 'i0 first input\no0 result\nc\nanything at all\n';
  const spread = (literal) => 4 * (literal >> 1) + (literal & 1);
  const rows = [
    `aag ${2 * (inputs + gates.length)} ${inputs} 0 ${outputs.length} ${gates.length}`,
    ...[...range(inputs, 1).map((variable) => 2 * variable), ...outputs].map(spread),
    ...shuffled(
      random,
      gates.map((operands, index) => [2 * (inputs + index + 1), ...operands].map(spread).join(' ')),
    ),
  ];
  const models = range(2 ** inputs).flatMap((assignment) => {
    const values = [false, ...range(inputs, 1).map((variable) => holds(variable, assignment))];
    const valueOf = (literal) => values[literal >> 1] !== Boolean(literal & 1);
    for (const operands of gates) values.push(operands.every(valueOf));
    const own = literalsOf(assignment, inputs);
    if (outputs.length === 1) return valueOf(outputs[0]) ? [own] : [];
    return [[...own, ...outputs.map((literal, at) => (inputs + at + 1) * (valueOf(literal) ? 1 : -1))]];
  });
  const names = [
    'first input',
    ...range(inputs - 1, 1).map((at) => `i${at}`),
    ...(outputs.length > 1 ? ['result', 'o1', 'o2'].slice(0, outputs.length) : []),
  ];
  return {
    content: isBinary ? binaryAiger(inputs, outputs, gates, symbols) : `${rows.join('\n')}\n${symbols}`,
    names,
    models,
  };
}

export const GENERATORS = { DNF: randomDnf, infix: randomInfix, AIGER: randomAiger };
