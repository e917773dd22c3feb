// Checks preprocessing, one direction at a time. If some clauses do not mention x, and imply every resolvent on x of a
// group of further clauses, then each of their models can be given a value of x that satisfies the group as well.
import { IntList } from '../base/int-list.kernel';
import { RowTable } from '../base/row-table.kernel';
import { ClauseList, type Clauses } from '../formula/clauses.kernel';
import type { SolverBudgets } from '../sat/budgets';
import { Cdcl } from '../sat/cdcl.kernel';
import { addTidied, clash, type Cnf, hasLiteral, tidy } from './cnf.kernel';
import type { Tally } from './tally.kernel';

/** Clauses to whose models those of a formula extend, by changing only variables that it neither keeps nor mentions. */
export class Extension {
  private readonly kept: Uint8Array;
  private readonly isMentioned: Uint8Array;
  /** These clauses, and others that they imply. Once anything is refused, they mean nothing. */
  private readonly known = new RowTable();
  private readonly solver: Cdcl;
  /** The clauses that the solver is given before its next question. Often there is none. */
  private readonly pending = new IntList();
  private readonly row = new IntList();
  private readonly negation = new IntList();
  private readonly positive = new IntList();
  private readonly negative = new IntList();

  constructor(
    { clauses, kept }: Cnf,
    budgets: SolverBudgets,
    private readonly tally: Tally,
  ) {
    this.kept = kept;
    this.isMentioned = new Uint8Array(clauses.variableCount + 1);
    this.solver = new Cdcl(clauses.variableCount, budgets);
    tally.spend(4 * clauses.variableCount);
    this.known.clear(clauses.clauseCount);
    for (let clause = 0; clause < clauses.clauseCount; clause++) this.add(clauses, clause);
  }

  /** Adds clauses that stand in groups by their first variable, or gives false. None may be empty. */
  extendBy(steps: Clauses): boolean {
    const list = new ClauseList();
    const groups = new IntList();
    for (let step = 0; step < steps.clauseCount; step++) {
      const variable = Math.abs(steps.literals[steps.starts[step]]);
      if (step === 0 || variable !== groups.data[groups.length - 1]) groups.pushPair(list.count, variable);
      addTidied(list, steps, step);
    }
    groups.push(list.count);
    const clauses = list.finish(steps.variableCount);
    for (let at = 0; at + 2 < groups.length; at += 2)
      if (!this.addGroup(clauses, groups.data[at], groups.data[at + 2], groups.data[at + 1])) return false;
    return true;
  }

  /** The goals must be tidy. */
  impliesAll({ clauseCount, starts, literals }: Clauses): boolean {
    for (let goal = 0; goal < clauseCount; goal++)
      if (!this.implies(literals, starts[goal], starts[goal + 1])) return false;
    return true;
  }

  private addGroup(clauses: Clauses, start: number, end: number, variable: number): boolean {
    const { positive, negative } = this;
    if (this.kept[variable] === 1 || this.isMentioned[variable] === 1) return false;
    positive.length = negative.length = 0;
    for (let clause = start; clause < end; clause++)
      (hasLiteral(clauses, clause, variable) ? positive : negative).push(clause);
    for (let first = 0; first < positive.length; first++)
      for (let second = 0; second < negative.length; second++)
        if (!this.impliesResolvent(clauses, positive.data[first], negative.data[second], variable)) return false;
    for (let clause = start; clause < end; clause++) this.add(clauses, clause);
    return true;
  }

  private impliesResolvent(clauses: Clauses, first: number, second: number, pivot: number): boolean {
    const { row } = this;
    const { starts, literals } = clauses;
    this.tally.spend(2 + ((starts[first + 1] - starts[first] + starts[second + 1] - starts[second]) >> 1));
    if (clash(clauses, first, second, pivot)) return true;
    row.length = 0;
    for (let at = starts[first]; at < starts[first + 1]; at++) if (literals[at] !== pivot) row.push(literals[at]);
    for (let at = starts[second]; at < starts[second + 1]; at++) if (literals[at] !== -pivot) row.push(literals[at]);
    return !tidy(row, 0) || this.implies(row.data, 0, row.length);
  }

  private add({ starts, literals }: Clauses, clause: number): void {
    this.tally.spend(4 + starts[clause + 1] - starts[clause]);
    for (let at = starts[clause]; at < starts[clause + 1]; at++) this.isMentioned[Math.abs(literals[at])] = 1;
    this.pending.push(this.known.numberOf(literals, starts[clause], starts[clause + 1]));
  }

  private implies(literals: Int32Array, start: number, end: number): boolean {
    const { known, pending, negation, solver, tally } = this;
    const { count } = known;
    tally.spend(4 + end - start);
    if (known.numberOf(literals, start, end) < count) return true;
    tally.hold(2 * known.bytes);
    for (let at = 0; at < pending.length; at++) {
      const [from, to] = [known.starts.data[pending.data[at]], known.starts.data[pending.data[at] + 1]];
      tally.spend(3 * (to - from));
      solver.addClause(known.entries.data, from, to);
    }
    pending.length = negation.length = 0;
    for (let at = start; at < end; at++) negation.push(-literals[at]);
    // What follows is often shown most easily from the short clauses before it.
    if (end - start <= 2) pending.push(count);
    const before = solver.work;
    const isPlain = solver.isRefutedTogether(negation.data, negation.length);
    tally.spend(4 + solver.work - before);
    return isPlain || !tally.hasModel(solver, negation);
  }
}
