import { expect, it } from 'vitest';
import { literalNode } from '../../../server/src/base/literals.kernel';
import { mix } from '../../../server/src/base/random.kernel';
import { ASSUMED, DEFINED, HIDDEN, KEPT } from '../../../server/src/choice/roles';
import { BUDGETS } from '../../../server/src/compiler/budgets';
import { unsimplified } from '../../../server/src/compiler/preprocess/simplify';
import { Search } from '../../../server/src/compiler/search/search.kernel';
import { setUp } from '../../../server/src/compiler/search/setup';
import { clausesFrom } from '../../../server/src/formula/clauses';
import { listed } from '../../../server/src/proof/claim';
import { UNKNOWN } from '../../../server/src/sat/cdcl.kernel';
import { offersOf } from '../../support/engines';
import { range } from '../../support/oracle';
import { ALL_ROLES, searched, seamBudgets, seamFormula } from '../../support/seams';
import { forSeeds } from '../../support/tseitin-samples';
import { weighCircuit, weighClauses, weighNodes } from '../../support/weighing';

function plant(learning, literals) {
  const clause = learning.arena.length;
  for (const entry of [literals.length, 1, ...literals.map(literalNode)]) learning.arena.push(entry);
  learning.waiting.push(clause);
  learning.watch(clause);
}

/** A wrong entry seldom changes the result, so each that stays is compared with the clauses that it stands for. */
function auditCache(search, roles) {
  const { cache, builder, residual, splitter } = search;
  const [put, finish] = [cache.put.bind(cache), builder.finish.bind(builder)];
  const entries = new Map();
  cache.put = (...entry) => {
    const { owner } = search.frames[search.top];
    const isInside = (literal) => splitter.owners[Math.abs(literal)] === owner;
    const clauses = listed(residual.remainder()).filter((clause) => clause.some(isInside));
    entries.set(entry.slice(0, 3).join(), { entry, clauses });
    put(...entry);
  };
  builder.finish = (root) => {
    const weights = weighNodes(builder, roles);
    for (const { entry, clauses } of root === 0 ? [] : entries.values()) {
      if (cache.get(...entry) !== entry[3]) continue;
      const used = new Set(clauses.flat().map(Math.abs));
      const own = roles.map((role, variable) => (used.has(variable) ? role : KEPT));
      expect(weights[entry[3]]).toBe(weighClauses(clauses, own));
    }
    return finish(root);
  };
}

const someRoles = (random) =>
  random.below(2) ? ALL_ROLES : ALL_ROLES.filter((role) => role === KEPT || random.below(2));

it('a component has the hash that its variables and shortened clauses give afresh', () => {
  let shortened = 0;
  forSeeds(40, (random) => {
    const { variableCount, clauses, roles, switches } = seamFormula(random, [KEPT, DEFINED]);
    const formula = unsimplified(clausesFrom(variableCount, [...clauses, [switches[0]]]), roles, BUDGETS);
    const priorities = Float64Array.from(formula.roles, () => random.fraction());
    const search = new Search(
      setUp(formula, variableCount, { priorities, occurrenceWeight: 0, activityWeight: 0 }, BUDGETS),
    );
    const { cache, residual, splitter, frames } = search as any;
    const put = cache.put.bind(cache);
    cache.put = (hash, ...rest) => {
      const { owner } = frames[(search as any).top];
      const isInside = (node) => residual.values[node] === 0 && splitter.owners[node >> 1] === owner;
      const wordOf = (node) => splitter.words[4 * node];
      const terms = range(formula.roles.length - 1, 1)
        .map((variable) => 2 * variable)
        .filter(isInside)
        .map(wordOf);
      for (const clause of listed(formula.clauses).map((literals) => literals.map(literalNode))) {
        const open = clause.filter(isInside);
        if (open.length === 0 || open.length === clause.length || clause.some((node) => residual.values[node] > 0))
          continue;
        terms.push(mix(open.map(wordOf).reduce((all, word) => all ^ word)));
        shortened++;
      }
      expect(hash).toBe(terms.reduce((sum, term) => (sum + term) | 0));
      put(hash, ...rest);
    };
    search.advance(Infinity);
  });
  expect(shortened).toBeGreaterThan(100);
});

it('the search is right at its seams, in any order and whenever the solver steps in', () => {
  forSeeds(250, (random) => {
    const { variableCount, clauses, roles, switches, keys } = seamFormula(random, someRoles(random));
    const expected = weighClauses(clauses, roles);
    for (let round = 0; round < 12; round++) {
      const budgets = seamBudgets(random);
      const formula = unsimplified(clausesFrom(variableCount, clauses), roles, budgets);
      const priorities = Float64Array.from(formula.roles, (role, variable) =>
        role === HIDDEN ? -1e12 : random.fraction() + (switches.includes(variable) ? random.below(3) : 0),
      );
      const branching = { priorities, occurrenceWeight: 0.02 * random.below(2), activityWeight: 0 };
      const search = new Search(setUp(formula, variableCount, branching, budgets));
      // No model has a key, so these follow from the formula, and are the worst that the search could have learnt.
      for (const clause of random.below(2) ? clauses : []) {
        const pair = clause.slice(0, 2).map((literal) => (random.below(2) ? literal : -literal));
        if (random.below(3) === 0 && !clause.some((literal) => keys.includes(Math.abs(literal))))
          plant(search.learning, [...pair, -keys[random.below(keys.length)]]);
      }
      if (round % 2 === 0) {
        // A solver may give up on any question, even one that is easier than the last.
        const { solver } = (search as any).oracle;
        const solve = solver.solve.bind(solver);
        solver.solve = (...question) => (random.below(3) ? solve(...question) : UNKNOWN);
      }
      if (round < 2) auditCache(search, formula.roles);
      expect(weighCircuit(searched(search), roles)).toBe(expected);
    }
  });
});

it.each([
  ['first', 0, someRoles],
  // Only the search makes helpers, so no other group meets assumed and hidden variables together.
  ['second', 1, (random) => [KEPT, DEFINED, random.below(2) ? ASSUMED : HIDDEN]],
  ['third', 2, () => [KEPT, DEFINED, HIDDEN]],
])('the %s group offers only right circuits at the seams', (_, group, rolesFor) => {
  let offers = 0;
  forSeeds(200, (random) => {
    const { variableCount, clauses, roles } = seamFormula(random, rolesFor(random));
    const expected = weighClauses(clauses, roles);
    const all = offersOf(group, { clauses: clausesFrom(variableCount, clauses), roles }, seamBudgets(random), 50_000);
    for (const { circuit } of all) expect(weighCircuit(circuit, roles)).toBe(expected);
    offers += all.length;
  });
  expect(offers).toBeGreaterThan(150);
});
