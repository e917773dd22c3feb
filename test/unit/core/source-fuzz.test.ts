// Mutates sources. Whatever is accepted must have the count that a second, naive reading of the text gives.
import { expect, it } from 'vitest';
import { Random } from '../../../server/src/base/random.kernel';
import { parseBytes } from '../../../server/src/formats/parse';
import { Answers } from '../../../server/src/library/answers';
import { holds, range } from '../../support/oracle';
import { GENERATORS } from '../../support/sources';

const RUNS = Number(process.env.FUZZ_RUNS ?? 6000);
const BYTES = Buffer.from(' \n\r0123456789-()!&|<>%?:acipo\0\xff', 'latin1');

function mutate(random, bytes: Buffer) {
  const [at, other] = [random.below(bytes.length), random.below(bytes.length)];
  const middle = [[], [BYTES[random.below(BYTES.length)]], bytes.subarray(other, other + random.below(8))][
    random.below(3)
  ];
  const rest = random.below(12) === 0 ? bytes.length : at + random.below(2);
  return Buffer.concat([bytes.subarray(0, at), Buffer.from(middle), bytes.subarray(rest)]);
}

function dnfCount(text, variables) {
  const numbers = text
    .replace(/^\s*p.*|c.*/gm, '')
    .split(/^\s*%\s*$/m)[0]
    .split(/\s+/)
    .filter(Boolean)
    .map(Number);
  const terms = [[]];
  for (const literal of numbers) void (literal === 0 ? terms.push([]) : terms.at(-1).push(literal));
  if (terms.at(-1).length === 0) terms.pop();
  return range(2 ** variables).filter((assignment) =>
    terms.some((term) => term.every((literal) => holds(literal, assignment))),
  ).length;
}

/** By recursive descent. */
function infixCount(text, names) {
  const tokens = text.replace(/%.*/g, '').match(/[\p{L}\p{N}_.[\]$@]+(?:-+[\p{L}\p{N}_.[\]$@]+)*|<->|->|<-|\S/gu);
  return range(2 ** names.length).filter((assignment) => {
    let at = 0;
    const takes = (...signs) => signs.includes(tokens[at]) && ++at > 0;
    const chain = (operand, signs, apply) => () => {
      let value = operand();
      while (takes(...signs)) value = apply(value, operand());
      return value;
    };
    const basic = () =>
      takes('!', '¬', '~', '-')
        ? !basic()
        : takes('(')
          ? [iff(), at++][0]
          : holds(names.indexOf(tokens[at++]) + 1, assignment);
    const or = chain(
      chain(
        chain(basic, ['&', '∧'], (a, b) => a && b),
        ['⊕'],
        (a, b) => a !== b,
      ),
      ['|', '∨'],
      (a, b) => a || b,
    );
    const implies = chain(
      chain(or, ['->', '→'], (a, b) => !a || b),
      ['<-'],
      (a, b) => a || !b,
    );
    const choice = () => {
      const condition = implies();
      return takes('?') ? [iff(), at++, choice()][condition ? 0 : 2] : condition;
    };
    const iff = chain(choice, ['<->', '⇔'], (a, b) => a === b);
    return iff();
  }).length;
}

function asciiAigerCount(text) {
  const [[, , inputs, , outputs, gates], ...rows] = text
    .split(/[\r\n]+/)
    .filter((row) => row.trim())
    .map((row) => row.trim().split(/\s+/).map(Number));
  if (outputs !== 1) return 2 ** inputs;
  return range(2 ** inputs).filter((assignment) => {
    const known = new Map([
      [0, false],
      ...rows.slice(0, inputs).map(([literal], at) => [literal, holds(at + 1, assignment)] as const),
    ]);
    const valueOf = (literal) => {
      const even = literal & ~1;
      if (!known.has(even))
        known.set(
          even,
          rows
            .slice(inputs + 1, inputs + 1 + gates)
            .find(([own]) => own === even)
            .slice(1)
            .every(valueOf),
        );
      return known.get(even) !== Boolean(literal & 1);
    };
    return valueOf(rows[inputs][0]);
  }).length;
}

it('mutated sources are refused with a place, or counted right', { timeout: Math.max(120_000, 20 * RUNS) }, () => {
  const compared = new Set();
  for (let seed = 0; seed < RUNS; seed++) {
    const random = new Random(seed);
    const original = Buffer.from(Object.values(GENERATORS)[seed % 3](random).content);
    const bytes = range(1 + random.below(2)).reduce((current) => mutate(random, current), original);
    const parsed = parseBytes(bytes);
    const errors = parsed.problems.filter(({ severity }) => severity === 'error');
    expect(
      errors.every(({ line }) => line! > 0),
      `seed ${seed}`,
    ).toBe(true);
    const source = parsed.kind === 'formula' && parsed.formula.source;
    if (errors.length > 0 || !source || source.variableCount > 10) continue;
    const [answers, text] = [new Answers(parsed), bytes.toString()];
    const count = Number(answers.count());
    // The binary form has no second reader here, and bytes that are not UTF-8 are no text.
    if (/^aig|\ufffd|\0/.test(text)) continue;
    const recount = {
      dnf: () => dnfCount(text, source.variableCount),
      boole: () => infixCount(text, [...answers.names.values()]),
      aiger: () => asciiAigerCount(text),
    };
    expect(count, `seed ${seed}: ${JSON.stringify(text)}`).toBe(recount[source.format]());
    compared.add(source.format);
  }
  expect(compared.size).toBe(3);
});
