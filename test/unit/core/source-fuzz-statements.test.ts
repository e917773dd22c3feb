// Mutates infix statements. Whatever is accepted must have the counts that a second, naive reading of the text gives.
import { expect, it } from 'vitest';
import { Random } from '../../../server/src/base/random.kernel';
import { parseText } from '../../../server/src/formats/parse';
import { Answers } from '../../../server/src/library/answers';
import { holds, range } from '../../support/oracle';
import { randomStatements } from '../../support/statements';

const RUNS = Number(process.env.FUZZ_RUNS ?? 1500);
const PIECES = [
  '',
  ' ',
  '\n',
  ';',
  ',',
  '::',
  ':=',
  '(',
  ')',
  '!',
  '&',
  '%',
  '0',
  '1',
  '2',
  '.',
  'g',
  'a',
  'atleast(1,',
];
const NAME = /[\p{L}\p{N}_.]+(?:-+[\p{L}\p{N}_.]+)*/u;

function mutate(random, text) {
  const [at, other] = [random.below(text.length), random.below(text.length)];
  const middle = random.below(3) ? PIECES[random.below(PIECES.length)] : text.slice(other, other + random.below(12));
  return text.slice(0, at) + middle + text.slice(at + random.below(3));
}

/** By recursive descent. */
function evaluate(text, valueOf) {
  const tokens = text.match(new RegExp(`${NAME.source}|->|=>|&&|\\|\\||==|\\S`, 'gu'));
  let at = 0;
  const takes = (...signs) => signs.includes(tokens[at]) && ++at > 0;
  const chain =
    (operand, [signs, apply]) =>
    () => {
      let value = operand();
      while (takes(...signs)) value = apply(value, operand());
      return value;
    };
  function basic() {
    if (takes('!', '-')) return !basic();
    if (takes('(')) return [formula(), at++][0];
    const word = tokens[at++];
    if (!takes('(')) return valueOf(word);
    let surplus = -Number(tokens[at++]);
    while (takes(',')) surplus += Number(formula());
    at++;
    return { exactly: surplus === 0, atleast: surplus >= 0, atmost: surplus <= 0 }[word];
  }
  const formula = [
    [['&', '&&'], (a, b) => a && b],
    [['^'], (a, b) => a !== b],
    [['|', '||', '/'], (a, b) => a || b],
    [['->', '=>'], (a, b) => !a || b],
    [['=', '=='], (a, b) => a === b],
  ].reduce(chain as any, basic) as any;
  return formula();
}

function recount(text) {
  const [chances, bodies, formulas, words] = [new Map(), new Map(), [], new Set<string>()];
  for (const statement of text
    .replace(/%.*/g, '')
    .split(';')
    .filter((part) => part.trim())) {
    const [left, sign, right = left] = statement.split(/(::|:=)/).map((part) => part.trim());
    const [above, below = 1] = left.replace(/\s/g, '').split('/');
    if (sign === '::') chances.set(right, above / below);
    else if (sign) bodies.set(left, right);
    else formulas.push(left);
    const bare = `${sign === ':=' ? left : ''} ${right}`.replace(/(exactly|atleast|atmost)\s*\(\s*\d+/g, ' ');
    for (const word of bare.match(new RegExp(NAME.source, 'gu')) ?? []) words.add(word);
  }
  const isNumbered = [...words].some((word) => /^\d+$/.test(word) && !/^[01]$/.test(word));
  const constants = isNumbered ? { true: true } : { true: true, 1: true, 0: false };
  const inputs = [...words].filter((word) => !bodies.has(word) && !Object.hasOwn(constants, word));
  let [models, weight] = [0, 0];
  for (const assignment of range(2 ** inputs.length)) {
    const valueOf = (word) =>
      bodies.has(word)
        ? evaluate(bodies.get(word), valueOf)
        : (constants[word] ?? holds(inputs.indexOf(word) + 1, assignment));
    if (!formulas.every((formula) => evaluate(formula, valueOf))) continue;
    models++;
    weight += inputs.reduce(
      (product, word) => product * (valueOf(word) ? chances.get(word) : 1 - chances.get(word)),
      1,
    );
  }
  return { models, weight, isWeighted: chances.size > 0, isComplete: inputs.every((word) => chances.has(word)) };
}

it('mutated statements are refused with a place, or counted right', { timeout: Math.max(120_000, 40 * RUNS) }, () => {
  const outcomes = new Set();
  for (let seed = 0; seed < RUNS; seed++) {
    const random = new Random(seed);
    const text = range(1 + random.below(2)).reduce((now) => mutate(random, now), randomStatements(random).content);
    const [parsed, label] = [parseText(text, { format: 'boole' }) as any, `seed ${seed}: ${JSON.stringify(text)}`];
    expect(
      parsed.problems.every(({ line }) => line > 0),
      label,
    ).toBe(true);
    if (parsed.problems.length > 0) continue;
    const [answers, { models, weight, isWeighted, isComplete }] = [new Answers(parsed), recount(text)];
    expect(Number(answers.count()), label).toBe(models);
    if (isWeighted && isComplete) expect(Number(answers.counts().weightedCount), label).toBeCloseTo(weight, 11);
    else if (isWeighted) expect(() => answers.counts(), label).toThrow(/has no probability/);
    outcomes.add(isWeighted ? isComplete : 'plain');
  }
  expect(outcomes.size).toBe(3);
});
