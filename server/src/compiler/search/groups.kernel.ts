// Groups of open variables grow from their seeds along open clauses, and join where they meet. They take turns, so
// finding a small component costs about twice its size, however large the rest is.
import { IntList } from '../../base/int-list.kernel';
import type { Real } from '../../base/real';
import type { Residual } from '../residual.kernel';
import { type Neighbours, neighboursIn } from './neighbours.kernel';

/** A group has a list of visited variables, a list of those still to be visited, and a size, or 0 once it is gone. */
const [FIRST_DONE, LAST_DONE, FIRST_PENDING, LAST_PENDING, SIZE, VISITS, GROUP] = [0, 1, 2, 3, 4, 5, 8];
/** For each turn. The last group need not grow at all, and one whose seed was in it the last time probably is again. */
const [MANY_VISITS, FEW_VISITS] = [16, 2];

export class Groups {
  /** Leads from each variable of a finished group to the next, and from the last to 0. */
  readonly followers: Int32Array;
  /** 1 for each variable whose group has finished since it was last a seed. */
  readonly hasFinished: Uint8Array;
  work: Real = 0;
  private readonly neighbours: Neighbours;
  /** A variable's group is its label less `base`, if that is not negative. */
  private readonly labels: Int32Array;
  private readonly clauseLabels: Int32Array;
  private base = 1;
  private readonly groups: Int32Array;
  private count = 0;
  private growing = 0;
  /** The groups that have turns; the next one, and the place for those that go on to the next round. */
  private readonly turns = new IntList();
  private turn = 0;
  private kept = 0;

  constructor(
    private readonly residual: Residual,
    widestListed: number,
  ) {
    const { clauses } = residual;
    const size = clauses.variableCount + 1;
    this.neighbours = neighboursIn(residual, widestListed);
    this.work = 2 * this.neighbours.shared.values.length;
    this.followers = new Int32Array(size);
    this.hasFinished = new Uint8Array(size);
    this.labels = new Int32Array(size);
    this.clauseLabels = new Int32Array(clauses.clauseCount);
    this.groups = new Int32Array(GROUP * size);
  }

  clear(): void {
    this.base += this.count;
    if (this.base > 2 ** 29) {
      this.labels.fill(0);
      this.clauseLabels.fill(0);
      this.base = 1;
    }
    this.count = this.growing = this.turns.length = this.turn = this.kept = 0;
  }

  seed(variable: number): void {
    if (this.labels[variable] >= this.base) return;
    const { groups } = this;
    const group = GROUP * this.count;
    this.turns.push(this.count);
    this.labels[variable] = this.base + this.count++;
    this.followers[variable] = groups[group + FIRST_DONE] = 0;
    groups[group + FIRST_PENDING] = groups[group + LAST_PENDING] = variable;
    groups[group + SIZE] = 1;
    groups[group + VISITS] = this.hasFinished[variable] ? MANY_VISITS : FEW_VISITS;
    this.hasFinished[variable] = 0;
    this.growing++;
  }

  /** The first variable of the next group that stops growing, or 0 once only `rest` groups are left. */
  nextFinished(rest: number): number {
    const { turns, groups } = this;
    while (this.growing > rest) {
      if (this.turn === turns.length) {
        turns.length = this.kept;
        this.turn = this.kept = 0;
      }
      const index = turns.data[this.turn++];
      if (groups[GROUP * index + SIZE] === 0) continue;
      turns.data[this.kept++] = index;
      const group = GROUP * this.grow(index, rest);
      if (groups[group + FIRST_PENDING] !== 0 || this.growing === rest) continue;
      groups[group + SIZE] = 0;
      this.growing--;
      return groups[group + FIRST_DONE];
    }
    return 0;
  }

