// Orders that sweep a formula. The next group is the one that leaves the least to remember, and among equals the nearest
// to the last. So a grid is taken line by line, and a counter from one end. A constraint that is begun and not ended
// takes one bit. Those that share helpers make a gadget, such as a counter, and take only the logarithm of their number.
//
// Choosing among the nearest can grow a disc where a straight front is shorter, so one line follows the Fiedler vector.
//
// A helper is not chosen, but follows as soon as its value is settled: by its gate, or because all the clauses that
// have one of its literals end with it. A hidden variable that is never settled comes after all the kept ones.
import { IntList } from '../../base/int-list.kernel';
import { literalNode } from '../../base/literals.kernel';
import { roughLog2 } from '../../base/logarithm.kernel';
import type { Multimap } from '../../base/multimap.kernel';
import { ByKey, sortBy } from '../../base/ordering.kernel';
import { Random } from '../../base/random.kernel';
import type { Real } from '../../base/real';
import { DEFINED, KEPT } from '../../choice/roles';
import type { Clauses } from '../../formula/clauses.kernel';
import { Fiedler } from './fiedler.kernel';
import { type Grouping, readersOf } from './grouping.kernel';

/** The seed of the line that follows the Fiedler vector. */
export const STEERED = -1;
/** So many of the nearest groups are tried at each step. */
const TRIED = 16;
/** Bits are summed as whole multiples of this part of one, so that taking back leaves no rest. */
const BIT = 4096;

export class Line {
  work: Real = 0;
  /** The sum of the squares of the bits after each step. */
  cost: Real = 0;
  private readonly scopes: Clauses;
  private readonly readers: Multimap;
  /** For each constraint: how many of its groups are not placed, and the XOR of their literals. */
  private readonly missing: Int32Array;
  private readonly rests: Int32Array;
  /** For each constraint: the helper whose gate it is part of, or 0. */
  private readonly owners: Int32Array;
  /** For each literal, and for each helper's gate: its constraints that wait for some other group. */
  private readonly waiting: Int32Array;
  private readonly waitingGates: Int32Array;
  private readonly isHelper: Uint8Array;
  private readonly isTaken: Uint8Array;
  private readonly placed = new IntList();
  private fixedCount = 0;
  /** For each constraint: its gadget, by one of its constraints. For each gadget: how many are open. */
  private readonly gadgets: Int32Array;
  private readonly openCounts: Int32Array;
  private bits: Real = 0;
  /** The constraints that were begun, the latest last, each perhaps several times. */
  private readonly touched = new IntList();
  /** All groups, the best start first, and the helpers last. */
  private readonly starts = new IntList();
  private nextStart = 0;
  private choicesLeft = 0;
  private steps = 0;
  private seed = 0;
  private random = new Random(0);
  private readonly candidates = new IntList();
  private readonly pending = new IntList();
  private readonly groupMarks: Int32Array;
  private readonly marks: Int32Array;
  private stamp = 0;

  constructor(
    { scopes, parts }: Grouping,
    private readonly roles: Uint8Array,
    clauseOwners: Int32Array,
  ) {
    const { clauseCount, starts, literals } = (this.scopes = scopes);
    this.readers = readersOf(scopes);
    this.missing = new Int32Array(clauseCount);
    this.rests = new Int32Array(clauseCount);
    this.owners = new Int32Array(clauseCount);
    this.marks = new Int32Array(clauseCount);
    this.openCounts = new Int32Array(clauseCount);
    this.gadgets = gadgetsOf(scopes, this.readers, roles);
    this.waiting = new Int32Array(2 * roles.length);
    this.waitingGates = new Int32Array(roles.length);
    this.isHelper = new Uint8Array(roles.length);
    this.isTaken = new Uint8Array(roles.length);
    this.groupMarks = new Int32Array(roles.length);
    for (let constraint = 0; constraint < clauseCount; constraint++) {
      this.missing[constraint] = starts[constraint + 1] - starts[constraint];
      if (this.missing[constraint] < 2) continue;
      this.waitingGates[(this.owners[constraint] = clauseOwners[parts.values[parts.starts[constraint]]])]++;
      for (let at = starts[constraint]; at < starts[constraint + 1]; at++) {
        this.rests[constraint] ^= literalNode(literals[at]);
        this.waiting[literalNode(literals[at])]++;
      }
    }
    for (let group = 1; group < roles.length; group++) {
      if (this.readers.starts[group] === this.readers.starts[group + 1]) continue;
      this.starts.push(group);
      if (roles[group] === KEPT) continue;
      if (roles[group] !== DEFINED || this.waitingGates[group] > 0) this.isHelper[group] = 1;
      if (this.waiting[2 * group] === 0 || this.waiting[2 * group + 1] === 0) this.take(group);
    }
    this.spread(0);
    this.fixedCount = this.placed.length;
    this.work += 4 * literals.length + roles.length;
  }

