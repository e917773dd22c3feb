// Eliminating a vertex makes a clique of its neighbours. With them it is a bag of a tree decomposition.
import { Heap } from '../../base/heap';
import { grown } from '../../base/arrays';
import { IntList } from '../../base/int-list';
import { Random } from '../../base/random';
import { Meter, type Task } from '../meter';
import { EdgeSet } from './edge-set';
import type { Graph } from './graph';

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

  constructor(
    graph: Graph,
    private readonly meter: Meter,
  ) {
    const { vertexCount, starts, neighbours } = graph;
    this.pool = new IntList(3 * neighbours.length);
    this.pool.data.set(neighbours);
    this.pool.length = neighbours.length;
    this.starts = starts.slice(0, vertexCount + 1);
    this.degrees = new Int32Array(vertexCount + 1);
    for (let vertex = 1; vertex <= vertexCount; vertex++) this.degrees[vertex] = starts[vertex + 1] - starts[vertex];
    this.lengths = this.degrees.slice();
    this.capacities = this.degrees.slice();
    this.isGone = new Uint8Array(vertexCount + 1);
    this.edges = new EdgeSet(graph, meter.budgets.matrixRows);
    meter.work += vertexCount + (neighbours.length >> 1);
  }

  /**
   * Eliminates by the least fill, while the best vertex has at most `mostDegree` neighbours. A vertex waits for all of
   * a higher stage. `noise` is the share by which a fill is blurred.
   */
  *run(random: Random, noise: number, mostDegree = Infinity, stages?: Int32Array): Task<void> {
    const { degrees, starts, pool, isGone, meter } = this;
    const keys = new Float64Array(degrees.length);
    const heap = new Heap(keys);
    const rank = (vertex: number): void => {
      const chance = random.fraction();
      const fill = this.fill(vertex) * (1 + noise * chance) + (degrees[vertex] + chance) / DEGREE_PER_FILL;
      keys[vertex] = 1e6 * (stages ? stages[vertex] : 0) - fill;
      heap.update(vertex);
    };
    for (let vertex = 1; vertex < degrees.length; vertex++) {
      if (isGone[vertex]) continue;
      if (degrees[vertex] > 0) rank(vertex);
      else this.remove(vertex);
      if (meter.isDue()) yield;
    }
    let isClique = false;
    while (heap.size > 0) {
      const vertex = heap.pop();
      if (degrees[vertex] > mostDegree) return;
      this.remove(vertex);
      const degree = degrees[vertex];
      for (let at = 0; at < degree; at++) degrees[pool.data[starts[vertex] + at]]--;
      isClique ||= degree > meter.budgets.hopelessDegree;
      if (isClique) continue;
      this.joinNeighbours(vertex);
      for (let at = 0; at < degree; at++) rank(pool.data[starts[vertex] + at]);
      if (meter.isDue()) yield;
    }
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
    this.meter.work += ((end - start) * (end - start)) >> 2;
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
  private fill(vertex: number): number {
    const degree = this.degrees[vertex];
    this.meter.work += RANKING_WORK;
    if (degree > this.meter.budgets.fillDegree) return (degree * (degree - 1)) / 2;
    this.tidy(vertex);
    const { data } = this.pool;
    const end = this.starts[vertex] + degree;
    let missing = 0;
    for (let at = this.starts[vertex]; at < end - 1; at++) missing += this.edges.strangers(data[at], data, at + 1, end);
    this.meter.work += (degree * degree) >> 3;
    return missing;
  }
}
