// Goes down the tree a place at a time. A frontier is the set of demands that the values above put on a subtree, and so
// is all that the subtree's function depends on. Each different one is followed once, under each value of the place's
// group. A literal is written at its own place, however early it was forced, so all frontiers share a value's term.
import { IntList } from '../../base/int-list.kernel';
import { sortBy } from '../../base/ordering.kernel';
import { PairTable } from '../../base/pair-table.kernel';
import type { Real } from '../../base/real';
import { RowTable } from '../../base/row-table.kernel';
import { KEPT } from '../../choice/roles';
import { CircuitBuilder } from '../../circuit/builder.kernel';
import { AND, FALSE, type Gates, gatesOf, TRUE } from '../../circuit/circuit.kernel';
import { Assembly } from './assembly.kernel';
import { Demands, onlyOne } from './demands.kernel';
import { type Grouping, readersOf, valueCount } from './grouping.kernel';
import { type Tree, treeOf } from './tree.kernel';

export class Frontiers {
  /** The places that are done. */
  place = 0;
  /** The work for each frontier at the latest place. */
  pace: Real = 0;
  /** Some place has had a fifth fewer frontiers than the one before, though those were many. */
  hasNarrowed = false;
  private ownWork: Real = 0;
  private workAtPlace: Real = 0;
  private readonly tree: Tree;
  private readonly demands: Demands;
  private readonly builder: CircuitBuilder;
  private readonly assembly: Assembly;
  private readonly products = new PairTable();
  /** The frontiers of the places that wait, the next place's last. Above them lie spare tables. */
  private readonly waiting: RowTable[] = [new RowTable()];
  private waitingCount = 0;
  private current = new RowTable();
  private next = 0;
  /** For each child of the place, the last one first: the demand after those of its subtree. */
  private readonly bounds = new IntList();
  /** For each value: its term, with those of the constraints that begin here, and where their demands end in `begun`. */
  private readonly terms = new IntList();
  private readonly begunEnds = new IntList();
  private readonly begun = new IntList();
  private readonly moved = new IntList();
  /** What each value leaves of the frontier at hand, for the two values of a forgotten variable side by side. */
  private readonly left = new IntList();

  constructor(
    private readonly grouping: Grouping,
    private readonly roles: Uint8Array,
    order: Int32Array,
  ) {
    const readers = readersOf(grouping.scopes);
    this.tree = treeOf(grouping.scopes, readers, order);
    this.builder = new CircuitBuilder(roles.length - 1);
    this.demands = new Demands(grouping, readers, this.tree, this.builder);
    this.assembly = new Assembly(this.tree, roles, this.builder);
    this.ownWork = this.demands.work + 3 * grouping.scopes.literals.length + 2 * roles.length;
    this.current.numberOf(order, 0, 0);
    this.enter();
  }

  get work(): Real {
    return this.ownWork + this.assembly.work;
  }

  get isSpoilt(): boolean {
    return this.assembly.isSpoilt;
  }

  /** The frontiers of the place at hand. */
  get width(): number {
    return this.current.count;
  }

  get bytes(): Real {
    let bytes: Real =
      this.current.bytes + this.assembly.bytes + this.builder.edges.byteLength + 1.25 * this.builder.starts.byteLength;
    for (let at = 0; at < this.waiting.length; at++) bytes += this.waiting[at].bytes;
    return bytes;
  }

  /** Goes on until the work passes the limit. True once it is over. */
  advance(workLimit: Real): boolean {
    while (this.place < this.tree.groups.length) {
      for (; this.next < this.current.count; this.next++) {
        if (this.ownWork > workLimit) return false;
        this.follow();
      }
      this.pace = (this.ownWork - this.workAtPlace) / Math.max(1, this.next);
      this.assembly.closePlace(this.next);
      if (++this.place === this.tree.groups.length) break;
      const done = this.current;
      this.current = this.waiting[--this.waitingCount];
      this.waiting[this.waitingCount] = done;
      if (done.count > 100 && this.current.count < 0.8 * done.count) this.hasNarrowed = true;
      this.enter();
    }
    return this.assembly.advance(workLimit - this.ownWork);
  }

  finish(): Gates {
    return gatesOf(this.builder.finish(this.assembly.root));
  }

  private enter(): void {
    const { place, bounds, waiting, terms, begun, moved } = this;
    const { ends } = this.tree;
    const { whole, firsts } = this.demands;
    bounds.length = 0;
    for (let child = place + 1; child < ends[place]; child = ends[child]) bounds.push(firsts[child - 1]);
    sortBy(bounds.data, 0, bounds.length);
    for (let at = 0; at < bounds.length; at++) {
      if (this.waitingCount === waiting.length) waiting.push(new RowTable());
      waiting[this.waitingCount++].clear(bounds.length === 1 ? this.current.count : 0);
    }
    this.valueTerms();
    begun.length = this.begunEnds.length = 0;
    this.begunEnds.push(0);
    for (let value = 0; value < terms.length; value++) {
      moved.length = 0;
      for (let at = whole.starts[place]; at < whole.starts[place + 1]; at++)
        terms.data[value] = this.take(
          whole.values[at] < firsts[place] ? whole.values[at] : this.moveOf(whole.values[at], value),
          terms.data[value],
        );
      sortBy(moved.data, 0, moved.length);
      for (let at = 0; at < moved.length; at++)
        if (at === 0 || moved.data[at] !== moved.data[at - 1]) begun.push(moved.data[at]);
      this.begunEnds.push(begun.length);
    }
    this.ownWork += 20 + terms.length * (4 + 2 * (whole.starts[place + 1] - whole.starts[place]));
    this.workAtPlace = this.ownWork;
    this.next = 0;
  }

