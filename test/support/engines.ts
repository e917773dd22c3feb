import { expect } from 'vitest';
import { BUDGETS } from '../../server/src/compiler/budgets';
import { notBegun, step } from '../../server/src/compiler/run';
import { jobFor, STRATEGIES } from '../../server/src/compiler/strategies';
import { circuitText } from '../../server/src/formats/circuit/write-circuit';
import { maskOf, modelsOf, modelsOfClauses, range, readNnf, scopeOf, structureOf, without } from './oracle';
import { randomEncoding, shuffled, someLiterals } from './tseitin-samples';

/** Small inputs then pause everywhere, collect, reorder, change plans and try several orders in turns. */
export const CUT_BUDGETS = {
  ...BUDGETS,
  slice: 30,
  turn: 2,
  widestClause: 4,
  piece: 2,
  resolvedPairs: 12,
  widestResolvent: 4,
  firstModels: 2,
  widestClique: 3,
  widestThoroughClique: 4,
  thoroughSweep: 3000,
  thoroughPlan: 1000,
  soleDiagram: 5,
  matrixRows: 8,
  fillDegree: 3,
  hopelessDegree: 7,
  smallestPart: 3,
  firstReview: 60,
  reviewPerLiteral: 1,
  writtenFormula: 50,
  widestListed: 2,
  bundledEdges: 5,
  widestAnd: 2,
  compared: 2,
  solverStart: 0,
  lemmas: 3,
  waitingLemmas: 2,
  eagerPlanning: 300,
  narrowFront: 1,
  promisingTrial: 300,
  diagramCache: 16,
  firstReordering: 4,
  fewNodes: 0,
  glance: 500,
  soleOrder: 100,
  unthreaded: 2000,
  smallFormula: 60,
  reluctance: 2,
  normal: 5000,
  high: 60_000,
  highest: 150_000,
};

export const randomClauses = (random, variableCount, count, width = () => 3) =>
  range(count).map(() => someLiterals(random, variableCount, width()));

/** Random clauses, or an encoding with its variables shuffled. */
export function randomFormula(random, variableCount = 9) {
  if (random.below(2))
    return randomClauses(random, variableCount, random.below(3 * variableCount), () => 2 + random.below(3));
  const renamed = [0, ...shuffled(random, range(variableCount, 1))];
  return randomEncoding(random, variableCount - 4, 4, random.below(5)).clauses.map((clause) =>
    clause.map((literal) => Math.sign(literal) * renamed[Math.abs(literal)]),
  );
}

export function finish(task) {
  for (;;) {
    const { done, value } = task.next();
    if (done) return value;
  }
}

/** Gives a check that a circuit is a d-DNNF of the clauses without the hidden variables. */
export function projectionCheck(clauses, variableCount, hidden) {
  const expected = without(modelsOfClauses(clauses, variableCount), hidden);
  return (circuit) => {
    const root = readNnf(circuitText(circuit, 'c2d'));
    expect(scopeOf(root) & maskOf(hidden)).toBe(0);
    expect(without(modelsOf(root, variableCount), hidden)).toEqual(expected);
    expect(structureOf(root, variableCount)).toMatchObject({ decomposable: true, deterministic: true });
  };
}

/** What each of the group's strategies offers, up to so much work after its first circuit. One that is slow to have any is left out. */
export function offersOf(group, assignment, budgets, moreWork) {
  const job = jobFor(assignment, budgets);
  return STRATEGIES.flatMap((strategy, row) => {
    if (strategy.group !== group || !strategy.applies(job)) return [];
    const run = notBegun(job, { row, bytes: [2 ** 30, 2 ** 30] });
    for (let work = 0; !run.isOver && work < moreWork + (run.candidates[0]?.work ?? 10_000_000);)
      ({ work } = step(job, run));
    return run.candidates;
  });
}
