import { describe, expect, it } from 'vitest';
import { Random } from '../../../server/src/base/random';
import { clausesFrom, solverFor } from '../../../server/src/formula/clauses';
import { workspace } from '../../support/command-line';
import { countText, pruneText } from '../../support/core';
import { holds, maskOf, modelsOfClauses, range } from '../../support/oracle';
import { cnfText, forSeeds, someLiterals } from '../../support/tseitin-samples';

const randomClauses = (random, variableCount, count, width = () => 3) =>
  range(count).map(() => someLiterals(random, variableCount, width()));

function pigeonholes(holes) {
  const sits = (pigeon, hole) => pigeon * holes + hole + 1;
  const pigeons = range(holes + 1);
  const pairs = pigeons.flatMap((first) => range(first).map((second) => [first, second]));
  return [
    ...pigeons.map((pigeon) => range(holes).map((hole) => sits(pigeon, hole))),
    ...range(holes).flatMap((hole) => pairs.map((pair) => pair.map((pigeon) => -sits(pigeon, hole)))),
  ];
}

describe('the solver', () => {
  it('agrees with brute force under changing assumptions', () => {
    forSeeds(150, (random) => {
      const clauses = randomClauses(random, 11, 25 + random.below(25));
      const solver = solverFor(clausesFrom(11, clauses));
      const models = modelsOfClauses(clauses, 11);
      for (let assumptions = [], call = 0; call < 12; call++) {
        assumptions = [...assumptions.slice(0, random.below(4)), ...someLiterals(random, 11, random.below(3))];
        const fitting = models.filter((model) => assumptions.every((literal) => holds(literal, model)));
        expect(solver.solve(assumptions, Infinity)).toBe(fitting.length > 0 ? 'sat' : 'unsat');
        if (fitting.length > 0)
          expect(fitting).toContain(maskOf(range(11, 1).filter((variable) => solver.isTrue(variable))));
      }
    });
  });

  it('refutes the pigeonhole formula, forgetting learnt clauses on the way, and keeps to a budget', () => {
    const solver = solverFor(clausesFrom(56, pigeonholes(7)));
    expect(solver.solve([], 1000)).toBe('unknown');
    expect(solver.solve([], Infinity)).toBe('unsat');
    expect(solver.conflicts).toBeGreaterThan(4000);
  });
});

describe('the compiler', () => {
  it('builds no artifact for a noisy-OR', () => {
    const causes = range(200, 1);
    const gates = causes.flatMap((cause) => [
      [400 + cause, -cause, -200 - cause],
      [-400 - cause, cause],
      [-400 - cause, 200 + cause],
    ]);
    const { sizes, modelCount } = pruneText(
      cnfText({ variableCount: 600, clauses: [...gates, causes.map((cause) => 400 + cause)] }),
    );
    expect(modelCount).toBe(`${4n ** 200n - 3n ** 200n}`);
    expect(sizes.artifacts).toBe(sizes.input);
    expect(sizes.input).toBeLessThan(6 * 200);
  });

  it('has no limit on depth', () => {
    expect(countText(cnfText({ variableCount: 6000, clauses: [range(6000, 1)] })).modelCount).toBe(
      `${2n ** 6000n - 1n}`,
    );
  });

  it.each([
    [['--timeout', '0.3'], /^hard\.cnf: timeout/],
    [['--memory', '2'], /^hard\.cnf: the formula is too hard/],
  ])('ends a hard formula at %j and writes nothing', (flags, message) => {
    const { run, list } = workspace({
      'hard.cnf': cnfText({ variableCount: 300, clauses: randomClauses(new Random(1), 300, 600) }),
    });
    expect(run(['prune', 'hard.cnf', ...flags])).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
    expect(list()).toEqual(['hard.cnf']);
  });
});
