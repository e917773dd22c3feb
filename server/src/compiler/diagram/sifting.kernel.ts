// Moves each variable through the order and leaves it where the diagrams were smallest (Rudell, ICCAD 1993).
import { IntList } from '../../base/int-list.kernel';
import { ByKey, sortBy } from '../../base/ordering.kernel';
import type { Real } from '../../base/real';
import { type Diagrams, highOf, lowOf } from './diagrams.kernel';

/** A variable turns back once the diagrams have grown by this factor. */
const MOST_GROWTH = 1.1;
const FARTHEST_MOVE = 200;
/** A hasty pass ends when so many variables in a row have saved less than one node in a hundred. */
const MOST_IDLE = 16;
/** A variable goes to the nearer end, to the farther one, and to its best level. */
const [NEARER, FARTHER, BACK, THERE] = [0, 1, 2, 3];

export class Sifting {
  /** For each variable: the first of its nodes, as a list through `Diagrams.followers`, and their number. */
  private readonly firsts: Int32Array;
  private readonly counts: Int32Array;
  /** The variables that have yet to move, the widest last. */
  private readonly waiting = new IntList();
  private lastWork: Real = 0;
  private isHasty = false;
  private idle = 0;
  /** The nodes when a variable last saved enough. */
  private mark = 0;
  /** The variable on its way: the part of the way, where that part ends, where it began, and its best level so far. */
  private variable = 0;
  private leg = THERE;
  private goal = 0;
  private start = 0;
  private best = 0;
  private least = 0;

  constructor(private readonly diagrams: Diagrams) {
    this.firsts = new Int32Array(diagrams.levels.length);
    this.counts = new Int32Array(diagrams.levels.length);
  }

  /** Sets up one pass over the variables, or as many as the work allows. It also collects the garbage. */
  begin(roots: Int32Array, mostWork: Real, isHasty: boolean): void {
    const { diagrams, counts, waiting } = this;
    diagrams.collect(roots);
    this.firsts.fill(0);
    counts.fill(0);
    for (let node = diagrams.end - 1; node > 0; node--)
      if (diagrams.references[node] > 0) this.enlist(node, diagrams.nodes[4 * node]);
    waiting.length = 0;
    for (let variable = 1; variable < counts.length; variable++) if (counts[variable] > 0) waiting.push(variable);
    sortBy(waiting.data, 0, waiting.length, new ByKey(counts, 0, -1));
    this.lastWork = diagrams.work + mostWork;
    this.isHasty = isHasty;
    this.idle = 0;
    this.mark = diagrams.count;
  }

  /** Goes on until the work passes the limit, or the diagrams are full. True once the pass is over. */
  advance(workLimit: Real): boolean {
    const { diagrams } = this;
    const { levels, order } = diagrams;
    while (this.leg !== THERE || this.takeVariable()) {
      const { variable } = this;
      const level = levels[variable];
      if (level === this.goal) {
        this.turn();
        continue;
      }
      const step = level < this.goal ? 1 : -1;
      const upper = Math.min(level, level + step);
      if (diagrams.work > workLimit || diagrams.lacksRoom(2 * this.counts[order[upper]])) return false;
      this.swap(upper);
      if (this.leg === BACK) continue;
      if (diagrams.count < this.least) {
        this.best = level + step;
        this.least = diagrams.count;
      }
      if (diagrams.count > MOST_GROWTH * this.least && step * (level + step - this.start) > 0) this.turn();
    }
    return true;
  }

  private takeVariable(): boolean {
    const { diagrams, waiting } = this;
    if (diagrams.count < 0.99 * this.mark) {
      this.idle = 0;
      this.mark = diagrams.count;
    }
    if (diagrams.work > this.lastWork || (this.isHasty && this.idle++ === MOST_IDLE)) waiting.length = 0;
    if (waiting.length === 0) return false;
    this.variable = waiting.pop();
    this.best = this.start = diagrams.levels[this.variable];
    this.least = diagrams.count;
    this.leg = NEARER - 1;
    this.turn();
    return true;
  }

  private turn(): void {
    const { length } = this.diagrams.order;
    const isDown = 2 * this.start > length === (++this.leg === NEARER);
    const farthest = isDown
      ? Math.min(length - 1, this.start + FARTHEST_MOVE)
      : Math.max(0, this.start - FARTHEST_MOVE);
    this.goal = this.leg > FARTHER ? this.best : farthest;
  }

  private enlist(node: number, variable: number): void {
    this.diagrams.followers[node] = this.firsts[variable];
    this.firsts[variable] = node;
    this.counts[variable]++;
  }

  /** Exchanges a level with the next. Every node keeps its function, so edges from outside stay right. */
  private swap(level: number): void {
    const { diagrams, firsts, counts } = this;
    const { order, levels, nodes, references, followers } = diagrams;
    const upper = order[level];
    const lower = order[level + 1];
    levels[(order[level] = lower)] = level;
    levels[(order[level + 1] = upper)] = level + 1;
    diagrams.work += 3;
    if (counts[lower] === 0) return;
    let node = firsts[upper];
    let moved = 0;
    const visited = counts[upper];
    firsts[upper] = counts[upper] = 0;
    for (let next = 0; node !== 0; node = next) {
      next = followers[node];
      const low = nodes[4 * node + 1];
      const high = nodes[4 * node + 2];
      const isLowSplit = nodes[(low >> 1) << 2] === lower;
      const isHighSplit = nodes[(high >> 1) << 2] === lower;
      if (!isLowSplit && !isHighSplit) {
        this.enlist(node, upper);
        continue;
      }
      diagrams.unlink(node);
      const newLow = this.referTo(upper, isLowSplit ? lowOf(nodes, low) : low, isHighSplit ? lowOf(nodes, high) : high);
      const newHigh = this.referTo(
        upper,
        isLowSplit ? highOf(nodes, low) : low,
        isHighSplit ? highOf(nodes, high) : high,
      );
      diagrams.link(node, lower, newLow, newHigh);
      this.enlist(node, lower);
      references[low >> 1]--;
      references[high >> 1]--;
      moved++;
    }
    if (moved > 0) this.dropUnreferenced(lower);
    diagrams.work += diagrams.slowness * (visited + 10 * moved);
  }

  private referTo(variable: number, low: number, high: number): number {
    const { diagrams } = this;
    const { references, count: before } = diagrams;
    const edge = diagrams.decision(variable, low, high);
    if (diagrams.count > before) {
      references[low >> 1]++;
      references[high >> 1]++;
      this.enlist(edge >> 1, variable);
    }
    references[edge >> 1]++;
    return edge;
  }

  /** Their children live on below the new nodes, so nothing further dies. */
  private dropUnreferenced(variable: number): void {
    const { diagrams, firsts, counts } = this;
    const { nodes, references, followers } = diagrams;
    let node = firsts[variable];
    diagrams.work += counts[variable] >> 1;
    firsts[variable] = counts[variable] = 0;
    for (let next = 0; node !== 0; node = next) {
      next = followers[node];
      if (references[node] > 0) this.enlist(node, variable);
      else {
        references[nodes[4 * node + 1] >> 1]--;
        references[nodes[4 * node + 2] >> 1]--;
        diagrams.unlink(node);
        diagrams.release(node);
      }
    }
  }
}
