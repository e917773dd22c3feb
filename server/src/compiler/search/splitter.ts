// Finds what a branch leaves of its component, in time that depends on the change and not on the component. Groups grow
// from the variables next to the change and join where they meet. A group that stops growing is a component, and once
// one group is left, it is all the rest: its hash is what remains of the old one.
import { IntList } from '../../base/int-list';
import { mix, Random } from '../../base/random';
import { isWritten } from '../../choice/assumed';
import { Residual } from '../residual';
import { Component } from './component';

const WORDS = 4;
/** A group is three words of hash, its written and all its variables, those still to be visited, and its last one. */
const [WRITTEN, SIZE, PENDING, LAST, GROUP] = [3, 4, 5, 6, 8];

export class Splitter {
  /** The lists of the components on the search's stack, each variable by its place in `ranked`. */
  readonly ranks = new IntList(1024);
  readonly owners: Int32Array;
  /** What the last split found: so many components, and the variables in no open clause. */
  readonly parts: Component[] = [];
  partCount = 0;
  readonly free = new IntList();
  work = 0;
  private readonly rankOf: Int32Array;
  private readonly isWritten: Uint8Array;
  /** Random words for each literal. A variable has those of its positive one. */
  private readonly words: Int32Array;
  private readonly variableStamps: Int32Array;
  private readonly clauseStamps: Int32Array;
  private stamp = 0;
  private variableStamp = 0;
  private readonly queue: Int32Array;
  private queued = 0;
  private next = 0;
  /** A group is named by its first variable. `leaders` lead to it, and `followers` list the rest. */
  private readonly leaders: Int32Array;
  private readonly followers: Int32Array;
  private readonly groups: Int32Array;
  private growing = 0;
  private readonly rest = new Component();

  constructor(
    private readonly residual: Residual,
    roles: Uint8Array,
    readonly ranked: Int32Array,
  ) {
    const size = roles.length;
    [this.owners, this.rankOf, this.variableStamps, this.queue, this.leaders, this.followers] = Array.from(
      { length: 6 },
      () => new Int32Array(size),
    );
    ranked.forEach((variable, rank) => (this.rankOf[variable] = rank));
    this.isWritten = roles.map((role) => (isWritten(role) ? 1 : 0));
    this.clauseStamps = new Int32Array(residual.clauses.clauseCount);
    this.groups = new Int32Array(GROUP * size);
    const random = new Random(3);
    this.words = new Int32Array(2 * WORDS * size);
    for (let at = 0; at < this.words.length; at++) this.words[at] = random.bits();
  }

  splitAll(): void {
    this.begin();
    for (const variable of this.ranked) if (this.residual.values[2 * variable] === 0) this.seed(variable);
    this.grow(0);
  }

  /** The branch has the literals of the trail from `mark` on. */
  split(component: Component, mark: number): void {
    const { rest } = this;
    this.begin();
    rest.copy(component);
    this.subtractTrail(mark);
    this.stamp++;
    this.grow(1);
    if (rest.size === 1) this.grow(0);
    if (rest.size > 0) this.nextPart().copy(rest);
  }

  /** Gives the variables of the lists from `mark` on back to their component. */
  undo(mark: number, owner: number): void {
    const { ranks, owners, ranked } = this;
    for (let at = mark; at < ranks.length; at++) owners[ranked[ranks.data[at]]] = owner;
    ranks.length = mark;
  }

  /** Before a component is searched, its list is sorted by rank and made about as short as it can be. */
  tidy(component: Component, isInherited: boolean): void {
    const { ranks, owners, ranked } = this;
    const { values } = this.residual;
    const { owner, start, end, size } = component;
    if (!isInherited) return sortRange(ranks.data, start, end);
    if (end - start < 2 * size) {
      while (
        values[2 * ranked[ranks.data[component.start]]] !== 0 ||
        owners[ranked[ranks.data[component.start]]] !== owner
      )
        component.start++;
      return;
    }
    component.start = ranks.length;
    for (let at = start; at < end; at++) {
      const variable = ranked[ranks.data[at]];
      if (values[2 * variable] === 0 && owners[variable] === owner) ranks.push(ranks.data[at]);
    }
    component.end = ranks.length;
    this.work += (end - start) >> 2;
  }

  private begin(): void {
    this.stamp++;
    this.partCount = this.free.length = this.queued = this.growing = this.next = 0;
    // Variables keep this stamp through both passes over the clauses.
    this.variableStamp = this.stamp;
  }

  private nextPart(): Component {
    return (this.parts[this.partCount++] ??= new Component());
  }