  get order(): Int32Array {
    return this.placed.view();
  }

  /** The seeds 2n and 2n + 1 set out from one place in different directions. */
  begin(seed: number): void {
    const { starts, isHelper } = this;
    this.retract(this.fixedCount);
    this.seed = seed;
    this.random = new Random(seed >> 1);
    this.cost = 0;
    this.steps = this.nextStart = this.touched.length = this.choicesLeft = 0;
    const keys = this.groupMarks.fill(0);
    for (let at = 0; at < starts.length; at++)
      this.choicesLeft += 1 - (isHelper[starts.data[at]] | this.isTaken[starts.data[at]]);
    if (seed === STEERED) this.steer(keys);
    else this.preferFewReaders(keys);
    sortBy(starts.data, 0, starts.length, new ByKey(keys, 0, 1));
    keys.fill(0);
    this.work += 30 * starts.length;
  }

  private preferFewReaders(keys: Int32Array): void {
    const { starts } = this.readers;
    for (let group = 1; group < keys.length; group++) {
      const readers = Math.min(starts[group + 1] - starts[group], 2 ** 20);
      keys[group] = (this.isHelper[group] << 30) + (readers << 8) + this.random.below(256 << ((this.seed >> 1) % 3));
    }
  }

  private steer(keys: Int32Array): void {
    const fiedler = new Fiedler(this.scopes, this.readers);
    const ranks = fiedler.ranks();
    for (let group = 1; group < keys.length; group++) keys[group] = (this.isHelper[group] << 30) + ranks[group];
    this.work += fiedler.work;
  }

  /** Goes on until the work passes the limit. True once it is over. */
  advance(workLimit: Real): boolean {
    const { placed, touched, readers, roles } = this;
    while (placed.length < this.starts.length) {
      if (this.work > workLimit) return false;
      const before = placed.length;
      this.place(this.choose());
      for (let at = before; at < placed.length; at++) {
        const group = placed.data[at];
        this.choicesLeft -= 1 - this.isHelper[group];
        for (let slot = readers.starts[group]; slot < readers.starts[group + 1]; slot++)
          if (this.missing[readers.values[slot] >> 1] > 0) touched.push(readers.values[slot] >> 1);
      }
      if (roles[placed.data[before]] === KEPT) this.cost += (this.bits / BIT) ** 2;
      this.steps++;
    }
    return true;
  }

  private choose(): number {
    const { candidates, placed, starts } = this;
    while (this.isTaken[starts.data[this.nextStart]]) this.nextStart++;
    if (this.seed === STEERED) this.gatherNext();
    else this.gatherNearest();
    if (candidates.length < 2) return candidates.length > 0 ? candidates.data[0] : starts.data[this.nextStart];
    const before = placed.length;
    let [best, runnerUp] = [0, 0];
    let [least, nextLeast] = [Infinity, Infinity];
    for (let at = 0; at < candidates.length; at++) {
      this.place(candidates.data[at]);
      const score = this.bits / BIT + (at / TRIED) * ((this.seed >> 1) % 3 === 1 ? 0.001 : 0.9);
      this.retract(before);
      if (score >= nextLeast) continue;
      runnerUp = score < least ? best : candidates.data[at];
      nextLeast = Math.max(least, score);
      if (score < least) best = candidates.data[at];
      least = Math.min(least, score);
    }
    return this.steps === 1 && this.seed % 2 === 1 ? runnerUp : best;
  }

  private gatherNext(): void {
    const { candidates, starts, nextStart, isHelper } = this;
    candidates.length = 0;
    for (let at = nextStart; at < Math.min(starts.length, nextStart + TRIED); at++)
      if (!this.isTaken[starts.data[at]] && !isHelper[starts.data[at]]) candidates.push(starts.data[at]);
  }

