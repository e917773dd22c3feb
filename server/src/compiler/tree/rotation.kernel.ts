// ((stay, move), other) becomes (stay, (move, other)). A level's classes depend only on the variables below it, so only
// the two rotated levels change: two pairs of `move` and `other` share a class if each class of `stay` takes them to
// the same class of the upper level. That is told by 64-bit hashes; the race compares the functions afterwards.
import { mix } from '../../base/random.kernel';
import type { Real } from '../../base/real';
import { CostMeter } from './cost.kernel';
import { CLASS, Grouping, LEFT, Level, RIGHT } from './level.kernel';
import { Numbering } from './numbering.kernel';

/** A rotation that would visit so many more triples than the two levels have pairs is not tried. */
const MOST_TRIPLES_PER_PAIR = 12;
const BYTES_PER_TRIPLE = 100;

export class Rotator {
  work: Real = 0;
  /** What the largest rotation has needed. One that needs more than is allowed is not made. */
  bytes: Real = 0;
  private readonly lower = new Level(0);
  private readonly upper = new Level(0);
  private readonly byMove = new Grouping();
  private readonly byLower = new Grouping();
  private readonly classes = new Numbering();
  private readonly costs = new CostMeter();
  /** Three entries for each class of `other`: both halves of a hash, and a mark. */
  private states = new Int32Array(0);
  private touched = new Int32Array(0);

  constructor(private readonly mostBytes: Real) {}

  price(tree: Level[]): Real {
    let total: Real = 0;
    for (let index = 0; index < tree.length; index++) {
      const level = tree[index];
      if (!level.variable) level.cost = this.costs.costOf(level, tree[level.left], tree[level.right]);
      total += level.cost;
      this.work += level.length;
    }
    return total;
  }

  /** Moves a child of the level `index` over to its sibling, if the two new levels cost at most `mostCost`. */
  tryRotation(tree: Level[], index: number, side: number, mostCost: Real): boolean {
    const { lower, upper, costs } = this;
    const oldLower = tree[index];
    const oldUpper = tree[oldLower.parent];
    const lowerSide = oldUpper.left === index ? LEFT : RIGHT;
    const move = side === LEFT ? oldLower.left : oldLower.right;
    const stay = side === LEFT ? oldLower.right : oldLower.left;
    const other = lowerSide === LEFT ? oldUpper.right : oldUpper.left;
    this.byMove.group(oldLower, side, tree[move].width, 1 - side, CLASS);
    const { starts } = this.byLower.group(oldUpper, lowerSide, oldLower.width, 1 - lowerSide, CLASS);
    let triples: Real = 0;
    for (let at = CLASS; at < oldLower.length; at += 3)
      triples += (starts[oldLower.pairs[at] + 1] - starts[oldLower.pairs[at]]) >> 1;
    this.work += 30 + ((oldLower.length + oldUpper.length) >> 2);
    if (triples > MOST_TRIPLES_PER_PAIR * ((oldLower.length + oldUpper.length) / 3)) return false;
    this.bytes = Math.max(this.bytes, BYTES_PER_TRIPLE * triples);
    if (this.bytes > this.mostBytes) return false;
    this.regroup(tree[move], tree[other], triples | 0);
    upper.width = oldUpper.width;
    lower.cost = costs.costOf(lower, tree[move], tree[other]);
    this.work += triples + lower.length;
    if (lower.cost > mostCost) return false;
    upper.cost = costs.costOf(upper, tree[stay], lower);
    this.work += upper.length;
    if (lower.cost + upper.cost > mostCost) return false;

    takeOver(oldLower, lower, move, other);
    takeOver(oldUpper, upper, stay, index);
    oldLower.isComplete = lower.isComplete;
    tree[other].parent = index;
    tree[stay].parent = oldLower.parent;
    return true;
  }

  private regroup(move: Level, other: Level, triples: number): void {
    const { lower, upper, classes } = this;
    const { starts: moveStarts, rest: stays } = this.byMove;
    const { starts, rest: others } = this.byLower;
    if (other.width > this.touched.length) {
      this.states = new Int32Array(6 * other.width);
      this.touched = new Int32Array(2 * other.width);
    }
    const { states, touched } = this;
    const allPairs: Real = move.width * other.width;
    const mostPairs = allPairs < triples ? allPairs | 0 : triples;
    const lowerPairs = lower.reserve(3 * mostPairs);
    const upperPairs = upper.reserve(3 * triples);
    let lowerLength = 0;
    let upperLength = 0;
    classes.reset(mostPairs);
    for (let moved = 0; moved < move.width; moved++) {
      let touchedCount = 0;
      for (let at = moveStarts[moved]; at < moveStarts[moved + 1]; at += 2) {
        const seed = mix(stays[at] + 1);
        for (let slot = starts[stays[at + 1]], end = starts[stays[at + 1] + 1]; slot < end; slot += 2) {
          const state = 3 * others[slot];
          if (states[state + 2] === 0) touched[touchedCount++] = others[slot];
          states[state] = states[state] + mix(seed + others[slot + 1]);
          states[state + 1] = states[state + 1] + mix(Math.imul(others[slot + 1] + 1, 0x9e3779b1) ^ stays[at]);
          states[state + 2] = -1;
        }
      }
      const known = classes.count;
      for (let at = 0; at < touchedCount; at++) {
        const state = 3 * touched[at];
        const next = classes.count;
        const own = classes.numberOf(states[state], states[state + 1]);
        // The first pair of a class stands for it in the upper level.
        if (own === next) states[state + 2] = own + 1;
        lowerPairs[lowerLength++] = moved;
        lowerPairs[lowerLength++] = touched[at];
        lowerPairs[lowerLength++] = own;
      }
      for (let at = moveStarts[moved]; at < moveStarts[moved + 1] && classes.count > known; at += 2) {
        for (let slot = starts[stays[at + 1]], end = starts[stays[at + 1] + 1]; slot < end; slot += 2) {
          const mark = states[3 * others[slot] + 2];
          if (mark < 0) continue;
          upperPairs[upperLength++] = stays[at];
          upperPairs[upperLength++] = mark - 1;
          upperPairs[upperLength++] = others[slot + 1];
        }
      }
      for (let at = 0; at < touchedCount; at++)
        states[3 * touched[at]] = states[3 * touched[at] + 1] = states[3 * touched[at] + 2] = 0;
    }
    lower.length = lowerLength;
    upper.length = upperLength;
    lower.width = classes.count;
    lower.isComplete = move.isComplete && other.isComplete && lowerLength / 3 === allPairs;
  }
}

function takeOver(level: Level, draft: Level, left: number, right: number): void {
  const pairs = level.reserve(draft.length);
  for (let at = 0; at < draft.length; at++) pairs[at] = draft.pairs[at];
  level.length = draft.length;
  level.width = draft.width;
  level.cost = draft.cost;
  level.left = left;
  level.right = right;
}
