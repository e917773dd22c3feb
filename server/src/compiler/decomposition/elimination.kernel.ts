// Eliminating a vertex makes a clique of its neighbours. With them it is a bag of a tree decomposition.
import { Heap } from '../../base/heap.kernel';
import { grown } from '../../base/arrays';
import { IntList } from '../../base/int-list.kernel';
import { Random } from '../../base/random.kernel';
import type { Real } from '../../base/real';
import { EdgeSet } from './edge-set.kernel';
import type { Graph, GraphBudgets, Tally } from './graph.kernel';

/** So many neighbours weigh as much as one edge of fill. */
const DEGREE_PER_FILL = 40;
const RANKING_WORK = 8;

export class Elimination {
  readonly order = new IntList();
  /** Once vertex v is eliminated, its bag is `pool[starts[v] .. starts[v] + degrees[v])`. Until then its list also has gone vertices. */
  readonly pool: IntList;
  readonly starts: Int32Array;
  readonly degrees: Int32Array;
  private readonly lengths: Int32Array;
  private readonly capacities: Int32Array;
  private readonly isGone: Uint8Array;
  private readonly edges: EdgeSet;
  private readonly keys: Float64Array;
  private heap: Heap;
  private mostDegree = 0;
  private stages: Int32Array = new Int32Array(0);
  /** The vertices before this one are in the heap, or gone. */
  private unranked = 0;
  private isClique = false;

  constructor(
    graph: Graph,
    private readonly noise: Real,
    private readonly budgets: GraphBudgets,
    private readonly random: Random,
    private readonly tally: Tally,
  ) {
    const { vertexCount, starts, neighbours } = graph;
    this.pool = new IntList(3 * neighbours.length);
    this.pool.data.set(neighbours);
    this.pool.length = neighbours.length;
    this.starts = starts.slice();
    this.degrees = new Int32Array(vertexCount + 1);
    for (let vertex = 1; vertex <= vertexCount; vertex++) this.degrees[vertex] = starts[vertex + 1] - starts[vertex];
    this.lengths = this.degrees.slice();
    this.capacities = this.degrees.slice();
    this.isGone = new Uint8Array(vertexCount + 1);
    this.edges = new EdgeSet(graph, budgets.matrixRows);
    this.keys = new Float64Array(vertexCount + 1);
    this.heap = new Heap(this.keys);
    tally.work += vertexCount + (neighbours.length >> 1);
  }

  /** It then eliminates while the best vertex has at most `mostDegree` neighbours. A vertex waits for all of a higher stage. */
  begin(mostDegree: number, stages: Int32Array): void {
    if (this.unranked > 0) this.heap = new Heap(this.keys);
    this.mostDegree = mostDegree;
    this.stages = stages;
    this.unranked = 1;
    this.isClique = false;
  }

  /** Eliminates by the least fill, until the work passes the limit. True once it is over. */
  advance(workLimit: Real): boolean {
    const { degrees, starts, pool, isGone, heap, tally } = this;
    for (; this.unranked < degrees.length; this.unranked++) {
      if (tally.work > workLimit) return false;
      if (isGone[this.unranked]) continue;
      if (degrees[this.unranked] > 0) this.rank(this.unranked);
      else this.remove(this.unranked);
    }
    while (heap.size > 0) {
      if (tally.work > workLimit) return false;
      const vertex = heap.pop();
      const degree = degrees[vertex];
      if (degree > this.mostDegree) break;
      this.remove(vertex);
      for (let at = 0; at < degree; at++) degrees[pool.data[starts[vertex] + at]]--;
      if (degree > this.budgets.hopelessDegree) this.isClique = true;
      if (this.isClique) continue;
      this.joinNeighbours(vertex);
      for (let at = 0; at < degree; at++) this.rank(pool.data[starts[vertex] + at]);
    }
    return true;
  }

  /** The vertices that are left, under the same numbers. */
  remainder(): Graph {
    const { degrees, isGone, pool } = this;
    const starts = new Int32Array(degrees.length + 1);
    const neighbours = new IntList();
    for (let vertex = 1; vertex < degrees.length; vertex++) {
      if (!isGone[vertex]) {
        this.tidy(vertex);
        for (let at = 0; at < degrees[vertex]; at++) neighbours.push(pool.data[this.starts[vertex] + at]);
      }
      starts[vertex + 1] = neighbours.length;
    }
    return { vertexCount: degrees.length - 1, starts, neighbours: neighbours.view() };
  }

  private rank(vertex: number): void {
    const chance = this.random.fraction();
    const fill = this.fill(vertex) * (1 + this.noise * chance) + (this.degrees[vertex] + chance) / DEGREE_PER_FILL;
    const stage: Real = this.stages[vertex];
    this.keys[vertex] = 1e6 * stage - fill;
    this.heap.update(vertex);
  }

  private remove(vertex: number): void {
    this.tidy(vertex);
    this.isGone[vertex] = 1;
    this.order.push(vertex);
  }

  /** Drops the gone vertices from its list. */
  private tidy(vertex: number): void {
    const { data } = this.pool;
    const start = this.starts[vertex];
    for (let from = start, to = start; to < start + this.degrees[vertex]; from++)
      if (!this.isGone[data[from]]) data[to++] = data[from];
    this.lengths[vertex] = this.degrees[vertex];
  }

  private joinNeighbours(vertex: number): void {
    const { pool, edges } = this;
    const start = this.starts[vertex];
    const end = start + this.degrees[vertex];
    for (let first = start; first < end - 1; first++) {
      const one = pool.data[first];
      if (edges.strangers(one, pool.data, first + 1, end) === 0) continue;
      for (let second = first + 1; second < end; second++) {
        const other = pool.data[second];
        if (!edges.add(one, other)) continue;
        this.append(one, other);
        this.append(other, one);
      }
    }
    this.tally.work += (edges.slowness * (end - start) * (end - start)) >> 2;
  }

  private append(vertex: number, neighbour: number): void {
    const { pool, starts, lengths } = this;
    if (lengths[vertex] === this.capacities[vertex]) {
      const from = starts[vertex];
      starts[vertex] = pool.length;
      pool.length += this.capacities[vertex] = 2 * lengths[vertex] + 4;
      if (pool.length > pool.data.length) pool.data = grown(pool.data, pool.length);
      pool.data.copyWithin(starts[vertex], from, from + lengths[vertex]);
    }
    pool.data[starts[vertex] + lengths[vertex]++] = neighbour;
    this.degrees[vertex]++;
  }

  /** The edges that eliminating the vertex would add. */
  private fill(vertex: number): Real {
    const degree = this.degrees[vertex];
    this.tally.work += RANKING_WORK;
    if (degree > this.budgets.fillDegree) return (degree / 2) * (degree - 1);
    this.tidy(vertex);
    const { data } = this.pool;
    const end = this.starts[vertex] + degree;
    let missing = 0;
    for (let at = this.starts[vertex]; at < end - 1; at++) missing += this.edges.strangers(data[at], data, at + 1, end);
    this.tally.work += (this.edges.slowness * degree * degree) >> 3;
    return missing;
  }
}
