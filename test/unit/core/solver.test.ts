import { describe, expect, it } from 'vitest';
import { Random } from '../../../server/src/base/random.kernel';
import { SOLVER_BUDGETS } from '../../../server/src/sat/budgets';
import { Cdcl } from '../../../server/src/sat/cdcl.kernel';
import { Solver } from '../../../server/src/sat/solver';
import * as hard from '../../bench/hard-formulas.mjs';
import { holds, modelsOfClauses, range } from '../../support/oracle';
import { PropagationChecker } from '../../support/propagation-checker';
import { cutSolverBudgets } from '../../support/solver';
import { forSeeds, shuffled, someLiterals } from '../../support/tseitin-samples';

const highestOf = (clauses) => Math.max(...clauses.flat().map(Math.abs));

/** A solver of which every derived clause, every model and every refutation is checked. */
function checkedSolver(clauses, budgets, variableCount = highestOf(clauses)) {
  const [checker, given] = [new PropagationChecker(), []];
  const solver = new Solver(variableCount, budgets);
  // The kernel's objects cannot be looked into.
  const core: any = ((solver as any).lazyCore = new Cdcl(variableCount, budgets));
  let derived = [];
  core.state.derived = {
    push(literal) {
      if (literal !== 0) return derived.push(literal);
      checker.derive(derived);
      derived = [];
    },
  };
  const add = (clause) => {
    given.push(clause);
    checker.add(clause);
    solver.addClause(clause);
  };
  const solve = (assumptions = [], work = Infinity) => {
    const answer = solver.solve(assumptions, work);
    if (answer === 'sat') {
      const isFalse = (clause) => clause.every((literal) => solver.isTrue(Math.abs(literal)) !== literal > 0);
      expect([...given, ...assumptions.map((literal) => [literal])].filter(isFalse)).toEqual([]);
    } else if (answer === 'unsat') {
      const failed = solver.failedAssumptions();
      expect(assumptions).toEqual(expect.arrayContaining(failed));
      expect(checker.refutes(failed)).toBe(true);
    }
    return answer;
  };
  clauses.forEach(add);
  return { solver, checker, given, add, solve };
}

/** Random clauses over gates, which give elimination its definitions. */
function constrainedCircuit(random) {
  const [inputs, count] = [8 + random.below(12), 25 + random.below(30)];
  const gates = range(count - inputs, inputs + 1).flatMap((variable) => {
    const output = random.below(2) ? variable : -variable;
    const [a, b, c] = someLiterals(random, variable - 1, 3);
    if (random.below(3) === 0)
      return [
        [-output, -a, b],
        [output, -a, -b],
        [-output, a, c],
        [output, a, -c],
      ];
    const read = [a, b, c].slice(random.below(3));
    const copies = random.below(4) ? [] : [[-output, read[0]]];
    return [[output, ...read.map((literal) => -literal)], ...read.map((literal) => [-output, literal]), ...copies];
  });
  return shuffled(random, [...gates, ...range(3 * inputs).map(() => someLiterals(random, count, 3 + random.below(2)))]);
}

/** A formula with no model, or with a few. */
const nearly = (random, clauses) => shuffled(random, clauses).slice(random.below(3));

const FAMILIES = {
  'random clauses': (random) => hard.randomThreeSat(15 + random.below(35), random),
  circuits: constrainedCircuit,
  pigeons: (random) => nearly(random, hard.pigeons(4 + random.below(2))),
  parities: (random) => nearly(random, hard.parityMiter(4 + random.below(6), random)),
  miters: (random) => nearly(random, random.below(2) ? hard.multiplierMiter(3) : hard.adderMiter(3)),
  orders: (random) => nearly(random, hard.noLeast(5 + random.below(3))),
};

