// One input answers many questions from few compilations.
import { expect, it } from 'vitest';
import { Random } from '../../../server/src/base/random.kernel';
import { parse } from '../../../server/src/library/index';
import { holds, modelsOfClauses, range } from '../../support/oracle';
import { cnfText, forSeedsAsync, randomProblem, someLiterals } from '../../support/tseitin-samples';

/** Gives the answer, and whether a compiler ran for it. */
function watched(ask) {
  let compiled = false;
  const answer = ask({ onProgress: ({ stage }) => (compiled ||= /compiling|shrinking/.test(stage)) });
  return { answer, compiled };
}

/** Each gate is the AND of two inputs of its own, and nothing reads it. */
const gates = (count) =>
  range(count, 1).flatMap((at) => {
    const [a, b, gate] = [2 * at - 1, 2 * at, 2 * count + at];
    return [
      [-gate, a],
      [-gate, b],
      [gate, -a, -b],
    ];
  });

it.each([[[]], [[`c p show ${range(89, 2).join(' ')} 0`]]])(
  'evidence that moves over unconstrained gates soon stops compiling: %#',
  async (comments) => {
    const input = await parse(cnfText({ variableCount: 90, clauses: gates(30) }, comments));
    const asked = range(29, 62).map((gate) => watched((options) => input.count({ assume: [gate], ...options })));
    for (const { answer } of asked) expect(answer).toBe(comments.length > 0 ? 3n * 4n ** 28n : 4n ** 29n);
    expect(asked[0].compiled).toBe(true);
    expect(asked.filter(({ compiled }) => compiled).length).toBeLessThan(5);
  },
);

it('a count uses what prune has made, and models what a count has', async () => {
  const pruned = await parse(cnfText({ variableCount: 9, clauses: [...gates(3), [7, 8, 9]] }));
  pruned.prune();
  expect(watched((options) => pruned.count(options))).toEqual({ answer: 37n, compiled: false });
  const counted = await parse('p cnf 3 2\n1 2 0\n2 3 0\n');
  counted.count();
  expect(watched((options) => [...counted.models(options)].length)).toEqual({ answer: 5, compiled: false });
});

it.each(['count', 'prune'])('models uses what %s has made without the helpers, and no draw changes', async (first) => {
  const text = cnfText({ variableCount: 9, clauses: [...gates(3), [7, 8]] }, ['c p auxilliary 7 8 9 0']);
  const [fresh, used] = [await parse(text), await parse(text)];
  used[first]();
  const listed = watched((options) => [...used.models(options)].sort());
  const withoutHelpers = [1, 2].flatMap((one) => [3, 4].map((other) => [one, other]));
  const expected = modelsOfClauses(withoutHelpers, 6).map((model) =>
    range(6, 1).map((variable) => (holds(variable, model) ? variable : -variable)),
  );
  expect(listed).toEqual({ answer: expected.sort(), compiled: false });
  expect([...used.sample(20, { seed: 1 })]).toEqual([...fresh.sample(20, { seed: 1 })]);
});

it('a projection that prune has made is not taken for the total', async () => {
  const input = await parse('p cnf 3 2\n1 2 0\n2 3 0\n');
  expect(input.prune({ forget: [2], project: true }).count()).toBe(4n);
  expect(input.count()).toBe(5n);
});

it('counts are right whatever was asked before', () =>
  forSeedsAsync(30, async (random) => {
    const { clauses, variableCount } = randomProblem(random);
    const models = modelsOfClauses(clauses, variableCount);
    const heavy = 1 + random.below(variableCount);
    const input = await parse(
      cnfText({ variableCount, clauses }, [`c p weight ${heavy} 3 0`, `c p weight -${heavy} 1 0`]),
    );
    for (let step = 0; step < 8; step++) {
      if (!random.below(4)) input.prune();
      const assume = someLiterals(random, variableCount, random.below(2));
      const agreeing = models.filter((model) => assume.every((literal) => holds(literal, model)));
      const weight = agreeing.reduce((sum, model) => sum + (holds(heavy, model) ? 3 : 1), 0);
      expect(input.counts({ assume })).toMatchObject({
        modelCount: BigInt(agreeing.length),
        weightedCount: `${weight}`,
      });
    }
  }));

it('unconstrained gates that are too hard to compile together are still counted one by one', async () => {
  const random = new Random(1);
  const clauses = gates(40);
  for (let gate = 121; gate <= 1000; gate++) {
    const a = 1 + random.below(gate - 1);
    const b = 1 + ((a + random.below(gate - 2)) % (gate - 1));
    const xor = [
      [-gate, a, b],
      [-gate, -a, -b],
      [gate, -a, b],
      [gate, a, -b],
    ];
    clauses.push(
      ...(gate % 2
        ? xor
        : [
            [-gate, a],
            [-gate, -b],
            [gate, -a, b],
          ]),
    );
  }
  const input = await parse(cnfText({ variableCount: 1000, clauses }));
  for (const gate of range(5, 81)) expect(input.count({ assume: [gate] })).toBe(4n ** 39n);
});
