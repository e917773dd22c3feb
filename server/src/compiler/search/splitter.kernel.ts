// Finds what a branch leaves of its component, in time that depends on the change and not on the component. Groups grow
// from the variables next to the change. One that stops growing is a component, and once one group is left, it is all
// the rest: its hash is what remains of the old one.
import { IntList } from '../../base/int-list.kernel';
import { sortBy } from '../../base/ordering.kernel';
import { mix, Random } from '../../base/random.kernel';
import type { Real } from '../../base/real';
import { isWritten } from '../../choice/assumed.kernel';
import { Residual } from '../residual.kernel';
import { Component } from './component.kernel';
import { Groups } from './groups.kernel';

const WORDS = 4;

export class Splitter {
  /** The lists of the components on the search's stack, each variable by its place in `ranked`. */
  readonly ranks = new IntList(1024);
  readonly owners: Int32Array;
  /** What the last split found: so many components, and the variables in no open clause. */
  readonly parts: Component[] = [];
  partCount = 0;
  readonly free = new IntList();
  readonly groups: Groups;
  work: Real = 0;
  private readonly rankOf: Int32Array;
  /** Random words for each literal. */
  private readonly words: Int32Array;
  /**
   * For each open variable: its part of its component's hash, and 1 if it is written. That part is the words of its
   * positive literal, and the hashes of the shortened clauses in which it is the first open one.
   */
  private readonly shares: Int32Array;
  /** To undo changes to `shares`: the place of each, and the three words that it had. */
  readonly changes = new IntList(1024);
  private readonly clauseStamps: Int32Array;
  private stamp = 0;
  private readonly rest = new Component();

  constructor(
    private readonly residual: Residual,
    roles: Uint8Array,
    readonly ranked: Int32Array,
    widestListed: number,
  ) {
    const size = roles.length;
    this.owners = new Int32Array(size);
    this.rankOf = new Int32Array(size);
    for (let rank = 0; rank < ranked.length; rank++) this.rankOf[ranked[rank]] = rank;
    this.clauseStamps = new Int32Array(residual.clauses.clauseCount);
    this.groups = new Groups(residual, widestListed);
    const random = new Random(3);
    this.words = new Int32Array(2 * WORDS * size);
    for (let at = 0; at < this.words.length; at++) this.words[at] = random.bits();
    this.shares = new Int32Array(WORDS * size);
    for (let variable = 1; variable < size; variable++) {
      for (let word = 0; word < 3; word++)
        this.shares[WORDS * variable + word] = this.words[2 * WORDS * variable + word];
      this.shares[WORDS * variable + 3] = isWritten(roles[variable]) ? 1 : 0;
    }
  }

  get bytes(): Real {
    return this.ranks.data.byteLength + this.changes.data.byteLength;
  }

  splitAll(): void {
    this.begin();
    this.subtractTrail(0);
    this.groups.clear();
    const { ranked, residual, groups } = this;
    for (let rank = 0; rank < ranked.length; rank++)
      if (residual.values[2 * ranked[rank]] === 0) groups.seed(ranked[rank]);
    this.detachAllBut(0);
  }

  /** The branch has the literals of the trail from `mark` on. */
  split(component: Component, mark: number): void {
    const { rest } = this;
    this.begin();
    rest.copy(component);
    this.subtractTrail(mark);
    this.detachAllBut(1);
    if (rest.size === 1) this.detachAllBut(0);
    if (rest.size > 0) this.nextPart().copy(rest);
  }

  /** Gives the variables of the lists from `mark` on back to their component. */
  undo(mark: number, changesMark: number, owner: number): void {
    const { ranks, owners, ranked, shares, changes } = this;
    const { data } = changes;
    for (let at = changes.length - WORDS; at >= changesMark; at -= WORDS) {
      const share = data[at];
      shares[share] = data[at + 1];
      shares[share + 1] = data[at + 2];
      shares[share + 2] = data[at + 3];
    }
    changes.length = changesMark;
    for (let at = mark; at < ranks.length; at++) owners[ranked[ranks.data[at]]] = owner;
    ranks.length = mark;
  }

  /** Before a component is searched, its list is sorted by rank and made about as short as it can be. */
  tidy(component: Component, isInherited: boolean): void {
    const { ranks, owners, ranked } = this;
    const { values } = this.residual;
    const { owner, start, end, size } = component;
    if (!isInherited) return sortBy(ranks.data, start, end);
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
    this.partCount = this.free.length = 0;
    this.groups.clear();
  }

  private nextPart(): Component {
    if (this.partCount === this.parts.length) this.parts.push(new Component());
    return this.parts[this.partCount++];
  }

