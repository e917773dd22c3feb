import type { Densities } from '../../circuit/queries/densities';
import { shortCount } from '../wording';
import type { Stage } from './picture';
import type { Picture, PictureNode } from './view';

const BATCH = 32;

/** For each of up to 32 nodes: how many kept and how many forgotten variables it mentions. One pass serves them all. */
export function mentionCounts(
  { circuit, isTrue }: Stage,
  forgotten: Uint8Array,
  nodes: number[],
): [kept: number, tseitin: number][] {
  const { starts, edges, firstGate, variableCount } = circuit;
  const above = new Int32Array(circuit.nodeCount);
  nodes.forEach((node, bit) => (above[node] |= 1 << bit));
  for (let node = Math.max(...nodes); node >= firstGate; node--) {
    if (above[node] === 0 || isTrue?.[node]) continue;
    for (let edge = starts[node]; edge < starts[node + 1]; edge++) above[edges[edge]] |= above[node];
  }
  return nodes.map((_, bit) => {
    const counts: [number, number] = [0, 0];
    for (let variable = 1; variable <= variableCount; variable++)
      counts[forgotten[variable]] += ((above[2 * variable] | above[2 * variable + 1]) >>> bit) & 1;
    return counts;
  });
}

/** What sets the root's count apart from the circuit's, if anything does. */
export function wholeCount(stage: Stage, forgotten: Uint8Array, densities: Densities, root: number): Picture['whole'] {
  if (!stage.circuit.isGate(root)) return undefined;
  const [[mentioned]] = mentionCounts(stage, forgotten, [root]);
  const kept = forgotten.reduce((rest, flag) => rest - flag, forgotten.length - 1);
  if (kept === mentioned) return undefined;
  return { freeVariables: kept - mentioned, count: shortCount(densities.modelCount(root, kept)) };
}

/** Fills in the counts of a picture's gates. */
export function labelCounts(
  stage: Stage,
  forgotten: Uint8Array,
  densities: () => Densities,
  nodes: PictureNode[],
): void {
  const gates = nodes.filter(({ node, count }) => count === undefined && stage.circuit.isGate(node));
  for (let first = 0; first < gates.length; first += BATCH) {
    const batch = gates.slice(first, first + BATCH);
    const mentions = mentionCounts(
      stage,
      forgotten,
      batch.map(({ node }) => node),
    );
    batch.forEach((gate, index) => (gate.count = shortCount(densities().modelCount(gate.node, mentions[index][0]))));
  }
}
