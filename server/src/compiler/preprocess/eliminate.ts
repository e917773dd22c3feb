// Replacing the clauses of a variable by all their resolvents on it forgets the variable (Eén and Biere, SAT 2005).
import { literalNode, literalOf } from '../../base/literals.kernel';
import { variablesWhere } from '../../base/variable-list';
import { DEFINED, HIDDEN, KEPT } from '../../choice/roles';
import { explainByGates } from '../../choice/structure';
import { clauseOf, clausesFrom } from '../../formula/clauses';
import type { Clauses } from '../../formula/clauses.kernel';
import { Meter, type Task } from '../meter';
import type { Simplified } from './simplify';

class Resolution {
  readonly clauses: (number[] | undefined)[] = [];
  readonly removed: number[][] = [];
  /** For each literal, as a circuit node: its clauses, some of them removed since. */
  private readonly occurrences: number[][];
  private readonly marks: Int32Array;
  private stamp = 0;

  constructor(
    start: Clauses,
    private readonly meter: Meter,
  ) {
    this.occurrences = Array.from({ length: 2 * start.variableCount + 2 }, () => []);
    this.marks = new Int32Array(this.occurrences.length);
    for (let clause = 0; clause < start.clauseCount; clause++)
      this.add(Array.from(clauseOf(start, clause), literalNode));
  }

  with(literal: number): number[] {
    this.meter.work += 5 + this.occurrences[literal].length;
    return (this.occurrences[literal] = this.occurrences[literal].filter((clause) => this.clauses[clause]));
  }

  /** Only if the formula gains at most `growth` clauses. */
  tryEliminating(variable: number, growth: number): boolean {
    const [positive, negative] = [this.with(2 * variable), this.with(2 * variable + 1)];
    const { resolvedPairs, widestResolvent } = this.meter.budgets;
    if (positive.length * negative.length > resolvedPairs) return false;
    const resolvents: number[][] = [];
    for (const first of positive) {
      const rest = this.clauses[first]!.filter((literal) => literal >> 1 !== variable);
      for (const second of negative) {
        const stamp = this.mark(rest);
        const others = this.clauses[second]!.filter(
          (literal) => literal >> 1 !== variable && this.marks[literal] !== stamp,
        );
        this.meter.work += 10;
        if (others.some((literal) => this.marks[literal ^ 1] === stamp)) continue;
        const resolvent = [...rest, ...others];
        if (this.isSubsumed(resolvent)) continue;
        if (
          resolvent.length > widestResolvent ||
          resolvents.push(resolvent) > positive.length + negative.length + growth
        )
          return false;
      }
    }
    for (const clause of [...positive, ...negative]) {
      const literals = this.clauses[clause]!.map(literalOf);
      this.removed.push(literals.sort((a, b) => Number(Math.abs(b) === variable) - Number(Math.abs(a) === variable)));
      this.clauses[clause] = undefined;
    }
    for (const resolvent of resolvents.sort((a, b) => a.length - b.length)) {
      if (this.isSubsumed(resolvent)) continue;
      this.removeSubsumedBy(resolvent);
      this.add(resolvent);
    }
    return true;
  }

  private add(literals: number[]): void {
    for (const literal of literals) this.occurrences[literal].push(this.clauses.length);
    this.clauses.push(literals);
    this.meter.work += 10 + 3 * literals.length;
  }

  private mark(literals: number[]): number {
    this.stamp++;
    for (const literal of literals) this.marks[literal] = this.stamp;
    return this.stamp;
  }

  private isSubsumed(literals: number[]): boolean {
    const { marks, occurrences, clauses } = this;
    const stamp = this.mark(literals);
    // A subsuming clause of two or more literals has one beside the commonest.
    const commonest = literals.reduce(
      (most, literal) => (occurrences[literal].length > occurrences[most].length ? literal : most),
      0,
    );
    for (const literal of literals) {
      if (literal === commonest) continue;
      this.meter.work += 4 * occurrences[literal].length;
      for (const clause of occurrences[literal]) {
        const other = clauses[clause];
        if (!other || other.length > literals.length) continue;
        let at = 0;
        while (at < other.length && marks[other[at]] === stamp) at++;
        if (at === other.length) return true;
      }
    }
    return false;
  }

  private removeSubsumedBy(literals: number[]): void {
    const { marks, occurrences, clauses } = this;
    const stamp = this.mark(literals);
    const rarest = literals.reduce(
      (least, literal) => (occurrences[literal].length < occurrences[least].length ? literal : least),
      literals[0] ?? 0,
    );
    for (const clause of this.with(rarest)) {
      let shared = 0;
      for (const literal of clauses[clause]!) if (marks[literal] === stamp) shared++;
      if (shared === literals.length) clauses[clause] = undefined;
    }
  }
}

/**
 * A hidden variable that gates now define from determined ones is determined too, and need not wait for all the kept
 * ones. So it is with the helpers of a long clause, once its hidden literals are gone.
 */
function withDefined(clauses: Clauses, roles: Uint8Array, meter: Meter): Uint8Array {
  const doubtful = roles.map((role) => (role === KEPT || role === DEFINED ? 0 : 1));
  const { questioned, dependents } = explainByGates(clauses, doubtful);
  const isUndetermined = dependents(questioned);
  meter.work += 10 * clauses.literals.length;
  return roles.map((role, variable) => (role === HIDDEN && !isUndetermined[variable] ? DEFINED : role));
}

/** Eliminates hidden and defined variables, the cheapest first, allowing each to add a few more clauses as it goes on. */
export function* eliminate(formula: Simplified, mostWork: number, meter: Meter): Task<Simplified> {
  const { clauses, roles } = formula;
  const lastWork = meter.work + mostWork;
  const resolution = new Resolution(clauses, meter);
  const isGone = formula.isGone.slice();
  const costs = new Float64Array(roles.length);
  for (const growth of [0, 0, 0, 2, 4, 8, 16, 16]) {
    const open = variablesWhere(
      clauses.variableCount,
      (variable) => !isGone[variable] && (roles[variable] === HIDDEN || (roles[variable] === DEFINED && growth === 0)),
    );
    for (const variable of open)
      costs[variable] = resolution.with(2 * variable).length * resolution.with(2 * variable + 1).length;
    for (const variable of open.sort((a, b) => costs[a] - costs[b])) {
      if (meter.work > lastWork) break;
      if (resolution.tryEliminating(variable, growth)) isGone[variable] = 1;
      if (meter.isDue()) yield;
    }
  }
  const left = resolution.clauses.flatMap((literals) => (literals ? [literals.map(literalOf)] : []));
  const rest = clausesFrom(clauses.variableCount, left);
  const removed = formula.removed.concat(resolution.removed);
  return { ...formula, isGone, removed, clauses: rest, roles: withDefined(rest, roles, meter) };
}