  private valueTerms(): void {
    const { terms } = this;
    const { members } = this.grouping;
    const group = this.tree.groups[this.place];
    const count = valueCount(members, group);
    terms.length = 0;
    if (group === 0) return terms.push(TRUE);
    if (this.roles[group] !== KEPT) return terms.pushPair(TRUE, TRUE);
    if (members.starts[group + 1] - members.starts[group] === 1) return terms.pushPair(2 * group, 2 * group + 1);
    const [own, others] = [new Int32Array(count), new Int32Array(count)];
    for (let value = 0; value < count; value++)
      others[value] = (own[value] = 2 * members.values[members.starts[group] + value]) + 1;
    const all = onlyOne(this.builder, own, others);
    for (let value = 0; value < count; value++) terms.push(all[value]);
  }

  private moveOf(demand: number, value: number): number {
    const { entries, starts } = this.demands.rows;
    return entries.data[starts.data[demand] + 1 + value];
  }

  /** Notes a move that is a demand, and gives the term with what any other ends in. */
  private take(move: number, term: number): number {
    if (move >= 0) this.moved.push(move);
    if (move >= 0 || ~move === TRUE || term === FALSE) return term;
    if (~move === FALSE || term === TRUE) return ~move;
    return this.products.get(term, ~move) || this.products.add(term, ~move, this.builder.pair(AND, term, ~move));
  }

  private follow(): void {
    const { left, terms } = this;
    const group = this.tree.groups[this.place];
    left.length = 0;
    if (group === 0 || this.roles[group] === KEPT) {
      for (let value = 0; value < terms.length; value++, left.length = 0)
        this.addArc(this.leave(value), 0, left.length);
    } else {
      let first = this.leave(0);
      const middle = left.length;
      let second = this.leave(1);
      // A value that demands all that the other does has no model that the other lacks, once the variable is forgotten.
      if (first === second && isWithin(left.data, 0, middle, middle, left.length)) second = FALSE;
      else if (first === second && isWithin(left.data, middle, left.length, 0, middle)) first = FALSE;
      this.addArc(first, 0, middle);
      this.addArc(second, middle, left.length);
    }
    this.assembly.arcs.push(FALSE);
  }

  /** Appends to `left` the demands that a value leaves, in ascending order, and gives its term. */
  private leave(value: number): number {
    const { moved, left, begun, begunEnds } = this;
    const { entries, starts } = this.current;
    const { data } = entries;
    const start = starts.data[this.next];
    const firstOwn = this.demands.firsts[this.place];
    let end = starts.data[this.next + 1];
    let term = this.terms.data[value];
    moved.length = 0;
    for (; end > start && data[end - 1] >= firstOwn && term !== FALSE; end--)
      term = this.take(this.moveOf(data[end - 1], value), term);
    this.ownWork += 1 + ((starts.data[this.next + 1] - end) >> 1);
    if (term === FALSE) return FALSE;
    sortBy(moved.data, 0, moved.length);
    let [fromBegun, fromMoved, fromKept] = [begunEnds.data[value], 0, start];
    const begunEnd = begunEnds.data[value + 1];
    let to = left.extend(end - start + moved.length + begunEnd - fromBegun);
    const merged = left.data;
    this.ownWork += 2 + ((left.length - to) >> 1);
    for (let last = -1; ;) {
      const nextMoved = fromMoved < moved.length ? moved.data[fromMoved] : firstOwn;
      const added = Math.min(nextMoved, fromBegun < begunEnd ? begun.data[fromBegun] : firstOwn);
      while (fromKept < end && data[fromKept] <= added) merged[to++] = last = data[fromKept++];
      if (added === firstOwn) break;
      if (added !== last) merged[to++] = last = added;
      if (added === nextMoved) fromMoved++;
      else fromBegun++;
    }
    left.length = to;
    return term;
  }

  /** Each child gets its own of the demands. */
  private addArc(term: number, start: number, end: number): void {
    if (term === FALSE) return;
    const { bounds, waiting } = this;
    const { arcs } = this.assembly;
    const { data } = this.left;
    arcs.push(term);
    for (let child = 0, from = start; child < bounds.length; child++) {
      let to = child === bounds.length - 1 ? end : from;
      while (to < end && data[to] < bounds.data[child]) to++;
      arcs.push(waiting[this.waitingCount - bounds.length + child].numberOf(data, from, to));
      from = to;
    }
    this.ownWork += bounds.length * (this.current.count < 2 ** 15 ? 3 : 8);
  }
}

/** Whether one ascending list has only entries of another. */
function isWithin(data: Int32Array, start: number, end: number, otherStart: number, otherEnd: number): boolean {
  let at = start;
  for (let other = otherStart; other < otherEnd && at < end; other++) if (data[other] === data[at]) at++;
  return at === end;
}
