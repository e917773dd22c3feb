// Mutates the sample files. Whatever is accepted must have the count that brute force gives for the mutated text.
import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { Refusal } from '../../../server/src/base/problem';
import { Random } from '../../../server/src/base/random.kernel';
import { caseText } from '../../support/command-line';
import { countText, open, pruneText } from '../../support/core';
import { modelsOf, modelsOfClauses, range, readNnf, rowsOf } from '../../support/oracle';
import { randomProblem } from '../../support/tseitin-samples';

const RUNS = Number(process.env.FUZZ_RUNS ?? 4000);
const FIRST_SEED = Number(process.env.FUZZ_SEED ?? 0);
const MOST_VARIABLES = 10;
const WORDS =
  '0 1 -1 2 -3 7 -0 00 1e3 0.5 1/0 ; - + % c p cnf nnf L A O o a t f w vp x show weight 2147483647 99999999999 é \0'.split(
    ' ',
  );
const samples = readdirSync('test/cases')
  .filter((name) => /\.[cn]nf$/.test(name))
  .map(caseText)
  .filter((text) => text.length < 1000);

function mutate(random: Random, text: string) {
  const pick = (items) => items[random.below(items.length)];
  const edit = (pattern, change) => {
    const parts = text.split(pattern);
    change(parts, random.below(parts.length));
    return parts.join('');
  };
  const [lines, tokens] = [/(?<=\n)/, /(?<=\s)/];
  const number = () => `${random.below(16) - 6}`;
  return pick([
    () => edit(lines, (parts, at) => parts.splice(at, 1)),
    () => edit(lines, (parts, at) => parts.splice(at, 0, pick(parts))),
    () => edit(lines, (parts, at) => parts.splice(random.below(parts.length), 0, ...parts.splice(at, 1))),
    () => edit(lines, (parts, at) => parts.splice(at, 0, pick(pick(samples).split(lines)))),
    () => edit(tokens, (parts, at) => parts.splice(at, 1)),
    () => edit(tokens, (parts, at) => parts.splice(at, random.below(2), `${pick(WORDS)} `)),
    () => edit(tokens, (parts, at) => (parts[at] = parts[at].replace(/-?\d+/, number))),
    () => edit(tokens, (parts, at) => (parts[at] = parts[at].replace(/-?\d+/, (digits) => `${-Number(digits)}`))),
    () => edit('', (parts, at) => parts.splice(at, random.below(2), pick([...' \n\r\t-09c']))),
    () => text.slice(0, random.below(text.length)),
  ])();
}

/** The clauses that each rule out one assignment with an even number of true literals. */
function clausesOfXor(literals) {
  const signed = (mask) => literals.map((literal, at) => (mask & (1 << at) ? -literal : literal));
  return range(2 ** literals.length)
    .filter((mask) => mask.toString(2).replaceAll('0', '').length % 2 === 0)
    .map(signed);
}

function clausesIn(text) {
  const rows = rowsOf(text.split(/^\s*%\s*$/m)[0]).filter(([head]) => !/^(p|w|vp)$/.test(head));
  const lists = [[]];
  for (const word of rows.flatMap((row) =>
    row.join(' ').replace(/ c.*/s, '').replace(/x ?/g, 'x ').trim().split(' '),
  )) {
    if (word === 'x' && lists.at(-1).length > 0) lists.push([]);
    if (Number(word) === 0) lists.push([]);
    else lists.at(-1).push(word === 'x' ? word : Number(word));
  }
  if (lists.at(-1).length === 0) lists.pop();
  return lists.flatMap((list) => (list[0] === 'x' ? clausesOfXor(list.slice(1)) : [list]));
}

/** Whether the text was accepted and compared. */
function compare(text, cnf) {
  const input = open(text, { cnf });
  const variables = input.kind === 'formula' ? input.formula.variableCount : input.circuit.variableCount;
  if (variables > 2000) return false;
  const pruned = pruneText(text, { cnf }, { project: false });
  if (variables > MOST_VARIABLES) return false;
  const models =
    input.kind === 'formula' ? modelsOfClauses(clausesIn(text), variables) : modelsOf(readNnf(text), variables);
  // A circuit that leaves out a Tseitin variable is taken as pruned, and then has its formula's count.
  const expected = `${(input.earlier?.includes(1) ? modelsOfClauses(clausesIn(cnf), variables) : models).length}`;
  expect(pruned.modelCount).toBe(expected);
  if (input.formula?.factor) return true;
  expect(countText(pruned.text, { sidecar: pruned.sidecar }).modelCount).toBe(expected);
  expect(countText(text, { cnf }).modelCount).toBe(expected);
  return true;
}

it('mutated files are refused or counted right', { timeout: Math.max(120_000, 20 * RUNS) }, () => {
  let compared = 0;
  for (let seed = FIRST_SEED; seed < FIRST_SEED + RUNS; seed++) {
    const random = new Random(seed);
    const problem = random.below(2) ? randomProblem(random, 3, 3) : undefined;
    const original = problem ? [problem.cnf, problem.nnf][random.below(2)] : samples[random.below(samples.length)];
    const text = range(1 + random.below(3)).reduce((current) => mutate(random, current), original);
    try {
      if (compare(text, problem && original === problem.nnf && random.below(2) ? problem.cnf : undefined)) compared++;
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw new Error(`seed ${seed}: ${JSON.stringify(text)}`, { cause: thrown });
      expect(thrown.message, `seed ${seed}: ${JSON.stringify([text, problem?.cnf])}`).not.toMatch(
        /another function|would change the model count, so nothing/,
      );
    }
  }
  expect(compared).toBeGreaterThan(RUNS / 10);
});
