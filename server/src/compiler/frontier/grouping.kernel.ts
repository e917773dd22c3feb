// A formula as its author may have thought of it: variables with several values, and tables over them.
import { IntList } from '../../base/int-list.kernel';
import { literalNode } from '../../base/literals.kernel';
import { type Multimap, multimapOf } from '../../base/multimap.kernel';
import { sortBy } from '../../base/ordering.kernel';
import { RowTable } from '../../base/row-table.kernel';
import type { Real } from '../../base/real';
import { DEFINED, KEPT } from '../../choice/roles';
import { ClauseList, type Clauses } from '../../formula/clauses.kernel';
import { ClauseIndex } from '../../formula/gates/clause-index.kernel';

/**
 * A group is a lone variable, or kept variables of which exactly one is true. It has the number of its first member, and
 * under its value v the v-th member is true. A parameter is a kept variable that nothing reads, and that says whether
 * some groups have certain values: one row of their table.
 */
export interface Grouping {
  clauses: Clauses;
  groups: Int32Array;
  values: Int32Array;
  members: Multimap;
  /** A constraint is a table or a clause. It has each of its groups once, a lone variable with its sign. */
  scopes: Clauses;
  /** For each constraint: its clause, or a clause for each row that has a parameter or is ruled out. */
  parts: Multimap;
  /** The tables come first. */
  tableCount: number;
  /** For each clause: the literal of the parameter that is true in its row, or 0. */
  parameters: Int32Array;
  /** Forgotten variables that have only one sign once the earlier ones have theirs. Their clauses are left out. */
  constants: Int32Array;
}

/** Those of `BUDGETS` that grouping reads. */
export interface GroupingBudgets {
  largestGroup: number;
  rowsPerParameter: Real;
}

export function valueCount({ starts }: Multimap, group: number): number {
  return Math.max(2, starts[group + 1] - starts[group]);
}

/** The one value of its group under which a literal is false, or -1 if there are several. */
export function falsifyingValue({ groups, values, members }: Grouping, literal: number): number {
  if (literal < 0) return values[-literal];
  return valueCount(members, groups[literal]) === 2 ? 1 - values[literal] : -1;
}

class Grouper {
  private readonly index: ClauseIndex;
  private readonly occurrences: Multimap;
  /** 1 for each clause that is no constraint of its own. */
  private readonly isTaken: Uint8Array;
  private readonly grouping: Grouping;
  private readonly scope = new IntList();

  constructor(
    private readonly given: Clauses,
    private readonly roles: Uint8Array,
    private readonly budgets: GroupingBudgets,
  ) {
    const { variableCount, clauseCount } = given;
    const index = (this.index = new ClauseIndex(given));
    const { starts, literals } = index;
    const pairs = new IntList(2 * literals.length);
    this.isTaken = new Uint8Array(clauseCount);
    for (let clause = 0; clause < clauseCount; clause++) {
      if (index.width(clause) === 0 && given.starts[clause] < given.starts[clause + 1]) this.isTaken[clause] = 1;
      for (let at = starts[clause]; at < starts[clause + 1]; at++) pairs.pushPair(literalNode(literals[at]), clause);
    }
    const occurrences = (this.occurrences = multimapOf(2 * variableCount + 2, pairs));
    const clauses: Clauses = { variableCount, clauseCount, starts, literals };
    this.grouping = {
      clauses,
      groups: new Int32Array(variableCount + 1),
      values: new Int32Array(variableCount + 1),
      members: occurrences,
      scopes: clauses,
      parts: occurrences,
      tableCount: 0,
      parameters: new Int32Array(clauseCount),
      constants: literals,
    };
  }

  run(): Grouping {
    const { grouping, scope, isTaken } = this;
    const { clauseCount, variableCount } = this.given;
    grouping.constants = this.takePureLiterals();
    grouping.members = this.findGroups();
    const [scopes, parts] = [new ClauseList(), new IntList()];
    this.findTables(scopes, parts);
    grouping.tableCount = scopes.count;
    for (let clause = 0; clause < clauseCount; clause++) {
      if (isTaken[clause]) continue;
      this.readScope(clause, 0);
      parts.pushPair(scopes.count, clause);
      for (let at = 0; at < scope.length; at++)
        scopes.literals.push(scope.data[at] & 1 ? -(scope.data[at] >> 1) : scope.data[at] >> 1);
      scopes.close();
    }
    grouping.scopes = scopes.finish(variableCount);
    grouping.parts = multimapOf(scopes.count, parts);
    return grouping;
  }

