// Simulated annealing over rotations. A move is judged by the ratio of the two levels' new cost to their old, so one
// temperature suits small and large levels alike.
import { Random } from '../../base/random.kernel';
import { Meter, type Task } from '../meter';
import type { Tree } from './level';
import { Rotator } from './rotation';

/** Keeps the ratio of tiny levels from swinging. */
const COST_OFFSET = 4;
const MOST_GROWTH = 1.5;

/** Cools the tree in place from `heat` to nothing, in so many sweeps over its levels. Gives its cost. */
export function* anneal(tree: Tree, sweeps: number, heat: number, random: Random, meter: Meter): Task<number> {
  const rotator = new Rotator(meter);
  let total = rotator.price(tree);
  const ceiling = MOST_GROWTH * total + 100;
  for (let sweep = sweeps - 1; sweep >= 0; sweep--) {
    const temperature = (heat * sweep) / sweeps;
    for (let index = 0; index < tree.length - 1; index++) {
      const level = tree[index];
      if (level.variable) continue;
      const parent = tree[level.parent];
      const cost = level.cost + parent.cost;
      const slack = (cost + COST_OFFSET) * (Math.pow(1 - random.fraction(), -temperature) - 1);
      if (rotator.tryRotation(tree, index, random.bits() & 1, cost + Math.min(slack, ceiling - total)))
        total += level.cost + parent.cost - cost;
      if (meter.isDue()) yield;
    }
  }
  return total;
}
