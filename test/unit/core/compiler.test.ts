import { describe, expect, it } from 'vitest';
import { Random } from '../../../server/src/base/random';
import { HIDDEN } from '../../../server/src/choice/roles';
import { countModels } from '../../../server/src/circuit/queries/densities';
import { compile } from '../../../server/src/compiler/compile';
import { preprocess } from '../../../server/src/compiler/preprocess';
import { Search } from '../../../server/src/compiler/search/search';
import { circuitText } from '../../../server/src/formats/circuit/write-circuit';
import { clausesFrom, solverFor } from '../../../server/src/formula/clauses';
import { workspace } from '../../support/command-line';
import { countText, pruneText } from '../../support/core';
import {
  holds,
  maskOf,
  modelsOf,
  modelsOfClauses,
  range,
  readNnf,
  scopeOf,
  structureOf,
  without,
} from '../../support/oracle';
import { cnfText, forSeeds, randomEncoding, shuffled, someLiterals } from '../../support/tseitin-samples';

const monitor = () => {};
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
    const solver = solverFor(clausesFrom(72, pigeonholes(8)));
    expect(solver.solve([], 1000)).toBe('unknown');
    expect(solver.solve([], Infinity)).toBe('unsat');
    expect(solver.conflicts).toBeGreaterThan(4000);
  });
});

describe('the compiler', () => {
  it('gives a d-DNNF of the projection, for random formulas and shuffled encodings', () => {
    forSeeds(500, (random) => {
      const renamed = [0, ...shuffled(random, range(9, 1))];
      const clauses = random.below(2)
        ? randomClauses(random, 9, random.below(30), () => 2 + random.below(3))
        : randomEncoding(random, 4, 5, random.below(4)).clauses.map((clause) =>
            clause.map((literal) => Math.sign(literal) * renamed[Math.abs(literal)]),
          );
      const hidden = random.below(2) ? range(9, 1).filter(() => random.below(2)) : [];
      const roles = Uint8Array.from(range(10), (variable) => (hidden.includes(variable) ? HIDDEN : 0));
      const root = readNnf(circuitText(compile(clausesFrom(9, clauses), roles, { monitor }), 'c2d'));
      expect(scopeOf(root) & maskOf(hidden)).toBe(0);
      expect(without(modelsOf(root, 9), hidden)).toEqual(without(modelsOfClauses(clauses, 9), hidden));
      expect(structureOf(root, 9)).toMatchObject({ decomposable: true, deterministic: true });
    });
  });

  it('stays right while clauses are learnt and the cache is evicted', () => {
    let [conflicts, evictions] = [0, 0];
    forSeeds(60, (random) => {
      // Two halves that one variable joins, so that components have siblings, some of them unsatisfiable.
      const half = (offset) =>
        randomClauses(random, 8, 26 + random.below(14)).map((clause) => [
          ...clause.map((literal) => literal + Math.sign(literal) * offset),
          ...(random.below(3) ? [] : [random.below(2) ? 17 : -17]),
        ]);
      const clauses = [...half(0), ...half(8)];
      const hidden = range(17, 1).filter(() => random.below(5) === 0);
      const roles = Uint8Array.from(range(18), (variable) => (hidden.includes(variable) ? HIDDEN : 0));
      const expected = without(modelsOfClauses(clauses, 17), hidden).length;
      const formula = preprocess(clausesFrom(17, clauses), roles, monitor);
      if (!formula) return expect(expected).toBe(0);
      const solver = solverFor(formula.clauses);
      const search = new Search(
        formula,
        roles,
        {
          priorities: Float64Array.from(range(18), (variable) => (variable === 17 ? 9 : random.fraction())),
          occurrenceWeight: 0,
        },
        solver,
      );
      let circuit;
      while (!(circuit = search.advance(search.work + 1500))) search.fitInto(search.fixedBytes + 100);
      expect(
        countModels(
          circuit,
          roles.map((role) => (role ? 1 : 0)),
        ),
      ).toBe(BigInt(expected));
      expect(countText(circuitText(circuit, 'c2d')).warnings).toEqual([]);
      conflicts += solver.conflicts;
      evictions += search.cache.evictions;
    });
    expect(Math.min(conflicts, evictions)).toBeGreaterThan(30);
  });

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
    [['--memory', '0.05'], /^hard\.cnf: the formula is too hard/],
  ])('ends a hard formula at %j and writes nothing', (flags, message) => {
    const { run, list } = workspace({
      'hard.cnf': cnfText({ variableCount: 300, clauses: randomClauses(new Random(1), 300, 600) }),
    });
    expect(run(['prune', 'hard.cnf', ...flags])).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
    expect(list()).toEqual(['hard.cnf']);
  });
});
