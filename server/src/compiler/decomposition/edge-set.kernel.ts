import { PairTable } from '../../base/pair-table.kernel';
import type { Graph } from './graph.kernel';

/** Tells at once whether two vertices are neighbours. Edges are only added, and only among vertices that had one. */
export class EdgeSet {
  /** How many times longer a question takes than in the matrix. A large table misses the processor's caches. */
  readonly slowness: number;
  private readonly rows: Int32Array;
  private readonly rowWords: number;
  private readonly bits: Int32Array;
  private readonly table: PairTable | undefined;

  constructor({ vertexCount, starts, neighbours }: Graph, mostRows: number) {
    this.rows = new Int32Array(vertexCount + 1);
    let count = 0;
    for (let vertex = 1; vertex <= vertexCount; vertex++)
      if (starts[vertex + 1] > starts[vertex]) this.rows[vertex] = count++;
    this.rowWords = (count + 31) >> 5;
    this.table = count > mostRows ? new PairTable(neighbours.length) : undefined;
    this.slowness = count <= mostRows ? 1 : neighbours.length < 2 ** 21 ? 12 : 60;
    this.bits = new Int32Array(this.table ? 0 : count * this.rowWords);
    for (let vertex = 1; vertex <= vertexCount; vertex++)
      for (let at = starts[vertex]; at < starts[vertex + 1]; at++)
        if (vertex < neighbours[at]) this.add(vertex, neighbours[at]);
  }

  /** How many of `vertices[start .. end)` are no neighbours of the vertex. */
  strangers(vertex: number, vertices: Int32Array, start: number, end: number): number {
    const { rows, bits, table } = this;
    const row = rows[vertex] * this.rowWords;
    let count = end - start;
    if (table)
      for (let at = start; at < end; at++)
        count -= table.get(Math.min(vertex, vertices[at]), Math.max(vertex, vertices[at]));
    else
      for (let at = start; at < end; at++) count -= (bits[row + (rows[vertices[at]] >> 5)] >>> rows[vertices[at]]) & 1;
    return count;
  }

  /** False if the edge was there. */
  add(first: number, second: number): boolean {
    const { rows, bits, table, rowWords } = this;
    if (table) {
      const [low, high] = [Math.min(first, second), Math.max(first, second)];
      return table.get(low, high) === 0 && table.add(low, high, 1) > 0;
    }
    const one = rows[first];
    const other = rows[second];
    if ((bits[one * rowWords + (other >> 5)] >>> other) & 1) return false;
    bits[one * rowWords + (other >> 5)] |= 1 << other;
    bits[other * rowWords + (one >> 5)] |= 1 << one;
    return true;
  }
}
