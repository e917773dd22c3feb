// Moves each variable through the order and leaves it where the diagrams were smallest (Rudell, ICCAD 1993).
import { grown } from '../../base/arrays';
import type { Task } from '../meter';
import { Diagrams } from './diagrams';

/** A variable turns back once the diagrams have grown by this factor. */
const MOST_GROWTH = 1.1;
const FARTHEST_MOVE = 200;
/** A hasty pass ends when so many variables in a row have saved less than one node in a hundred. */
const MOST_IDLE = 16;

class Sifting {
  /** For each node: the edges into it, and the next node of its variable. */
  private references: Int32Array;
  private followers: Int32Array;
  private readonly firsts: Int32Array;
  private readonly counts: Int32Array;

  constructor(
    private readonly diagrams: Diagrams,
    roots: Int32Array,
  ) {
    this.references = diagrams.collect(roots);
    this.followers = new Int32Array(this.references.length);
    this.firsts = new Int32Array(diagrams.levels.length);
    this.counts = new Int32Array(diagrams.levels.length);
    for (let node = diagrams.end - 1; node > 0; node--)
      if (this.references[node] > 0) this.enlist(node, diagrams.nodes[4 * node]);
  }

  *run(mostWork: number, isHasty: boolean): Task<void> {
    const { diagrams, counts } = this;
    const { meter, levels, order } = diagrams;
    const lastWork = meter.work + mostWork;
    const widestFirst = order.filter((variable) => counts[variable] > 0).sort((a, b) => counts[b] - counts[a] || a - b);
    let [idle, mark] = [0, diagrams.count];
    for (const variable of widestFirst) {
      if (diagrams.count < 0.99 * mark) [idle, mark] = [0, diagrams.count];
      if (meter.work > lastWork || (isHasty && idle++ === MOST_IDLE)) return;
      const start = levels[variable];
      let [best, least] = [start, diagrams.count];
      for (const step of 2 * start > order.length ? [1, -1] : [-1, 1]) {
        const last = Math.max(0, Math.min(order.length - 1, start + step * FARTHEST_MOVE));
        while (levels[variable] !== last) {
          this.swap(levels[variable] - (step < 0 ? 1 : 0));
          if (diagrams.count < least) [best, least] = [levels[variable], diagrams.count];
          if (diagrams.count > MOST_GROWTH * least && step * (levels[variable] - start) > 0) break;
          if (meter.isDue()) yield;
        }
      }
      while (levels[variable] !== best) this.swap(levels[variable] - (best < levels[variable] ? 1 : 0));
    }
  }

  private enlist(node: number, variable: number): void {
    this.followers[node] = this.firsts[variable];
    this.firsts[variable] = node;
    this.counts[variable]++;
  }

  /** Exchanges a level with the next. Every node keeps its function, so edges from outside stay right. */
  private swap(level: number): void {
    const { diagrams, firsts, counts } = this;
    const { order, levels } = diagrams;
    const upper = order[level];
    const lower = order[level + 1];
    levels[(order[level] = lower)] = level;
    levels[(order[level + 1] = upper)] = level + 1;
    diagrams.meter.work += 3;
    if (counts[lower] === 0) return;
    let node = firsts[upper];
    let moved = 0;
    const visited = counts[upper];
    firsts[upper] = counts[upper] = 0;
    for (let next; node !== 0; node = next) {
      next = this.followers[node];
      const { nodes } = diagrams;
      const low = nodes[4 * node + 1];
      const high = nodes[4 * node + 2];
      const isLowSplit = nodes[(low >> 1) << 2] === lower;
      const isHighSplit = nodes[(high >> 1) << 2] === lower;
      if (!isLowSplit && !isHighSplit) {
        this.enlist(node, upper);
        continue;
      }
      diagrams.unlink(node);
      const newLow = this.referTo(upper, isLowSplit ? diagrams.low(low) : low, isHighSplit ? diagrams.low(high) : high);
      const newHigh = this.referTo(
        upper,
        isLowSplit ? diagrams.high(low) : low,
        isHighSplit ? diagrams.high(high) : high,
      );
      diagrams.link(node, lower, newLow, newHigh);
      this.enlist(node, lower);
      this.references[low >> 1]--;
      this.references[high >> 1]--;
      moved++;
    }
    if (moved > 0) this.dropUnreferenced(lower);
    diagrams.meter.work += diagrams.slowness * (visited + 10 * moved);
  }

  private referTo(variable: number, low: number, high: number): number {
    const { diagrams } = this;
    const before = diagrams.count;
    const edge = diagrams.decision(variable, low, high);
    if (diagrams.count > before) {
      if (edge >> 1 >= this.references.length) {
        this.references = grown(this.references, 0);
        this.followers = grown(this.followers, 0);
      }
      this.references[low >> 1]++;
      this.references[high >> 1]++;
      this.enlist(edge >> 1, variable);
    }
    this.references[edge >> 1]++;
    return edge;
  }

  /** Their children live on below the new nodes, so nothing further dies. */
  private dropUnreferenced(variable: number): void {
    const { diagrams, references, followers, firsts, counts } = this;
    const { nodes } = diagrams;
    let node = firsts[variable];
    diagrams.meter.work += counts[variable] >> 1;
    firsts[variable] = counts[variable] = 0;
    for (let next; node !== 0; node = next) {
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

/** One pass over the variables, or as many as the work allows. It also collects the garbage. */
export function sift(diagrams: Diagrams, roots: Int32Array, mostWork: number, isHasty: boolean): Task<void> {
  return new Sifting(diagrams, roots).run(mostWork, isHasty);
}
