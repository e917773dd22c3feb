// Cuts a graph in two, and each part again. The earlier a vertex is cut, the later it is eliminated.
import { IntList } from '../../base/int-list';
import { Random } from '../../base/random';
import { Meter, type Task } from '../meter';
import { Cutter } from './cutter';
import type { Graph } from './graph';

/** For each vertex: how many cuts came before the one that took it. */
export function* dissect(
  graph: Graph,
  random: Random,
  tries: number,
  leastShare: number,
  meter: Meter,
): Task<Int32Array> {
  const { vertexCount, starts, neighbours } = graph;
  const stages = new Int32Array(vertexCount + 1);
  const isCut = new Uint8Array(vertexCount + 1);
  /** For each vertex: its number in the part at hand, or 0. */
  const places = new Int32Array(vertexCount + 1);
  const parts: Int32Array[] = [];
  const split = (vertices: Int32Array, stage: number): void => {
    for (const seed of vertices) {
      if (isCut[seed] || stages[seed] === stage) continue;
      const found = [seed];
      stages[seed] = stage;
      for (const vertex of found) {
        for (let at = starts[vertex]; at < starts[vertex + 1]; at++)
          if (!isCut[neighbours[at]] && stages[neighbours[at]] !== stage)
            stages[found[found.push(neighbours[at]) - 1]] = stage;
      }
      if (found.length >= meter.budgets.smallestPart) parts.push(Int32Array.from(found));
    }
  };
  split(
    stages.map((_, vertex) => vertex),
    1,
  );
  for (let part; (part = parts.pop());) {
    const ends = new Int32Array(part.length + 2);
    const inner = new IntList();
    part.forEach((vertex, index) => (places[vertex] = index + 1));
    part.forEach((vertex, index) => {
      for (let at = starts[vertex]; at < starts[vertex + 1]; at++)
        if (!isCut[neighbours[at]]) inner.push(places[neighbours[at]]);
      ends[index + 2] = inner.length;
    });
    meter.work += 500 + inner.length;
    const cutter = new Cutter({ vertexCount: part.length, starts: ends, neighbours: inner.view() }, meter);
    let best: ReturnType<Cutter['cut']>;
    for (let attempt = 0; attempt < tries; attempt++) {
      best = cutter.cut(random, leastShare, best?.ratio ?? Infinity) ?? best;
      if (meter.isDue()) yield;
    }
    if (!best) continue;
    for (const vertex of best.vertices) isCut[part[vertex - 1]] = 1;
    split(part, stages[part[0]] + 1);
  }
  return stages;
}
