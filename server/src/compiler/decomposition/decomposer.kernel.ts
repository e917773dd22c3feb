// Thins the graph, dissects what is left, and eliminates all by the least fill. A recipe can leave out the first two.
import { Random } from '../../base/random.kernel';
import type { Real } from '../../base/real';
import { Dissection } from './dissection.kernel';
import { Elimination } from './elimination.kernel';
import { type Graph, type GraphBudgets, type Recipe, Tally } from './graph.kernel';

/** A tree decomposition. Each vertex names the bag in which it was eliminated. */
export interface Decomposition {
  /** Children before their parents. */
  order: Int32Array;
  /** 0 for a root. */
  parents: Int32Array;
  /** For each vertex: how far its nearest bag is from the tree's centre. */
  depths: Int32Array;
  width: number;
  /** The sum of 2^size over the bags, as a multiple of 2^width. It bounds the search. */
  spread: Real;
}

const [THINNING, DISSECTING, ELIMINATING] = [0, 1, 2];
const ANY_DEGREE = 2 ** 30;
/** A bag that is smaller than the widest by more adds nothing to a double. */
const TELLING_SIZES = 64;

export class Decomposer {
  private readonly tally = new Tally();
  private readonly random: Random;
  private readonly elimination: Elimination;
  private dissection: Dissection | undefined;
  private phase: number;

  constructor(
    graph: Graph,
    private readonly recipe: Recipe,
    private readonly budgets: GraphBudgets,
  ) {
    this.random = new Random(recipe.seed);
    this.elimination = new Elimination(graph, recipe.noise, budgets, this.random, this.tally);
    this.phase = recipe.tries > 0 ? THINNING : ELIMINATING;
    this.elimination.begin(recipe.tries > 0 ? recipe.thinning : ANY_DEGREE, new Int32Array(graph.vertexCount + 1));
  }

  get work(): Real {
    return this.tally.work;
  }

  /** Goes on until the work passes the limit. True once it is over. */
  advance(workLimit: Real): boolean {
    const { elimination } = this;
    if (this.phase === THINNING && elimination.advance(workLimit)) {
      const { recipe, budgets, random, tally } = this;
      this.dissection = new Dissection(elimination.remainder(), recipe, budgets.smallestPart, random, tally);
      this.phase = DISSECTING;
    }
    if (this.phase === DISSECTING && this.dissection!.advance(workLimit)) {
      elimination.begin(ANY_DEGREE, this.dissection!.stages);
      this.phase = ELIMINATING;
    }
    return this.phase === ELIMINATING && elimination.advance(workLimit);
  }

  finish(): Decomposition {
    const { pool, starts, degrees } = this.elimination;
    const order = this.elimination.order.view();
    const positions = new Int32Array(degrees.length);
    for (let at = 0; at < order.length; at++) positions[order[at]] = at;
    const parents = new Int32Array(degrees.length);
    let width = 0;
    for (let vertex = 1; vertex < degrees.length; vertex++) {
      width = Math.max(width, degrees[vertex]);
      for (let at = starts[vertex]; at < starts[vertex] + degrees[vertex]; at++) {
        const other = pool.data[at];
        const isLater = positions[other] > positions[vertex];
        if (isLater && (parents[vertex] === 0 || positions[other] < positions[parents[vertex]]))
          parents[vertex] = other;
      }
    }
    return { order, parents, width, spread: spreadOf(degrees, width), depths: this.depthsFromCentres(order, parents) };
  }

  private depthsFromCentres(order: Int32Array, parents: Int32Array): Int32Array {
    const { pool, starts, degrees } = this.elimination;
    const sizes = new Int32Array(parents.length);
    const totals = new Int32Array(parents.length);
    for (let at = 0; at < order.length; at++) sizes[parents[order[at]]] += ++sizes[order[at]];
    for (let at = order.length - 1; at >= 0; at--)
      totals[order[at]] = parents[order[at]] === 0 ? sizes[order[at]] : totals[parents[order[at]]];
    // The bags that hold more than half of their tree are the path from its centre to its root.
    const distances = new Int32Array(parents.length);
    for (let at = 0; at < order.length; at++)
      if (2 * sizes[order[at]] > totals[order[at]]) distances[parents[order[at]]] = distances[order[at]] + 1;
    for (let at = order.length - 1; at >= 0; at--)
      if (2 * sizes[order[at]] <= totals[order[at]]) distances[order[at]] = distances[parents[order[at]]] + 1;
    const depths = distances.slice();
    for (let bag = 1; bag < parents.length; bag++)
      for (let at = starts[bag]; at < starts[bag] + degrees[bag]; at++)
        depths[pool.data[at]] = Math.min(depths[pool.data[at]], distances[bag]);
    return depths;
  }
}

function spreadOf(degrees: Int32Array, width: number): Real {
  const counts = new Int32Array(TELLING_SIZES);
  for (let bag = 0; bag < degrees.length; bag++)
    if (width - degrees[bag] < TELLING_SIZES) counts[width - degrees[bag]]++;
  let spread: Real = 0;
  for (let less = TELLING_SIZES - 1; less >= 0; less--) spread = spread / 2 + counts[less];
  return spread;
}