  /** Making such a literal true falsifies no clause, so the same assignments to the kept variables have a model. */
  private takePureLiterals(): Int32Array {
    const { isTaken, roles, index } = this;
    const { starts, values: clauses } = this.occurrences;
    const counts = new Int32Array(2 * roles.length);
    const [pure, isPure] = [new IntList(), new Uint8Array(roles.length)];
    for (let literal = 2; literal < counts.length; literal++) {
      counts[literal] = starts[literal + 1] - starts[literal];
      if (counts[literal] === 0 && roles[literal >> 1] !== KEPT && isPure[literal >> 1]++ === 0) pure.push(literal ^ 1);
    }
    for (let next = 0; next < pure.length; next++) {
      for (let at = starts[pure.data[next]]; at < starts[pure.data[next] + 1]; at++) {
        if (isTaken[clauses[at]]) continue;
        isTaken[clauses[at]] = 1;
        for (let slot = index.starts[clauses[at]]; slot < index.starts[clauses[at] + 1]; slot++) {
          const literal = literalNode(index.literals[slot]);
          if (--counts[literal] === 0 && roles[literal >> 1] !== KEPT && isPure[literal >> 1]++ === 0)
            pure.push(literal ^ 1);
        }
      }
      pure.data[next] = pure.data[next] >> 1;
    }
    return pure.view();
  }

  private findGroups(): Multimap {
    const { groups, values } = this.grouping;
    const { starts, literals, clauseCount } = this.index;
    const pairs = new IntList();
    for (let clause = 0; clause < clauseCount; clause++) {
      if (!this.isChoice(starts[clause], starts[clause + 1])) continue;
      for (let at = starts[clause]; at < starts[clause + 1]; at++) {
        pairs.pushPair((groups[literals[at]] = literals[starts[clause]]), literals[at]);
        values[literals[at]] = at - starts[clause];
        for (let other = starts[clause]; other < at; other++)
          this.isTaken[this.index.binary(-literals[at], -literals[other])] = 1;
      }
    }
    for (let variable = 1; variable < groups.length; variable++)
      if (groups[variable] === 0) pairs.pushPair((groups[variable] = variable), variable);
    return multimapOf(groups.length, pairs);
  }

  private isChoice(start: number, end: number): boolean {
    const { index, roles } = this;
    const { literals } = index;
    if (end - start < 2 || end - start > this.budgets.largestGroup) return false;
    for (let at = start; at < end; at++)
      if (literals[at] < 0 || roles[literals[at]] !== KEPT || this.grouping.groups[literals[at]] !== 0) return false;
    for (let at = start; at < end; at++)
      for (let other = start; other < at; other++) if (index.binary(-literals[at], -literals[other]) < 0) return false;
    return true;
  }

  /** Puts the groups of a clause into `scope`, as sorted literals. */
  private readScope(clause: number, skipped: number): void {
    const { scope } = this;
    const { groups } = this.grouping;
    const { starts, literals } = this.index;
    scope.length = 0;
    for (let at = starts[clause]; at < starts[clause + 1]; at++)
      if (literals[at] !== skipped) scope.push(2 * groups[Math.abs(literals[at])] + (literals[at] < 0 ? 1 : 0));
    const { data, length } = scope;
    sortBy(data, 0, length);
    scope.length = 0;
    for (let at = 0; at < length; at++)
      if (at === 0 || data[at] >> 1 !== data[scope.length - 1] >> 1) data[scope.length++] = data[at];
  }

