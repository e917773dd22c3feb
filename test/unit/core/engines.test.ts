import { describe, expect, it } from 'vitest';
import { HIDDEN, KEPT } from '../../../server/src/choice/roles';
import { countModels } from '../../../server/src/circuit/queries/densities';
import { BUDGETS } from '../../../server/src/compiler/budgets';
import { decompose } from '../../../server/src/compiler/decomposition/decomposition';
import { primalGraph } from '../../../server/src/compiler/decomposition/graph';
import { Meter } from '../../../server/src/compiler/meter';
import { unsimplified } from '../../../server/src/compiler/preprocess/simplify';
import { Search } from '../../../server/src/compiler/search/search.kernel';
import { setUp } from '../../../server/src/compiler/search/setup';
import { searched } from '../../support/seams';
import { circuitText } from '../../../server/src/formats/circuit/write-circuit';
import { clausesFrom } from '../../../server/src/formula/clauses';
import { countText } from '../../support/core';
import { CUT_BUDGETS, finish, offersOf, projectionCheck, randomClauses, randomFormula } from '../../support/engines';
import { modelsOfClauses, range, without } from '../../support/oracle';
import { ENCODINGS, forSeeds, someLiterals } from '../../support/tseitin-samples';

const rolesFor = (variableCount, hidden) =>
  Uint8Array.from(range(variableCount + 1), (variable) => (hidden.includes(variable) ? HIDDEN : KEPT));

function offered(group, clauses, variableCount, hidden, moreWork = 40_000) {
  const assignment = { clauses: clausesFrom(variableCount, clauses), roles: rolesFor(variableCount, hidden) };
  const offers = offersOf(group, assignment, CUT_BUDGETS, moreWork);
  expect(offers).not.toEqual([]);
  return offers;
}

describe.each([
  ['first', 0, ['diagram', 'search', 'tree']],
  ['second', 1, ['diagram', 'search', 'tree']],
])('the %s group', (_, group, engines) => {
  it('offers only d-DNNFs of the projection, for random formulas and shuffled encodings', () => {
    const seen = new Set();
    forSeeds(200, (random) => {
      const clauses = randomFormula(random);
      const hidden = random.below(2) ? range(9, 1).filter(() => random.below(3) === 0) : [];
      const check = projectionCheck(clauses, 9, hidden);
      for (const { engine, circuit } of offered(group, clauses, 9, hidden)) {
        check(circuit);
        seen.add(engine);
      }
    });
    expect([...seen].sort()).toEqual(engines);
  });

  it('is right about wide gates, which several orders fold in turns', () => {
    forSeeds(60, (random) => {
      const terms = range(14).map(() => someLiterals(random, 12, 3 + random.below(3)));
      const helpers = range(terms.length, 13);
      const clauses = [...terms.flatMap((term, at) => ENCODINGS.and(13 + at, term)), helpers];
      const falsifying = modelsOfClauses(
        terms.map((term) => term.map((literal) => -literal)),
        12,
      ).length;
      for (const { circuit } of offered(group, clauses, 26, helpers, 10_000))
        expect(countModels(circuit, rolesFor(26, helpers).map(Boolean as any))).toBe(BigInt(4096 - falsifying));
    });
  });
});

it('the search stays right while it learns clauses beside components with no model', () => {
  let [uses, withdrawn] = [0, 0];
  forSeeds(150, (random) => {
    // Two halves that two variables join, so that components have siblings, some of them unsatisfiable.
    const half = (offset) =>
      randomClauses(random, 7, 26 + random.below(14)).map((clause) => [
        ...clause.map((literal) => literal + Math.sign(literal) * offset),
        ...(random.below(3) ? [] : [(15 + random.below(2)) * (random.below(2) ? 1 : -1)]),
      ]);
    const clauses = [...half(0), ...half(7)];
    const hidden = random.below(3) ? [] : range(14, 1).filter(() => random.below(5) === 0);
    const roles = rolesFor(16, hidden);
    const priorities = Float64Array.from(
      roles,
      (role, variable) => (variable > 14 ? 9 : random.fraction()) - 100 * role,
    );
    const formula = unsimplified(clausesFrom(16, clauses), roles, BUDGETS);
    const search = new Search(setUp(formula, 16, { priorities, occurrenceWeight: 0, activityWeight: 0 }, BUDGETS));
    const { cache } = search;
    const withdraw = cache.withdraw.bind(cache);
    cache.withdraw = (length) => {
      withdrawn += cache.history.length - length;
      withdraw(length);
    };
    const circuit = searched(search);
    expect(countModels(circuit, roles.map(Boolean as any))).toBe(
      BigInt(without(modelsOfClauses(clauses, 16), hidden).length),
    );
    const { warnings } = countText(circuitText(circuit, 'c2d'));
    expect(warnings.filter(({ message }) => !message.includes('never mentions'))).toEqual([]);
    uses += search.learning.uses;
  });
  expect(Math.min(uses, withdrawn)).toBeGreaterThan(5);
});

it('a clause too long to search as it is keeps its count', () => {
  const clauses = [range(300, 1), ...range(20, 1).map((variable) => [-variable, -variable - 20])];
  const [{ circuit }] = offered(0, clauses, 300, [], 0);
  expect(countModels(circuit)).toBe(3n ** 20n * 2n ** 260n - 1n);
});

describe('decompositions', () => {
  const side = 14;
  const grid = range(side * side, 1).flatMap((cell) => [
    ...(cell % side ? [[cell, cell + 1]] : []),
    ...(cell + side <= side * side ? [[cell, cell + side]] : []),
  ]);
  const decomposed = (clauses, variableCount, recipe) => {
    const meter = new Meter(Infinity);
    return finish(
      decompose(
        primalGraph(clausesFrom(variableCount, clauses), 200, meter),
        { leastShare: 0.2, tries: 4, ...recipe },
        meter,
      ),
    );
  };

  it('have each clause on one path from the root', () => {
    forSeeds(40, (random) => {
      const clauses = randomClauses(random, 80, 40 + random.below(80), () => 2 + random.below(2));
      const { parents, order } = decomposed(clauses, 80, {
        seed: random.bits(),
        noise: 0.3,
        thinning: random.below(4),
      });
      const ancestors = (vertex) => (vertex === 0 ? [] : [vertex, ...ancestors(parents[vertex])]);
      expect([...order].sort((a, b) => a - b)).toEqual(range(80, 1));
      for (const clause of clauses) {
        const [lowest, ...rest] = clause.map(Math.abs).sort((a, b) => order.indexOf(a) - order.indexOf(b));
        expect(ancestors(lowest)).toEqual(expect.arrayContaining(rest));
      }
    });
  });

  it('by dissection are near the true width of a grid', () => {
    const { width } = decomposed(grid, side * side, { seed: 1, noise: 0, thinning: 0, tries: 8 });
    expect(width).toBeGreaterThanOrEqual(side);
    expect(width).toBeLessThanOrEqual(1.5 * side);
  });
});