  /** The groups of the latest open constraints, or if those have only helpers, the nearest beyond them. */
  private gatherNearest(): void {
    const { candidates, pending, touched, marks, readers } = this;
    const stamp = ++this.stamp;
    candidates.length = pending.length = 0;
    let at = touched.length;
    let kept = at;
    while (at > 0 && candidates.length < TRIED) {
      const constraint = touched.data[--at];
      if (this.missing[constraint] === 0 || marks[constraint] === stamp) continue;
      this.gatherFrom((touched.data[--kept] = constraint));
    }
    touched.data.copyWithin(at, kept, touched.length);
    touched.length -= kept - at;
    for (let next = 0; next < pending.length && candidates.length === 0; next++)
      for (let slot = readers.starts[pending.data[next]]; slot < readers.starts[pending.data[next] + 1]; slot++)
        if (marks[readers.values[slot] >> 1] !== stamp) this.gatherFrom(readers.values[slot] >> 1);
  }

  private gatherFrom(constraint: number): void {
    const { groupMarks, stamp, candidates } = this;
    const { starts, literals } = this.scopes;
    this.marks[constraint] = stamp;
    for (let at = starts[constraint]; at < starts[constraint + 1] && candidates.length < TRIED; at++) {
      const group = Math.abs(literals[at]);
      this.work += 1;
      if (this.isTaken[group] || groupMarks[group] === stamp) continue;
      groupMarks[group] = stamp;
      if (this.isHelper[group] && this.choicesLeft > 0) this.pending.push(group);
      else candidates.push(group);
    }
  }

  private take(group: number): void {
    if (this.isTaken[group]) return;
    this.isTaken[group] = 1;
    this.placed.push(group);
  }

  private place(group: number): void {
    this.take(group);
    this.spread(this.placed.length - 1);
  }

  /** Places the groups that were taken from this one on, and the helpers that they settle. */
  private spread(first: number): void {
    const { placed, missing, rests, waiting } = this;
    const { starts, values: readers } = this.readers;
    for (let next = first; next < placed.length; next++) {
      const group = placed.data[next];
      for (let at = starts[group]; at < starts[group + 1]; at++) {
        const constraint = readers[at] >> 1;
        this.countOpen(constraint, 1);
        const rest = (rests[constraint] ^= 2 * group + (readers[at] & 1));
        if (--missing[constraint] !== 1) continue;
        const isDefined = this.owners[constraint] === rest >> 1 && --this.waitingGates[rest >> 1] === 0;
        if ((--waiting[rest] === 0 || isDefined) && this.roles[rest >> 1] !== KEPT) this.take(rest >> 1);
      }
      this.work += 6 + 2 * (starts[group + 1] - starts[group]);
    }
  }

  private retract(length: number): void {
    const { placed, missing, rests } = this;
    const { starts, values: readers } = this.readers;
    while (placed.length > length) {
      const group = placed.pop();
      this.isTaken[group] = 0;
      for (let at = starts[group]; at < starts[group + 1]; at++) {
        const constraint = readers[at] >> 1;
        const rest = rests[constraint];
        rests[constraint] ^= 2 * group + (readers[at] & 1);
        if (missing[constraint]++ === 1) {
          this.waiting[rest]++;
          if (this.owners[constraint] === rest >> 1) this.waitingGates[rest >> 1]++;
        }
        this.countOpen(constraint, -1);
      }
    }
  }

  /** Placing one more of its groups may begin or end a constraint. With the sign -1, that is taken back. */
  private countOpen(constraint: number, sign: number): void {
    const { starts } = this.scopes;
    const missing = this.missing[constraint];
    const change = (missing === starts[constraint + 1] - starts[constraint] ? sign : 0) - (missing === 1 ? sign : 0);
    if (change === 0) return;
    const open = (this.openCounts[this.gadgets[constraint]] += change);
    this.bits += ((BIT * roughLog2(open + 1)) | 0) - ((BIT * roughLog2(open + 1 - change)) | 0);
  }
}

function gadgetsOf({ clauseCount, starts, literals }: Clauses, readers: Multimap, roles: Uint8Array): Int32Array {
  const [gadgets, isSeen, pending] = [
    new Int32Array(clauseCount).fill(-1),
    new Uint8Array(roles.length),
    new IntList(),
  ];
  for (let first = 0; first < clauseCount; first++) {
    for (pending.push(first); pending.length > 0;) {
      const constraint = pending.pop();
      if (gadgets[constraint] >= 0) continue;
      gadgets[constraint] = first;
      for (let at = starts[constraint]; at < starts[constraint + 1]; at++) {
        const group = Math.abs(literals[at]);
        if (roles[group] === KEPT || isSeen[group]) continue;
        isSeen[group] = 1;
        for (let slot = readers.starts[group]; slot < readers.starts[group + 1]; slot++)
          pending.push(readers.values[slot] >> 1);
      }
    }
  }
  return gadgets;
}