  private seed(variable: number): void {
    if (this.variableStamps[variable] === this.variableStamp) return;
    const { groups } = this;
    const group = GROUP * variable;
    this.variableStamps[variable] = this.variableStamp;
    this.queue[this.queued++] = this.leaders[variable] = groups[group + LAST] = variable;
    groups[group] = groups[group + 1] = groups[group + 2] = groups[group + WRITTEN] = groups[group + SIZE] = 0;
    this.followers[variable] = 0;
    groups[group + PENDING] = 1;
    this.growing++;
  }

  /** Takes the assigned variables and the old contents of their clauses out of `rest`, and seeds their neighbours. */
  private subtractTrail(mark: number): void {
    const { rest, words, clauseStamps, stamp } = this;
    const { values, states, starts, literals, places, trail } = this.residual;
    const { starts: impliedStarts, values: implied } = this.residual.implications;
    const { starts: occurrenceStarts, values: occurrences } = this.residual.occurrences;
    let { firstHash, secondHash, thirdHash } = rest;
    let work = 0;
    for (let place = mark; place < trail.length; place++) {
      const variable = trail.data[place] > 0 ? trail.data[place] >> 1 : -trail.data[place];
      firstHash = (firstHash - words[2 * WORDS * variable]) | 0;
      secondHash = (secondHash - words[2 * WORDS * variable + 1]) | 0;
      thirdHash = (thirdHash - words[2 * WORDS * variable + 2]) | 0;
      rest.writtenCount -= this.isWritten[variable];
      for (let at = impliedStarts[2 * variable], last = impliedStarts[2 * variable + 2]; at < last; at++)
        if (values[implied[at]] === 0) this.seed(implied[at] >> 1);
      for (let at = occurrenceStarts[2 * variable], last = occurrenceStarts[2 * variable + 2]; at < last; at++) {
        const clause = occurrences[at];
        if (clauseStamps[clause] === stamp) continue;
        clauseStamps[clause] = stamp;
        const from = starts[clause];
        const to = starts[clause + 1];
        let wasShort = false;
        let slot = from;
        for (; slot < to; slot++) {
          const literal = literals[slot];
          if (values[literal] === 0 || places[literal >> 1] >= mark) continue;
          if (values[literal] > 0) break;
          wasShort = true;
        }
        work += 3 + slot - from;
        if (slot < to) continue;
        const isOpen = states[clause] > 0;
        let first = 0;
        let second = 0;
        let third = 0;
        let seeds = isOpen ? 1 : to - from;
        for (slot = from; slot < to; slot++) {
          const literal = literals[slot];
          if (values[literal] !== 0) continue;
          if (seeds-- > 0) this.seed(literal >> 1);
          first ^= words[WORDS * literal];
          second ^= words[WORDS * literal + 1];
          third ^= words[WORDS * literal + 2];
        }
        work += 6 + 2 * (to - from);
        if (isOpen) {
          firstHash = (firstHash + mix(first)) | 0;
          secondHash = (secondHash + mix(second)) | 0;
          thirdHash = (thirdHash + mix(third)) | 0;
        }
        if (!wasShort) continue;
        for (slot = from; slot < to; slot++) {
          const literal = literals[slot];
          if (values[literal] === 0 || places[literal >> 1] < mark) continue;
          first ^= words[WORDS * literal];
          second ^= words[WORDS * literal + 1];
          third ^= words[WORDS * literal + 2];
        }
        firstHash = (firstHash - mix(first)) | 0;
        secondHash = (secondHash - mix(second)) | 0;
        thirdHash = (thirdHash - mix(third)) | 0;
      }
      work += 8 + impliedStarts[2 * variable + 2] - impliedStarts[2 * variable];
    }
    rest.size -= trail.length - mark;
    rest.firstHash = firstHash;
    rest.secondHash = secondHash;
    rest.thirdHash = thirdHash;
    this.work += work >> 2;
  }

