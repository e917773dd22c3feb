// Each constraint as an automaton that reads its groups down the tree. A demand is one of its states: what is left of the
// constraint at one place. Constraints that have the same left share the demand, and that is what keeps frontiers few.
import { IntList } from '../../base/int-list.kernel';
import { literalNode } from '../../base/literals.kernel';
import { type Multimap, multimapOf } from '../../base/multimap.kernel';
import type { Real } from '../../base/real';
import { RowTable } from '../../base/row-table.kernel';
import type { CircuitBuilder } from '../../circuit/builder.kernel';
import { AND, FALSE, TRUE } from '../../circuit/circuit.kernel';
import { falsifyingValue, type Grouping, valueCount } from './grouping.kernel';
import type { Tree } from './tree.kernel';

/** A move is a demand, or the complement of the node with which a constraint ends. */
const MET = ~TRUE;
const BROKEN = ~FALSE;

/** Gives each case the AND of its own term and the `others` of all the rest, in four operations a case. */
export function onlyOne(builder: CircuitBuilder, own: Int32Array, others: Int32Array): Int32Array {
  const terms = new Int32Array(own.length);
  let rest = TRUE;
  for (let at = 0; at < own.length; at++) {
    terms[at] = builder.pair(AND, rest, own[at]);
    rest = builder.pair(AND, rest, others[at]);
  }
  rest = TRUE;
  for (let at = own.length - 1; at >= 0; at--) {
    terms[at] = builder.pair(AND, terms[at], rest);
    rest = builder.pair(AND, others[at], rest);
  }
  return terms;
}

export class Demands {
  /** A demand's row is its place, and then its move for each value. They are numbered from the last place up. */
  readonly rows = new RowTable();
  /** For each place: its first demand. */
  readonly firsts: Int32Array;
  /** For each place: the demands of the constraints that begin there. */
  readonly whole: Multimap;
  work: Real = 0;
  private readonly places: Int32Array;
  /** For each constraint: a move for each row of values of the groups above the place at hand. A clause has one. */
  private readonly moves = new IntList();
  private readonly moveStarts: Int32Array;
  private readonly moveCounts: Int32Array;
  private readonly row = new IntList();

  constructor(
    private readonly grouping: Grouping,
    readers: Multimap,
    { groups }: Tree,
    private readonly builder: CircuitBuilder,
  ) {
    const { scopes, tableCount } = grouping;
    this.firsts = new Int32Array(groups.length);
    this.places = new Int32Array(scopes.variableCount + 1);
    this.moveStarts = new Int32Array(scopes.clauseCount);
    this.moveCounts = new Int32Array(scopes.clauseCount).fill(1);
    for (let place = 0; place < groups.length; place++) this.places[groups[place]] = place;
    const unread = new Int32Array(scopes.clauseCount);
    const whole = new IntList();
    for (let constraint = 0; constraint < unread.length; constraint++) {
      unread[constraint] = scopes.starts[constraint + 1] - scopes.starts[constraint];
      this.moveStarts[constraint] = this.moves.length;
      if (constraint < tableCount) this.addRows(constraint);
      else this.moves.push(BROKEN);
      if (unread[constraint] === 0) whole.pushPair(0, BROKEN);
    }
    for (let place = groups.length - 1; place >= 0; place--) {
      this.firsts[place] = this.rows.count;
      for (let at = readers.starts[groups[place]]; at < readers.starts[groups[place] + 1]; at++) {
        const constraint = readers.values[at] >> 1;
        if (constraint < tableCount) this.readTable(constraint, place, groups[place]);
        else this.readClause(constraint, place, groups[place]);
        if (--unread[constraint] === 0) whole.pushPair(place, this.moves.data[this.moveStarts[constraint]]);
      }
    }
    this.whole = multimapOf(groups.length, whole);
  }

  /** A table's rows are ordered by its groups from the top down. Each ends with the literals of all its parameters. */
  private addRows(table: number): void {
    const { grouping, builder, places } = this;
    const { scopes, parts, members, clauses, parameters } = grouping;
    const strides = new Int32Array(scopes.starts[table + 1] - scopes.starts[table]).fill(1);
    const first = scopes.starts[table];
    for (let at = 0; at < strides.length; at++) {
      const group = scopes.literals[first + at];
      const count = valueCount(members, group);
      this.moveCounts[table] = this.moveCounts[table] * count;
      for (let other = 0; other < strides.length; other++)
        if (places[scopes.literals[first + other]] < places[group]) strides[other] = strides[other] * count;
    }
    const own = new Int32Array(this.moveCounts[table]).fill(TRUE);
    const others = own.slice();
    for (let part = parts.starts[table]; part < parts.starts[table + 1]; part++) {
      const clause = parts.values[part];
      const head = parameters[clause];
      let row = 0;
      for (let at = clauses.starts[clause]; at < clauses.starts[clause + 1]; at++) {
        const literal = clauses.literals[at];
        for (let slot = 0; slot < strides.length; slot++)
          if (scopes.literals[first + slot] === grouping.groups[Math.abs(literal)])
            row += strides[slot] * falsifyingValue(grouping, literal);
      }
      own[row] = head === 0 ? FALSE : builder.pair(AND, own[row], literalNode(head));
      if (head !== 0) others[row] = builder.pair(AND, others[row], literalNode(-head));
    }
    // Rows with no parameter share one term, so that they can share their demands.
    let plain = -1;
    const terms = onlyOne(builder, own, others);
    for (let row = 0; row < terms.length; row++) {
      if (own[row] === TRUE && plain < 0) plain = terms[row];
      this.moves.push(~(own[row] === TRUE ? plain : terms[row]));
    }
    this.work += 12 * terms.length;
  }

  private readTable(table: number, place: number, group: number): void {
    const count = valueCount(this.grouping.members, group);
    const start = this.moveStarts[table];
    const rows = (this.moveCounts[table] = (this.moveCounts[table] / count) | 0);
    for (let above = 0; above < rows; above++) {
      this.row.length = 0;
      this.row.push(place);
      for (let value = 0; value < count; value++) this.row.push(this.moves.data[start + above * count + value]);
      this.moves.data[start + above] = this.demandOfRow();
    }
  }

  private readClause(constraint: number, place: number, group: number): void {
    const { row } = this;
    const { parts, clauses, groups, values, members } = this.grouping;
    const clause = parts.values[parts.starts[constraint]];
    const start = this.moveStarts[constraint];
    row.length = 0;
    row.push(place);
    for (let value = valueCount(members, group); value > 0; value--) row.push(this.moves.data[start]);
    for (let at = clauses.starts[clause]; at < clauses.starts[clause + 1]; at++) {
      const literal = clauses.literals[at];
      if (groups[Math.abs(literal)] !== group) continue;
      for (let value = 0; value < row.length - 1; value++)
        if ((value === values[Math.abs(literal)]) === literal > 0) row.data[1 + value] = MET;
    }
    this.work += (clauses.starts[clause + 1] - clauses.starts[clause]) >> 2;
    this.moves.data[start] = this.demandOfRow();
  }

  /** A demand that every value moves alike is that move. */
  private demandOfRow(): number {
    const { data, length } = this.row;
    let at = 2;
    while (at < length && data[at] === data[1]) at++;
    this.work += 6 + length;
    return at === length ? data[1] : this.rows.numberOf(data, 0, length);
  }
}