  /** Takes the assigned variables and the old contents of their clauses out of `rest`, and seeds their neighbours. */
  private subtractTrail(mark: number): void {
    const { rest, words, clauseStamps, stamp, groups } = this;
    const { values, states, closings, starts, literals, places, trail } = this.residual;
    const { starts: impliedStarts, values: implied } = this.residual.implications;
    const { starts: occurrenceStarts, values: occurrences } = this.residual.occurrences;
    let { firstHash, secondHash, thirdHash } = rest;
    let work = 0;
    for (let place = mark; place < trail.length; place++) {
      const entry = trail.data[place];
      const variable = entry > 0 ? entry >> 1 : -entry;
      firstHash = (firstHash - words[2 * WORDS * variable]) | 0;
      secondHash = (secondHash - words[2 * WORDS * variable + 1]) | 0;
      thirdHash = (thirdHash - words[2 * WORDS * variable + 2]) | 0;
      rest.writtenCount -= this.shares[WORDS * variable + 3];
      // What a true literal implies is assigned already.
      const firstImplied = impliedStarts[entry > 0 ? entry ^ 1 : 2 * variable];
      const lastImplied = impliedStarts[entry > 0 ? (entry ^ 1) + 1 : 2 * variable + 2];
      for (let at = firstImplied; at < lastImplied; at++) if (values[implied[at]] === 0) groups.seed(implied[at] >> 1);
      for (let at = occurrenceStarts[2 * variable], last = occurrenceStarts[2 * variable + 2]; at < last; at++) {
        const clause = occurrences[at];
        if ((states[clause] & (closings[clause] - mark - 1)) < 0 || clauseStamps[clause] === stamp) continue;
        clauseStamps[clause] = stamp;
        const from = starts[clause];
        const to = starts[clause + 1];
        const isOpen = states[clause] > 0;
        let seeds = isOpen ? 1 : to - from;
        let earlier = 0;
        // The first variable that is open, and whether it was the first before this branch too.
        let holder = 0;
        let wasHolder = true;
        // The words of the literals that are still open, and of those that this branch has assigned.
        let first = 0;
        let second = 0;
        let third = 0;
        let firstGone = 0;
        let secondGone = 0;
        let thirdGone = 0;
        for (let slot = from; slot < to; slot++) {
          const literal = literals[slot];
          if (values[literal] === 0) {
            if (holder === 0) holder = literal >> 1;
            if (seeds-- > 0) groups.seed(literal >> 1);
            first ^= words[WORDS * literal];
            second ^= words[WORDS * literal + 1];
            third ^= words[WORDS * literal + 2];
          } else if (places[literal >> 1] >= mark) {
            if (holder === 0) wasHolder = false;
            firstGone ^= words[WORDS * literal];
            secondGone ^= words[WORDS * literal + 1];
            thirdGone ^= words[WORDS * literal + 2];
          } else earlier++;
        }
        work += 8 + 2 * (to - from);
        if (earlier > 0) {
          firstGone = mix(first ^ firstGone);
          secondGone = mix(second ^ secondGone);
          thirdGone = mix(third ^ thirdGone);
          firstHash = (firstHash - firstGone) | 0;
          secondHash = (secondHash - secondGone) | 0;
          thirdHash = (thirdHash - thirdGone) | 0;
          if (wasHolder) this.addTo(holder, -firstGone | 0, -secondGone | 0, -thirdGone | 0);
        }
        if (!isOpen) continue;
        first = mix(first);
        second = mix(second);
        third = mix(third);
        firstHash = (firstHash + first) | 0;
        secondHash = (secondHash + second) | 0;
        thirdHash = (thirdHash + third) | 0;
        this.addTo(holder, first, second, third);
      }
      work += 8 + lastImplied - firstImplied + occurrenceStarts[2 * variable + 2] - occurrenceStarts[2 * variable];
    }
    rest.size -= trail.length - mark;
    rest.firstHash = firstHash;
    rest.secondHash = secondHash;
    rest.thirdHash = thirdHash;
    this.work += work >> 2;
  }

  private addTo(variable: number, first: number, second: number, third: number): void {
    const { shares, changes } = this;
    const share = WORDS * variable;
    const at = changes.extend(WORDS);
    const { data } = changes;
    data[at] = share;
    shares[share] = (data[at + 1] = shares[share]) + first;
    shares[share + 1] = (data[at + 2] = shares[share + 1]) + second;
    shares[share + 2] = (data[at + 3] = shares[share + 2]) + third;
  }

  private detachAllBut(rest: number): void {
    for (let first = 0; (first = this.groups.nextFinished(rest)) !== 0;) this.detach(first);
  }

  /** A group has stopped growing. It is owned by the place of its list, which no other open component has. */
  private detach(firstVariable: number): void {
    const { rest, ranks, shares, owners, rankOf } = this;
    const { followers, hasFinished } = this.groups;
    const start = ranks.length;
    let firstHash = 0;
    let secondHash = 0;
    let thirdHash = 0;
    let writtenCount = 0;
    for (let variable = firstVariable; variable !== 0; variable = followers[variable]) {
      ranks.push(rankOf[variable]);
      owners[variable] = start + 1;
      hasFinished[variable] = 1;
      firstHash = (firstHash + shares[WORDS * variable]) | 0;
      secondHash = (secondHash + shares[WORDS * variable + 1]) | 0;
      thirdHash = (thirdHash + shares[WORDS * variable + 2]) | 0;
      writtenCount += shares[WORDS * variable + 3];
    }
    const size = ranks.length - start;
    this.work += 2 + size;
    rest.size -= size;
    rest.writtenCount -= writtenCount;
    rest.firstHash = (rest.firstHash - firstHash) | 0;
    rest.secondHash = (rest.secondHash - secondHash) | 0;
    rest.thirdHash = (rest.thirdHash - thirdHash) | 0;
    if (size === 1) return this.free.push(firstVariable);
    const part = this.nextPart();
    part.owner = start + 1;
    part.start = start;
    part.end = ranks.length;
    part.size = size;
    part.writtenCount = writtenCount;
    part.firstHash = firstHash;
    part.secondHash = secondHash;
    part.thirdHash = thirdHash;
  }
}