  /** One turn of a group. Gives the group that it is then part of. */
  private grow(index: number, rest: number): number {
    const { groups, labels, followers, clauseLabels, base } = this;
    const { values, states, starts, literals } = this.residual;
    const { starts: edgeStarts, values: edges } = this.neighbours.edges;
    const { starts: sharedStarts, values: shared } = this.neighbours.shared;
    const { starts: wideStarts, values: wide } = this.neighbours.wideClauses;
    let label = base + index;
    let work = 0;
    for (let visits = groups[GROUP * index + VISITS]; visits > 0 && this.growing > rest; visits--) {
      const variable = groups[GROUP * (label - base) + FIRST_PENDING];
      if (variable === 0) break;
      for (let at = edgeStarts[variable], last = edgeStarts[variable + 1]; at < last; at++) {
        const other = edges[at];
        const difference = labels[other] ^ label;
        // One branch for two conditions: another group, and an open variable.
        if (((difference | -difference) & ((values[2 * other] & 3) - 1)) >= 0) continue;
        let slot = sharedStarts[at];
        const end = sharedStarts[at + 1];
        while (slot < end && states[shared[slot]] < 0) slot++;
        if (slot < end) label = this.reach(other, label);
      }
      for (let at = wideStarts[variable], last = wideStarts[variable + 1]; at < last; at++) {
        const clause = wide[at];
        if ((states[clause] | (base - 1 - clauseLabels[clause])) < 0) continue;
        clauseLabels[clause] = base;
        for (let slot = starts[clause], end = starts[clause + 1]; slot < end; slot++) {
          const other = literals[slot] >> 1;
          const difference = labels[other] ^ label;
          if (((difference | -difference) & ((values[2 * other] & 3) - 1)) < 0) label = this.reach(other, label);
        }
        work += 8 + 2 * (starts[clause + 1] - starts[clause]);
        if (this.growing === rest) break;
      }
      work +=
        16 + 2 * (edgeStarts[variable + 1] - edgeStarts[variable]) + wideStarts[variable + 1] - wideStarts[variable];
      // Joining keeps this variable first among those that are pending.
      const group = GROUP * (label - base);
      groups[group + FIRST_PENDING] = followers[variable];
      this.noteDone(variable, group);
    }
    this.work += work >> 2;
    return label - base;
  }

  /** The group takes in the variable, and its whole group if it has one. Gives its label after that. */
  private reach(variable: number, label: number): number {
    const { groups, labels, followers, base } = this;
    if (labels[variable] >= base) return this.join(label, labels[variable]);
    const group = GROUP * (label - base);
    labels[variable] = label;
    groups[group + SIZE]++;
    if (this.neighbours.isLeaf[variable] === 1) this.noteDone(variable, group);
    else {
      followers[groups[group + LAST_PENDING]] = variable;
      followers[(groups[group + LAST_PENDING] = variable)] = 0;
    }
    return label;
  }

  private noteDone(variable: number, group: number): void {
    const { groups } = this;
    if (groups[group + FIRST_DONE] === 0) groups[group + LAST_DONE] = variable;
    this.followers[variable] = groups[group + FIRST_DONE];
    groups[group + FIRST_DONE] = variable;
  }

  /** The larger group keeps its label. Both have pending variables, or they would have met before. */
  private join(label: number, otherLabel: number): number {
    const { groups, labels, followers, base } = this;
    const own = GROUP * (label - base);
    const other = GROUP * (otherLabel - base);
    const isOwnLarger = groups[own + SIZE] >= groups[other + SIZE];
    const joined = isOwnLarger ? label : otherLabel;
    const stays = isOwnLarger ? own : other;
    const goes = isOwnLarger ? other : own;
    for (let at = groups[goes + FIRST_PENDING]; at !== 0; at = followers[at]) labels[at] = joined;
    for (let at = groups[goes + FIRST_DONE]; at !== 0; at = followers[at]) labels[at] = joined;
    followers[groups[own + LAST_PENDING]] = groups[other + FIRST_PENDING];
    groups[stays + FIRST_PENDING] = groups[own + FIRST_PENDING];
    groups[stays + LAST_PENDING] = groups[other + LAST_PENDING];
    if (groups[goes + FIRST_DONE] !== 0) {
      if (groups[stays + FIRST_DONE] === 0) groups[stays + LAST_DONE] = groups[goes + LAST_DONE];
      followers[groups[goes + LAST_DONE]] = groups[stays + FIRST_DONE];
      groups[stays + FIRST_DONE] = groups[goes + FIRST_DONE];
    }
    groups[stays + SIZE] += groups[goes + SIZE];
    groups[stays + VISITS] = Math.min(groups[stays + VISITS], groups[goes + VISITS]);
    groups[goes + SIZE] = 0;
    this.growing--;
    this.work++;
    return joined;
  }
}
