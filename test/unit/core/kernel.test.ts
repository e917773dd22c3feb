// The kernel must do just what the JavaScript does: the same circuits after the same work.
import { afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { compileKernel } from '../../../scripts/kernel/compile.mjs';
import { useKernel } from '../../../server/src/base/kernel';
import { OutOfRoom } from '../../../server/src/base/kernel-memory';
import { Random } from '../../../server/src/base/random.kernel';
import { DEFINED, HIDDEN, KEPT } from '../../../server/src/choice/roles';
import { findMismatch } from '../../../server/src/circuit/checks/belonging';
import { gatesOf } from '../../../server/src/circuit/circuit.kernel';
import { fingerprint } from '../../../server/src/circuit/field';
import { merge } from '../../../server/src/circuit/steps/merge/merge';
import { BUDGETS } from '../../../server/src/compiler/budgets';
import { race } from '../../../server/src/compiler/scheduler';
import { clausesFrom, solverFor } from '../../../server/src/formula/clauses';
import { Budget } from '../../../server/src/proof/budget';
import { Prover } from '../../../server/src/proof/prover';
import { SOLVER_BUDGETS } from '../../../server/src/sat/budgets';
import * as hard from '../../bench/hard-formulas.mjs';
import { offersOf } from '../../support/engines';
import { range } from '../../support/oracle';
import { claimOf, damagedHint, outcomeOf } from '../../support/proofs';
import { ALL_ROLES, seamBudgets, seamFormula } from '../../support/seams';
import { cutSolverBudgets } from '../../support/solver';
import { forSeeds, someLiterals } from '../../support/tseitin-samples';

const formulaOf = (clauses) => clausesFrom(Math.max(...clauses.flat().map(Math.abs)), clauses);

const offers = (group, clauses, roles, ...limits) => offersOf(group, { clauses, roles }, ...limits);

/** Each cell of a grid, or one of two neighbours, is true. */
function gridFormula(side, random) {
  const clauses = range((side - 1) * side, 1).map((cell) => [cell, cell + side, ...(cell % side ? [cell + 1] : [])]);
  return formulaOf(clauses.map((clause) => clause.map((variable) => (random.below(3) ? variable : -variable))));
}

const allKept = ({ variableCount }) => new Uint8Array(variableCount + 1).fill(KEPT);

/** Comparing typed arrays entry by entry is slow in the test runner. */
const asText = (value) => JSON.stringify(value, (_, own) => (ArrayBuffer.isView(own) ? own.join() : own));

afterEach(() => {
  useKernel(undefined);
  vi.restoreAllMocks();
});

describe.each([
  ['as it is released', false],
  ['with its bounds and sums checked', true],
])('the kernel %s', (_, isChecked) => {
  let kernel;
  beforeAll(async () => void (kernel = await compileKernel({ isChecked })), 120_000);

  function expectSame(work) {
    useKernel(undefined);
    const expected = asText(work());
    const { Instance } = WebAssembly;
    const allocators = [];
    const spy = vi.spyOn(WebAssembly, 'Instance').mockImplementation(function (...parts) {
      const instance = new Instance(...parts);
      const { allocate } = instance.exports as any;
      allocators.push({ allocate, start: allocate(0) });
      return instance;
    });
    useKernel(kernel);
    expect(asText(work())).toBe(expected);
    spy.mockRestore();
    // How many instances were really put to work.
    return allocators.filter(({ allocate, start }) => allocate(0) > start + 200).length;
  }

  it('gives the prover the same verdicts after the same work', () => {
    forSeeds(20, (random) => {
      const { variableCount, clauses, roles } = seamFormula(random, [KEPT, DEFINED, HIDDEN]);
      const options = { monitor: () => {}, budgets: seamBudgets(random), isPlain: true };
      const [[{ circuit, hint }]] = race(clausesFrom(variableCount, clauses), roles, options).rounds;
      const claim = claimOf(circuit, clauses, roles);
      const damaged = range(5).reduce((last) => last && damagedHint(random, last), hint);
      const order = Int32Array.from(range(variableCount, 1));
      const verdictOf = (own) => {
        const budget = new Budget(300_000);
        return [outcomeOf(() => new Prover(claim).replay(own, budget)), budget.spent];
      };
      expect(expectSame(() => [hint, damaged, { order }].map(verdictOf))).toBeGreaterThan(0);
    });
  });

  it.each([
    ['first', 0, ALL_ROLES],
    ['second', 1, ALL_ROLES.slice(0, 3)],
    ['third', 2, ALL_ROLES.toSpliced(2, 1)],
  ])('gives the %s group the same offers at the seams', (_, group, allowed) => {
    let instances = 0;
    forSeeds(60, (random) => {
      const { variableCount, clauses, roles } = seamFormula(random, allowed);
      const budgets = seamBudgets(random);
      instances += expectSame(() => offers(group, clausesFrom(variableCount, clauses), roles, budgets, 50_000));
    });
    expect(instances).toBeGreaterThan(55);
  });

  it('gives the same offers, merges and checks where the tables have to grow', () => {
    forSeeds(2, (random) => {
      const clauses = gridFormula(12, random);
      const roles = allKept(clauses);
      const budgets = { ...BUDGETS, firstReview: 20_000, bundledEdges: 1000, widestAnd: 3, matrixRows: 10 };
      for (const group of [0, 1]) {
        const work = () =>
          offers(group, clauses, roles, budgets, 500_000).map((offer) => {
            const merged = merge(offer.circuit);
            const stricter = { ...clauses, literals: clauses.literals.with(7, -clauses.literals[7]) };
            const mismatches = [clauses, stricter].map((own) => findMismatch(merged, own, roles.map(Number), 1));
            return [offer, gatesOf(merged), fingerprint(merged, 5, 3), mismatches];
          });
        expect(expectSame(work)).toBeGreaterThan(5);
      }
    });
  });

  it('gives the solver the same answers after the same work', () => {
    const answered = (clauses, budgets, seed, questions) => {
      const [solver, random] = [solverFor(clauses, budgets), new Random(seed)];
      return range(questions).map((question) => {
        if (question % 3 === 2) solver.randomizePhases(random);
        const answer = solver.solve(someLiterals(random, clauses.variableCount, question % 4), 3_000_000);
        return [answer, solver.work, answer === 'unsat' ? solver.failedAssumptions() : solver.model.slice()];
      });
    };
    forSeeds(20, (random) => {
      const clauses = formulaOf(random.below(2) ? hard.randomThreeSat(80, random) : hard.parityMiter(9, random));
      const [budgets, seed] = [cutSolverBudgets(random), random.bits()];
      expect(expectSame(() => answered(clauses, budgets, seed, 6))).toBe(1);
    });
    expectSame(() => answered(formulaOf(hard.pigeons(8)), SOLVER_BUDGETS, 1, 2));
  });
});

describe('the JavaScript stands in', () => {
  const clauses = gridFormula(9, new Random(1));
  const compiled = () => merge(offers(0, clauses, allKept(clauses), BUDGETS, 0)[0].circuit);
  let kernel, expected;
  beforeAll(async () => void ([kernel, expected] = [await compileKernel(), asText(compiled())]), 120_000);

  it('where no instance can be had', () => {
    useKernel(kernel);
    vi.spyOn(WebAssembly, 'Instance').mockImplementation(function () {
      throw new RangeError('could not allocate memory');
    });
    expect(asText(compiled())).toBe(expected);
  });

  /** The export throws at its second call, or else at its first. */
  function trapIn(name, thrown) {
    const { Instance } = WebAssembly;
    const trapped = [];
    useKernel(kernel);
    vi.spyOn(WebAssembly, 'Instance').mockImplementation(function (...parts) {
      const { exports } = new Instance(...parts);
      let calls = name.includes('$') ? 0 : 1;
      const failing = (...values) => {
        if (++calls < 2) return (exports[name] as any)(...values);
        trapped.push(name);
        throw thrown;
      };
      return { exports: { ...exports, [name]: failing } };
    });
    return trapped;
  }

  it.each(['Search', 'Search$advance', 'withGroupsShared'])('where %s runs out of room', (name) => {
    const trapped = trapIn(name, new OutOfRoom());
    expect(asText(compiled())).toBe(expected);
    expect(trapped).toContain(name);
  });

  it('but not after any other trap', () => {
    trapIn('Search$advance', new WebAssembly.RuntimeError('memory access out of bounds'));
    expect(compiled).toThrow('out of bounds');
  });
});
