// Checks preprocessing, one direction at a time. If some clauses do not mention x, and imply every resolvent on x of a
// group of further clauses, then each of their models can be given a value of x that satisfies the group as well.
import type { Budget } from './budget';
import { type Cnf, tidied, Unproved } from './claim';

/**
 * Returns if each model of `cnf` becomes one of all the `goals` by changing only variables that are not kept and that
 * `cnf` does not mention. `steps` say how: clauses in groups by their first variable.
 */
export function checkExtends(cnf: Cnf, steps: number[][], goals: number[][], budget: Budget): void {
  const solver = budget.solverFor(cnf.variableCount, cnf.clauses);
  const isMentioned = new Uint8Array(cnf.variableCount + 1);
  const known = new Set<string>();
  const note = (clause: number[]): void => {
    budget.spend(30 + 5 * clause.length);
    for (const literal of clause) isMentioned[Math.abs(literal)] = 1;
    if (known.size < 2 ** 23) known.add(clause.join());
  };
  const checkImplied = (clause: number[]): void => {
    budget.spend(30 + 5 * clause.length);
    if (known.has(clause.join())) return;
    const negation = clause.map((literal) => -literal);
    if (budget.hasModel(solver, negation)) throw new Unproved('the preprocessing does not keep the function');
    // What follows is often shown most easily from the short clauses before it.
    if (clause.length <= 2) solver.addClause(clause);
  };
  cnf.clauses.forEach(note);
  for (let start = 0, end = 0; start < steps.length; start = end) {
    const variable = Math.abs(steps[start][0]);
    if (cnf.isKept(variable) || isMentioned[variable] !== 0)
      throw new Unproved(`the preprocessing is not free to choose variable ${variable}`);
    while (end < steps.length && Math.abs(steps[end][0]) === variable) end++;
    const group = tidied(steps.slice(start, end));
    const [positive, negative] = [variable, -variable].map((own) =>
      group.filter((clause) => clause.includes(own)).map((clause) => clause.filter((literal) => literal !== own)),
    );
    for (const first of positive) {
      budget.spend(negative.length * (20 + first.length));
      const open = negative.filter((second) => !first.some((literal) => second.includes(-literal)));
      tidied(open.map((second) => [...first, ...second])).forEach(checkImplied);
    }
    for (const clause of group) {
      solver.addClause(clause);
      note(clause);
    }
  }
  goals.forEach(checkImplied);
}
