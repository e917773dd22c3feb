// Cuts a graph in two, and each part again. The earlier a vertex is cut, the later it is eliminated.
import { IntList } from '../../base/int-list.kernel';
import type { Random } from '../../base/random.kernel';
import type { Real } from '../../base/real';
import { Cutter } from './cutter.kernel';
import type { Graph, Recipe, Tally } from './graph.kernel';

export class Dissection {
  /** For each vertex: how many cuts came before the one that took it. */
  readonly stages: Int32Array;
  private readonly isCut: Uint8Array;
  /** The parts that are still to be cut: each one's vertices, and then their number. */
  private readonly pending = new IntList();
  /** The part at hand: its vertices, each one's number in it, and its graph under those numbers. */
  private readonly vertices = new IntList();
  private readonly places: Int32Array;
  private readonly part: Graph;
  private readonly cutter: Cutter;
  private triesLeft = 0;

  constructor(
    private readonly graph: Graph,
    private readonly recipe: Recipe,
    private readonly smallestPart: number,
    private readonly random: Random,
    private readonly tally: Tally,
  ) {
    const { vertexCount, starts, neighbours } = graph;
    this.stages = new Int32Array(vertexCount + 1);
    this.isCut = new Uint8Array(vertexCount + 1);
    this.places = new Int32Array(vertexCount + 1);
    this.part = { vertexCount, starts: new Int32Array(starts.length), neighbours: new Int32Array(neighbours.length) };
    this.cutter = new Cutter(this.part, tally);
    for (let vertex = 1; vertex <= vertexCount; vertex++) this.vertices.push(vertex);
    this.split(1);
  }

  /** Goes on until the work passes the limit. True once it is over. */
  advance(workLimit: Real): boolean {
    const { cutter, vertices, recipe } = this;
    while (this.triesLeft > 0 || this.pending.length > 0) {
      if (this.tally.work > workLimit) return false;
      if (this.triesLeft === 0) this.takePart();
      cutter.cut(this.random, recipe.leastShare);
      const { data, length } = cutter.best;
      if (--this.triesLeft > 0 || length === 0) continue;
      for (let at = 0; at < length; at++) this.isCut[vertices.data[data[at] - 1]] = 1;
      this.split(this.stages[vertices.data[0]] + 1);
    }
    return true;
  }

  private takePart(): void {
    const { pending, vertices, places, part, isCut } = this;
    const { starts, neighbours } = this.graph;
    const size = (part.vertexCount = pending.pop());
    pending.length -= size;
    vertices.length = 0;
    for (let at = 0; at < size; at++) {
      vertices.push(pending.data[pending.length + at]);
      places[vertices.data[at]] = at + 1;
    }
    let end = 0;
    for (let index = 0; index < size; index++) {
      const vertex = vertices.data[index];
      for (let at = starts[vertex]; at < starts[vertex + 1]; at++)
        if (!isCut[neighbours[at]]) part.neighbours[end++] = places[neighbours[at]];
      part.starts[index + 2] = end;
    }
    this.tally.work += 50 + end;
    this.cutter.forgetBest();
    this.triesLeft = this.recipe.tries;
  }

  /** Finds the connected parts of what is left of `vertices`. */
  private split(stage: number): void {
    const { pending, vertices, stages, isCut } = this;
    const { starts, neighbours } = this.graph;
    for (let index = 0; index < vertices.length; index++) {
      const seed = vertices.data[index];
      if (isCut[seed] || stages[seed] === stage) continue;
      const start = pending.length;
      pending.push(seed);
      stages[seed] = stage;
      for (let next = start; next < pending.length; next++) {
        const vertex = pending.data[next];
        for (let at = starts[vertex]; at < starts[vertex + 1]; at++) {
          if (isCut[neighbours[at]] || stages[neighbours[at]] === stage) continue;
          stages[neighbours[at]] = stage;
          pending.push(neighbours[at]);
        }
      }
      if (pending.length - start >= this.smallestPart) pending.push(pending.length - start);
      else pending.length = start;
    }
  }
}