  /** Visits queued variables until only so many groups grow. */
  private grow(growing: number): void {
    const { words, clauseStamps, stamp, groups, leaders, queue } = this;
    const { values, states, starts, literals } = this.residual;
    const { starts: impliedStarts, values: implied } = this.residual.implications;
    const { starts: occurrenceStarts, values: occurrences } = this.residual.occurrences;
    let work = 0;
    while (this.growing > growing) {
      const variable = queue[this.next++];
      const leader = this.leaderOf(variable);
      const group = GROUP * leader;
      let firstHash = words[2 * WORDS * variable];
      let secondHash = words[2 * WORDS * variable + 1];
      let thirdHash = words[2 * WORDS * variable + 2];
      const mark = this.variableStamp;
      const { variableStamps } = this;
      for (let at = impliedStarts[2 * variable], last = impliedStarts[2 * variable + 2]; at < last; at++) {
        const other = implied[at] >> 1;
        if (values[2 * other] === 0 && (variableStamps[other] !== mark || leaders[other] !== leader))
          this.reach(other, leader);
      }
      for (let at = occurrenceStarts[2 * variable], last = occurrenceStarts[2 * variable + 2]; at < last; at++) {
        const clause = occurrences[at];
        if (states[clause] < 0 || clauseStamps[clause] === stamp) continue;
        clauseStamps[clause] = stamp;
        const from = starts[clause];
        const to = starts[clause + 1];
        for (let slot = from; slot < to; slot++) {
          const other = literals[slot] >> 1;
          if (values[2 * other] === 0 && (variableStamps[other] !== mark || leaders[other] !== leader))
            this.reach(other, leader);
        }
        work += 4 + 2 * (to - from);
        if (states[clause] === to - from) continue;
        let first = 0;
        let second = 0;
        let third = 0;
        for (let slot = from; slot < to; slot++) {
          const literal = literals[slot];
          if (values[literal] !== 0) continue;
          first ^= words[WORDS * literal];
          second ^= words[WORDS * literal + 1];
          third ^= words[WORDS * literal + 2];
        }
        firstHash = (firstHash + mix(first)) | 0;
        secondHash = (secondHash + mix(second)) | 0;
        thirdHash = (thirdHash + mix(third)) | 0;
        work += 8;
      }
      groups[group] += firstHash;
      groups[group + 1] += secondHash;
      groups[group + 2] += thirdHash;
      groups[group + WRITTEN] += this.isWritten[variable];
      groups[group + SIZE]++;
      work +=
        20 +
        impliedStarts[2 * variable + 2] -
        impliedStarts[2 * variable] +
        occurrenceStarts[2 * variable + 2] -
        occurrenceStarts[2 * variable];
      if (--groups[group + PENDING] === 0) this.detach(leader);
    }
    this.work += work >> 2;
  }

  private leaderOf(variable: number): number {
    const { leaders } = this;
    let leader = leaders[variable];
    while (leaders[leader] !== leader) leader = leaders[leader] = leaders[leaders[leader]];
    return (leaders[variable] = leader);
  }

  /** The group takes in the variable, and its whole group if it has one. */
  private reach(variable: number, leader: number): void {
    const { groups, followers } = this;
    const group = GROUP * leader;
    if (this.variableStamps[variable] !== this.variableStamp) {
      this.variableStamps[variable] = this.variableStamp;
      this.leaders[variable] = leader;
      this.queue[this.queued++] = followers[groups[group + LAST]] = variable;
      followers[(groups[group + LAST] = variable)] = 0;
      groups[group + PENDING]++;
      return;
    }
    const other = this.leaderOf(variable);
    if (other === leader) return;
    for (let entry = 0; entry <= PENDING; entry++) groups[group + entry] += groups[GROUP * other + entry];
    followers[groups[group + LAST]] = other;
    groups[group + LAST] = groups[GROUP * other + LAST];
    this.leaders[other] = leader;
    this.growing--;
  }

  /** A group has stopped growing. It is owned by the place of its list, which no other open component has. */
  private detach(leader: number): void {
    const { groups, rest, ranks } = this;
    const group = GROUP * leader;
    const start = ranks.length;
    for (let variable = leader; variable !== 0; variable = this.followers[variable]) {
      ranks.push(this.rankOf[variable]);
      this.owners[variable] = start + 1;
    }
    this.growing--;
    rest.size -= groups[group + SIZE];
    rest.writtenCount -= groups[group + WRITTEN];
    rest.firstHash = (rest.firstHash - groups[group]) | 0;
    rest.secondHash = (rest.secondHash - groups[group + 1]) | 0;
    rest.thirdHash = (rest.thirdHash - groups[group + 2]) | 0;
    if (groups[group + SIZE] === 1) return this.free.push(leader);
    const part = this.nextPart();
    part.owner = start + 1;
    part.start = start;
    part.end = ranks.length;
    part.size = groups[group + SIZE];
    part.writtenCount = groups[group + WRITTEN];
    part.firstHash = groups[group];
    part.secondHash = groups[group + 1];
    part.thirdHash = groups[group + 2];
  }
}

function sortRange(data: Int32Array, start: number, end: number): void {
  if (end - start > 24) return void data.subarray(start, end).sort();
  for (let at = start + 1; at < end; at++) {
    const value = data[at];
    let to = at;
    for (; to > start && data[to - 1] > value; to--) data[to] = data[to - 1];
    data[to] = value;
  }
}
