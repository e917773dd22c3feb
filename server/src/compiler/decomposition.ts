// A tree decomposition by greedy elimination. Deciding the variables near its root first makes the formula fall apart.
import { Heap } from '../base/heap';
import { Random } from '../base/random';
import type { Clauses } from '../formula/clauses';

/** A longer clause joins only its neighbouring literals, since its clique would be quadratic. */
const WIDEST_CLIQUE = 400;
/** Above this degree the fill is estimated from the degree. */
const MOST_FILL_DEGREE = 40;
const RANKING_WORK = 30;
const MOST_WORK = 150_000_000;

export interface Decomposition {
  /** log2 of the sum of 2^size over the bags: the bound on the search that this decomposition gives. */
  cost: number;
  /** For each variable: how far its nearest bag is from the tree's centre. */
  depths: Int32Array;
  work: number;
}

class Elimination {
  /** Once a variable is eliminated, its list stays as it was: the rest of its bag. */
  readonly neighbours: number[][];
  readonly order: number[] = [];
  work = 0;
  private readonly marks: Int32Array;
  private stamp = 0;

  constructor(clauses: Clauses) {
    const none: number[] = [];
    const neighbours = (this.neighbours = Array<number[]>(clauses.variableCount + 1).fill(none));
    this.marks = new Int32Array(neighbours.length);
    const { starts } = clauses;
    const variables = clauses.literals.map(Math.abs);
    // Each variable's places in `variables`, as a list through `earlier`.
    const latest = new Int32Array(neighbours.length).fill(-1);
    const earlier = new Int32Array(variables.length);
    const clauseAt = new Int32Array(variables.length);
    for (let clause = 0, at = 0; at < variables.length; at++) {
      while (starts[clause + 1] <= at) clause++;
      clauseAt[at] = clause;
      earlier[at] = latest[variables[at]];
      latest[variables[at]] = at;
    }
    for (let variable = 1; variable < neighbours.length; variable++) {
      if (latest[variable] < 0) continue;
      const list: number[] = (neighbours[variable] = []);
      const stamp = (this.marks[variable] = ++this.stamp);
      for (let at = latest[variable]; at >= 0; at = earlier[at]) {
        const start = starts[clauseAt[at]];
        const end = starts[clauseAt[at] + 1];
        const reach = end - start > WIDEST_CLIQUE ? 1 : WIDEST_CLIQUE;
        for (let slot = Math.max(start, at - reach); slot < Math.min(end, at + reach + 1); slot++, this.work++) {
          if (this.marks[variables[slot]] !== stamp) list.push(variables[slot]);
          this.marks[variables[slot]] = stamp;
        }
      }
    }
  }

  run(random: Random): void {
    const { neighbours } = this;
    const keys = new Float64Array(neighbours.length);
    const heap = new Heap(keys);
    const rank = (variable: number): void => {
      keys[variable] = -this.fill(variable) - (neighbours[variable].length + random.fraction()) / MOST_FILL_DEGREE;
      heap.update(variable);
      this.work += RANKING_WORK;
    };
    neighbours.forEach((list, variable) => list.length > 0 && rank(variable));
    while (heap.size > 0) {
      const variable = heap.pop();
      this.order.push(variable);
      if (this.work > MOST_WORK) continue;
      for (const other of neighbours[variable]) {
        const list = neighbours[other];
        list[list.indexOf(variable)] = list[list.length - 1];
        list.pop();
        this.mark(list);
        this.marks[other] = this.stamp;
        this.addUnmarked(list, neighbours[variable]);
      }
      neighbours[variable].forEach(rank);
    }
  }

  private mark(variables: number[]): void {
    const stamp = ++this.stamp;
    for (let at = 0; at < variables.length; at++) this.marks[variables[at]] = stamp;
    this.work += variables.length;
  }

  private addUnmarked(list: number[], variables: number[]): void {
    const { marks, stamp } = this;
    for (let at = 0; at < variables.length; at++) {
      if (marks[variables[at]] !== stamp) list.push(variables[at]);
      marks[variables[at]] = stamp;
    }
    this.work += variables.length;
  }

  /** The edges that eliminating the variable would add. */
  private fill(variable: number): number {
    const own = this.neighbours[variable];
    let missing = own.length * (own.length - 1);
    if (own.length > MOST_FILL_DEGREE || this.work > MOST_WORK / 4) return missing / 2;
    this.mark(own);
    const { marks, stamp } = this;
    for (let at = 0; at < own.length; at++) {
      const list = this.neighbours[own[at]];
      for (let slot = 0; slot < list.length; slot++) if (marks[list[slot]] === stamp) missing--;
      this.work += list.length;
    }
    return missing / 2;
  }
}

/** Bags are named by their eliminated variable; a root's parent is 0. */
function depthsFromCentres(order: number[], parents: Int32Array, bags: number[][]): Int32Array {
  const sizes = new Int32Array(parents.length);
  const totals = new Int32Array(parents.length);
  for (const bag of order) sizes[parents[bag]] += ++sizes[bag];
  for (const bag of order.toReversed()) totals[bag] = parents[bag] === 0 ? sizes[bag] : totals[parents[bag]];
  // The bags that hold more than half of their tree are the path from its centre to its root.
  const distances = new Int32Array(parents.length);
  const isOnPath = (bag: number): boolean => 2 * sizes[bag] > totals[bag];
  for (const bag of order) if (isOnPath(bag)) distances[parents[bag]] = distances[bag] + 1;
  for (const bag of order.toReversed()) if (!isOnPath(bag)) distances[bag] = distances[parents[bag]] + 1;
  const depths = distances.slice();
  for (const bag of order)
    for (const variable of bags[bag]) depths[variable] = Math.min(depths[variable], distances[bag]);
  return depths;
}

export function decompose(clauses: Clauses, seed: number): Decomposition {
  const elimination = new Elimination(clauses);
  elimination.run(new Random(seed));
  const { order, neighbours, work } = elimination;
  const positions = new Int32Array(neighbours.length);
  order.forEach((variable, position) => (positions[variable] = position));
  const parents = new Int32Array(neighbours.length);
  for (const variable of order) {
    for (const other of neighbours[variable]) {
      if (positions[other] < positions[variable]) continue;
      if (parents[variable] === 0 || positions[other] < positions[parents[variable]]) parents[variable] = other;
    }
  }
  const width = order.reduce((most, variable) => Math.max(most, neighbours[variable].length), 0);
  const cost = width + Math.log2(order.reduce((sum, variable) => sum + 2 ** (neighbours[variable].length - width), 1));
  return { cost, depths: depthsFromCentres(order, parents, neighbours), work };
}