describe('the solver', () => {
  it('agrees with brute force under changing assumptions', () => {
    forSeeds(150, (random) => {
      const clauses = range(25 + random.below(25)).map(() => someLiterals(random, 11, 3));
      const { solve } = checkedSolver(clauses, cutSolverBudgets(random), 11);
      const models = modelsOfClauses(clauses, 11);
      for (let assumptions = [], call = 0; call < 12; call++) {
        const isPossible = models.some((model) => assumptions.every((literal) => holds(literal, model)));
        expect(solve(assumptions)).toBe(isPossible ? 'sat' : 'unsat');
        assumptions = [...assumptions.slice(0, random.below(4)), ...someLiterals(random, 11, random.below(3))];
      }
    });
  });

  it.each(Object.entries(FAMILIES))('derives only what follows, whatever it is asked in turn: %s', (_, generate) => {
    const answers = new Set();
    forSeeds(120, (random) => {
      const clauses = generate(random);
      const count = highestOf(clauses) + 1;
      const { solver, checker, add, solve } = checkedSolver(clauses, cutSolverBudgets(random), count);
      const some = (most) => range(random.below(most + 1)).map(() => someLiterals(random, count, 1)[0]);
      let assumptions = [];
      const change = () => (assumptions = [...assumptions.slice(0, random.below(4)), ...some(3)]);
      const calls = [
        () => answers.add(solve(change())),
        () => answers.add(solve(assumptions, random.below(2000))),
        () => answers.add(solve((assumptions = []))),
        () => add([...some(3), ...someLiterals(random, count, 1)]),
        () => solver.randomizePhases(random),
        () => some(3).forEach((literal) => solver.prefer(literal)),
        () => solver.isRefutedAtOnce(change()) && expect(checker.refutes(assumptions)).toBe(true),
        () => {
          const values = (solver as any).core.propagateUnder(change(), assumptions.length);
          const shown = checker.consequences(assumptions);
          const implied = range(count, 1).map((variable) => variable * values[2 * variable]);
          if (shown) expect(implied.filter((literal) => literal !== 0 && !shown.has(literal))).toEqual([]);
        },
      ];
      calls[random.below(3)]();
      for (let call = 0; call < 10; call++) calls[random.below(calls.length)]();
      answers.add(solve());
    });
    expect(answers).toEqual(new Set(['sat', 'unsat', 'unknown']));
  });

  it('derives only what follows with its own budgets, through reductions, both modes and elimination', () => {
    const { solver, solve } = checkedSolver(hard.parityMiter(22, new Random(2)), SOLVER_BUDGETS);
    expect(solve()).toBe('unsat');
    expect(solver.conflicts).toBeGreaterThan(2 * SOLVER_BUDGETS.firstElimination);
  });

  it('keeps to a budget, and then goes on as if it had not stopped', () => {
    const [whole, sliced] = range(2).map(() => new Solver(56));
    for (const clause of hard.pigeons(8)) for (const solver of [whole, sliced]) solver.addClause(clause);
    expect(sliced.solve([], 1000)).toBe('unknown');
    expect(sliced.work).toBeLessThan(2000);
    while (sliced.solve([], 50_000) === 'unknown');
    expect(whole.solve([], Infinity)).toBe('unsat');
    expect([sliced.conflicts, sliced.work]).toEqual([whole.conflicts, whole.work]);
  });

  it('takes linear work for a long clause that becomes false from its start', () => {
    const solver = new Solver(20_000);
    solver.addClause(range(20_000, 1));
    expect(solver.solve(range(19_999, -19_999).toReversed(), Infinity)).toBe('sat');
    expect(solver.work).toBeLessThan(20 * 20_000);
  });
});

describe('the checker of the solver', () => {
  it('refuses a clause that does not follow, or not by propagation', () => {
    const checker = new PropagationChecker();
    for (const clause of [
      [1, 2],
      [-1, 2],
      [1, -2, 3],
      [-1, -2, 3],
    ])
      checker.add(clause);
    for (const clause of [[1], [-2], [3], []]) expect(() => checker.derive(clause)).toThrow('does not follow');
    checker.derive([2]);
    checker.derive([3]);
  });
});
