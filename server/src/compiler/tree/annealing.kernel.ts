// Simulated annealing over rotations. A move is judged by the ratio of the two levels' new cost to their old, so one
// temperature suits small and large levels alike.
import { roughLog2 } from '../../base/logarithm.kernel';
import { Random } from '../../base/random.kernel';
import type { Real } from '../../base/real';
import { type Level, packed, unpacked } from './level.kernel';
import { Rotator } from './rotation.kernel';

/** Keeps the ratio of tiny levels from swinging. */
const COST_OFFSET = 4;
const MOST_GROWTH = 1.5;

/** Cools a tree from `heat` to nothing, in so many sweeps over its levels. */
export class Annealing {
  cost: Real;
  private readonly tree: Level[];
  private readonly rotator: Rotator;
  private readonly random: Random;
  private readonly ceiling: Real;
  private sweep: number;
  private index = 0;

  constructor(
    start: Int32Array,
    private readonly sweeps: number,
    private readonly heat: Real,
    mostBytes: Real,
  ) {
    const tree = (this.tree = unpacked(start));
    const rotator = (this.rotator = new Rotator(mostBytes));
    const cost = (this.cost = rotator.price(tree));
    this.random = new Random(sweeps);
    this.ceiling = MOST_GROWTH * cost + 100;
    this.sweep = sweeps - 1;
  }

  get work(): Real {
    return this.rotator.work;
  }

  get bytes(): Real {
    return this.rotator.bytes;
  }

  /** Goes on until the work passes the limit. True once it is over. */
  advance(workLimit: Real): boolean {
    for (; this.sweep >= 0; this.sweep--, this.index = 0) {
      for (; this.index < this.tree.length - 1; this.index++) {
        if (this.work > workLimit) return false;
        if (!this.tree[this.index].variable) this.tryMove(this.index);
      }
    }
    return true;
  }

  finish(): Int32Array {
    return packed(this.tree);
  }

  private tryMove(index: number): void {
    const { tree, random } = this;
    const level = tree[index];
    const parent = tree[level.parent];
    const cost = level.cost + parent.cost;
    // The cost may grow by the factor e^x. `Math.pow` differs between engines in its last digit.
    const x = ((this.heat * this.sweep) / this.sweeps) * 0.693 * (30 - roughLog2((random.bits() >>> 2) + 1));
    const slack = (cost + COST_OFFSET) * x * (1 + (x / 2) * (1 + x / 3));
    if (this.rotator.tryRotation(tree, index, random.bits() & 1, cost + Math.min(slack, this.ceiling - this.cost)))
      this.cost += level.cost + parent.cost - cost;
  }
}