  /** If the clause but for one literal is false in just one row of determined groups: the number of their table. Else -1. */
  private tableOf(clause: number, skipped: number, tables: RowTable): number {
    const { scope, index } = this;
    for (let at = index.starts[clause]; at < index.starts[clause + 1]; at++) {
      const literal = index.literals[at];
      const role = this.roles[Math.abs(literal)];
      if (role > (literal === skipped ? KEPT : DEFINED) || falsifyingValue(this.grouping, literal) < 0) return -1;
    }
    this.readScope(clause, skipped);
    if (scope.length !== index.width(clause) - (skipped ? 1 : 0)) return -1;
    for (let at = 0; at < scope.length; at++) scope.data[at] = scope.data[at] >> 1;
    return tables.numberOf(scope.data, 0, scope.length);
  }

  /** If all the clauses of a lone variable make this literal of it an AND: the long one of them. Else -1. */
  private definitionOf(node: number, head: number): number {
    const { index } = this;
    const { starts, values: clauses } = this.occurrences;
    const { members, groups, parameters } = this.grouping;
    const variable = node >> 1;
    if (
      starts[node + 1] - starts[node] !== 1 ||
      members.starts[groups[variable] + 1] - members.starts[groups[variable]] > 1
    )
      return -1;
    const clause = clauses[starts[node]];
    if (index.width(clause) < 2 || starts[(node ^ 1) + 1] - starts[node ^ 1] !== index.width(clause) - 1) return -1;
    for (let at = index.starts[clause]; at < index.starts[clause + 1]; at++) {
      if (index.literals[at] === head) continue;
      const short = index.binary(-head, -index.literals[at]);
      // Of two variables that only say that they are equal, one must stay a group.
      if (short < 0 || parameters[short] !== 0) return -1;
    }
    return parameters[clause] === 0 ? clause : -1;
  }

  private findTables(scopes: ClauseList, parts: IntList): void {
    const { isTaken, grouping, occurrences } = this;
    const { parameters, members } = grouping;
    const [tables, counts] = [new RowTable(), new IntList()];
    const tableOfClause = new Int32Array(parameters.length);
    for (let node = 2; node < 2 * this.roles.length; node++) {
      const head = node & 1 ? -(node >> 1) : node >> 1;
      const clause = this.definitionOf(node, head);
      const table = clause < 0 ? -1 : this.tableOf(clause, head, tables);
      if (table < 0) continue;
      while (counts.length <= table) counts.push(0);
      counts.data[table]++;
      parameters[clause] = head;
      tableOfClause[clause] = table;
    }
    // From here on, `counts` has each table's constraint, or -1 if it has too many empty rows.
    for (let table = 0; table < counts.length; table++) {
      const [start, end] = [tables.starts.data[table], tables.starts.data[table + 1]];
      let rows: Real = 1;
      for (let at = start; at < end; at++) rows *= valueCount(members, tables.entries.data[at]);
      const isDense = rows <= this.budgets.rowsPerParameter * counts.data[table];
      counts.data[table] = isDense ? scopes.count : -1;
      if (!isDense) continue;
      for (let at = start; at < end; at++) scopes.literals.push(tables.entries.data[at]);
      scopes.close();
    }
    for (let clause = 0; clause < parameters.length && scopes.count > 0; clause++) {
      const head = parameters[clause];
      const table = head !== 0 ? tableOfClause[clause] : isTaken[clause] ? -1 : this.tableOf(clause, 0, tables);
      if (table < 0 || table >= counts.length || counts.data[table] < 0) continue;
      parts.pushPair(counts.data[table], clause);
      isTaken[clause] = 1;
      const negated = literalNode(-head);
      for (let at = occurrences.starts[negated]; at < occurrences.starts[negated + 1] && head !== 0; at++)
        isTaken[occurrences.values[at]] = 1;
    }
  }
}

export function grouped(clauses: Clauses, roles: Uint8Array, budgets: GroupingBudgets): Grouping {
  return new Grouper(clauses, roles, budgets).run();
}

/** For each group: twice each constraint that has it, and 1 more where it is negative there. */
export function readersOf({ variableCount, clauseCount, starts, literals }: Clauses): Multimap {
  const pairs = new IntList(2 * literals.length);
  for (let constraint = 0; constraint < clauseCount; constraint++)
    for (let at = starts[constraint]; at < starts[constraint + 1]; at++)
      pairs.pushPair(Math.abs(literals[at]), 2 * constraint + (literals[at] < 0 ? 1 : 0));
  return multimapOf(variableCount + 1, pairs);
}
