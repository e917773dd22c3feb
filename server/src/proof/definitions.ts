// Which variables the kept ones determine. Take the clauses of x whose other variables are all settled, and strike x
// from them. If what is left has no model, then one of them forces x under any values of the others. So in every model
// x is true exactly where one of its positive clauses needs it: that is its definition. Where no variable is settled in
// that way, one is taken as a further input, and Padoa's test asks whether two models can agree on all that is known to
// be determined and differ on it.
import type { Solver } from '../sat/solver';
import type { Budget } from './budget';
import { type Cnf, keptLiterals, Refuted } from './claim';

export interface Definition {
  variable: number;
  /** Absent for a further input. Their other variables are kept, or come earlier. */
  clauses?: number[][];
}

/** True only if the clauses have no model. It gives up after `splits.left` case splits. */
function isContradictory(given: number[][], splits: { left: number }, budget: Budget): boolean {
  for (let clauses = given; clauses.length > 0;) {
    budget.spend(30 + 15 * clauses.length);
    const units = new Set<number>();
    for (const clause of clauses) {
      if (clause.length === 0 || (clause.length === 1 && units.has(-clause[0]))) return true;
      if (clause.length === 1) units.add(clause[0]);
    }
    if (units.size === 0) {
      const [[literal]] = clauses;
      const fails = (unit: number): boolean => isContradictory([[unit], ...clauses], splits, budget);
      return splits.left-- > 0 && fails(literal) && fails(-literal);
    }
    clauses = clauses
      .filter((clause) => !clause.some((literal) => units.has(literal)))
      .map((clause) => clause.filter((literal) => !units.has(-literal)));
  }
  return false;
}

/** One for each variable that is not kept. Further inputs are taken from `preferred` first. */
export function definitionsOf(cnf: Cnf, budget: Budget, preferred: Iterable<number> = []): Definition[] {
  const { variableCount, clauses, isKept } = cnf;
  const isSettled = Array.from({ length: variableCount + 1 }, (_, variable) => variable === 0 || isKept(variable));
  const [readers, ready] = [isSettled.map((): number[] => []), isSettled.map((): number[][] => [])];
  const unsettledCounts = new Int32Array(clauses.length);
  const changed = new Set<number>();
  const noteIfReady = (index: number): void => {
    if (unsettledCounts[index] !== 1) return;
    const variable = Math.abs(clauses[index].find((literal) => !isSettled[Math.abs(literal)])!);
    ready[variable].push(clauses[index]);
    changed.add(variable);
  };
  clauses.forEach((clause, index) => {
    budget.spend(4 * clause.length);
    for (const literal of clause) {
      if (isSettled[Math.abs(literal)]) continue;
      readers[Math.abs(literal)].push(index);
      unsettledCounts[index]++;
    }
    noteIfReady(index);
  });
  const definitions: Definition[] = [];
  const settle = (definition: Definition): void => {
    isSettled[definition.variable] = true;
    definitions.push(definition);
    for (const index of readers[definition.variable]) {
      unsettledCounts[index]--;
      noteIfReady(index);
    }
  };
  for (const input of [...preferred, ...isSettled.keys()]) {
    for (const variable of changed) {
      changed.delete(variable);
      const rests = ready[variable].map((clause) => clause.filter((literal) => Math.abs(literal) !== variable));
      if (isContradictory(rests, { left: 2 * rests.length }, budget)) settle({ variable, clauses: ready[variable] });
    }
    if (isSettled[input] === false) settle({ variable: input });
  }
  return definitions;
}

/** Returns if the kept variables determine all the `wanted` ones, and else throws one that they do not. */
export function checkDetermined(cnf: Cnf, wanted: (variable: number) => boolean, budget: Budget): void {
  const { variableCount, clauses, isKept } = cnf;
  const isKnown = Array.from({ length: variableCount + 1 }, (_, variable) => isKept(variable));
  let isShared = isKnown;
  const twin = (literal: number): number =>
    isShared[Math.abs(literal)] ? literal : literal + Math.sign(literal) * variableCount;
  let solver: Solver | undefined;
  for (const { variable, clauses: own } of definitionsOf(cnf, budget)) {
    const isKnownOrOwn = (literal: number): boolean => isKnown[Math.abs(literal)] || Math.abs(literal) === variable;
    if (!own?.every((clause) => clause.every(isKnownOrOwn))) {
      if (!wanted(variable)) continue;
      if (!solver) {
        isShared = [...isKnown];
        const doubled = clauses.filter((clause) => clause.some((literal) => twin(literal) !== literal));
        solver = budget.solverFor(2 * variableCount, [...clauses, ...doubled.map((clause) => clause.map(twin))]);
      }
      // The two copies are alike, so one of the two ways to differ stands for both.
      if (budget.hasModel(solver, [variable, -twin(variable)]))
        throw new Refuted('not-defined', keptLiterals(cnf, solver.isTrue.bind(solver)), variable);
    }
    isKnown[variable] = true;
    solver?.addClause([variable, -twin(variable)]);
    solver?.addClause([-variable, twin(variable)]);
  }
}

/** Whether some variable but `pivot` has opposite signs in the two clauses, so that their resolvent is always true. */
export function clash(first: number[], second: number[], pivot: number): boolean {
  return first.some((literal) => Math.abs(literal) !== pivot && second.includes(-literal));
}
