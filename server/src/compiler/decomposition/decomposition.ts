import { createInKernel, discard } from '../../base/kernel';
import { type Meter, metered, type Task } from '../meter';
import { Decomposer, type Decomposition } from './decomposer.kernel';
import type { Graph, Recipe } from './graph.kernel';

/** log2 of the bound on the search that a decomposition gives. */
export function costOf({ width, spread }: Decomposition): number {
  return width + Math.log2(spread);
}

export function* decompose(graph: Graph, recipe: Recipe, meter: Meter): Task<Decomposition> {
  const decomposer = createInKernel('Decomposer', Decomposer, graph.neighbours.length, graph, recipe, meter.budgets);
  yield* metered(decomposer, meter);
  meter.work += 4 * graph.vertexCount;
  const decomposition = decomposer.finish();
  discard(decomposer);
  return decomposition;
}
