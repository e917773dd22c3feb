import { expect, it } from 'vitest';
import { HIDDEN, KEPT } from '../../../server/src/choice/roles';
import { BUDGETS } from '../../../server/src/compiler/budgets';
import { Meter } from '../../../server/src/compiler/meter';
import { eliminate } from '../../../server/src/compiler/preprocess/eliminate';
import { simplify, unsimplified } from '../../../server/src/compiler/preprocess/simplify';
import { sparsify } from '../../../server/src/compiler/preprocess/sparsify';
import { sweep } from '../../../server/src/compiler/preprocess/sweep';
import { Search } from '../../../server/src/compiler/search/search.kernel';
import { setUp } from '../../../server/src/compiler/search/setup';
import { searched } from '../../support/seams';
import { clausesFrom } from '../../../server/src/formula/clauses';
import { countText } from '../../support/core';
import { finish, projectionCheck, randomFormula } from '../../support/engines';
import { modelsOfClauses, range } from '../../support/oracle';
import { forSeeds, someLiterals } from '../../support/tseitin-samples';

/** Consequences that unit propagation finds in one direction only, or not at all. */
const PATTERNS = [
  ([a, b]) => [[-a, b]],
  ([a, b, c]) => [[-a, -b, c]],
  ([a, b]) => [
    [-a, b],
    [a, -b],
  ],
  ([a, b]) => [
    [a, b],
    [a, -b],
  ],
  ([a, b, c]) => [
    [-a, b, c],
    [-a, b, -c],
  ],
  ([a, b, c, d]) => [
    [-a, b],
    [a, c],
    [a, d],
    [-c, -d, -b],
  ],
  ([a, b, c, d, e]) => [
    [-b, -c, a],
    [b, d],
    [b, -d],
    [c, e],
    [c, -e],
  ],
];

const PASSES = [
  (formula, meter) => finish(simplify(formula, 1e6, meter)),
  (formula, meter) => finish(sweep(formula, 1e6, meter)).formula,
  (formula, meter) => finish(sparsify(formula, 1e6, meter)),
  (formula, meter) => finish(eliminate(formula, 1e6, meter)),
];

it('any run of passes keeps the projection, also of formulas that are full of failed literals and equivalences', () => {
  const changes = PASSES.map(() => 0);
  forSeeds(1000, (random) => {
    const patterned = range(random.below(5)).flatMap(() =>
      PATTERNS[random.below(PATTERNS.length)](someLiterals(random, 9, 5)),
    );
    const clauses = [...patterned, ...(random.below(2) ? randomFormula(random) : [])];
    const hidden = range(9, 1).filter(() => random.below(2));
    const roles = Uint8Array.from(range(10), (variable) => (hidden.includes(variable) ? HIDDEN : KEPT));
    let formula = unsimplified(clausesFrom(9, clauses), roles, BUDGETS);
    for (const pass of range(4).map(() => random.below(PASSES.length))) {
      const before = formula.clauses.literals.length;
      formula = PASSES[pass](formula, new Meter(Infinity));
      if (!formula) return expect(modelsOfClauses(clauses, 9)).toEqual([]);
      if (formula.clauses.literals.length < before) changes[pass]++;
    }
    const priorities = Float64Array.from(roles, (role) => -role);
    const search = new Search(setUp(formula, 9, { priorities, occurrenceWeight: 0, activityWeight: 0 }, BUDGETS));
    projectionCheck(clauses, 9, hidden)(searched(search));
  });
  expect(Math.min(...changes)).toBeGreaterThan(100);
});

it('does not bring back a variable that became a unit after another was found equivalent to it', () => {
  const clauses = '-1 2 0 1 3 0 1 4 0 -3 -4 -2 0 -5 -6 2 0 5 7 0 5 -7 0 6 8 0 6 -8 0';
  expect(countText(`p cnf 8 9\nc p auxilliary 1 0\n${clauses}\n`).modelCount).toBe('12');
});
