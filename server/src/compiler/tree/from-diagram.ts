import { FALSE } from '../../circuit/circuit.kernel';
import type { Diagram } from '../diagram/built';
import { highOf, lowOf, variableOf } from '../diagram/diagrams.kernel';
import type { Meter, Task } from '../meter';
import { Level, type Tree } from './level.kernel';

const BYTES_PER_ENTRY = 40;

/** The tree that adds one variable at each level. Its classes are the diagram's functions at each cut. */
export function* treeOfDiagram({ nodes, order, root }: Diagram, meter: Meter): Task<Tree | undefined> {
  const tree: Tree = [];
  const classes = new Int32Array(nodes.length >> 1);
  let edges = [root];
  let entries = 0;
  for (const variable of order) {
    meter.work += 10 * edges.length;
    if (!edges.some((edge) => variableOf(nodes, edge) === variable)) continue;
    if (tree.length === 0) {
      tree.push(new Level(variable));
      edges = [lowOf(nodes, root), highOf(nodes, root)];
      continue;
    }
    const level = new Level(0);
    const pairs = level.reserve(6 * edges.length);
    const next: number[] = [];
    edges.forEach((edge, left) => {
      for (let value = 0; value < 2; value++) {
        const rest = variableOf(nodes, edge) !== variable ? edge : value ? highOf(nodes, edge) : lowOf(nodes, edge);
        if (rest === FALSE) continue;
        pairs[level.length++] = left;
        pairs[level.length++] = value;
        pairs[level.length++] = (classes[rest] ||= next.push(rest)) - 1;
      }
    });
    for (const edge of next) classes[edge] = 0;
    const [below, leaf] = [tree[tree.length - 1], new Level(variable)];
    level.isComplete = below.isComplete && level.length === 6 * edges.length;
    level.width = next.length;
    level.left = tree.length - 1;
    level.right = tree.length;
    below.parent = leaf.parent = tree.length + 1;
    tree.push(leaf, level);
    edges = next;
    meter.work += 100;
    meter.claim(BYTES_PER_ENTRY * (entries += level.length + 40));
    if (meter.isDue()) yield;
  }
  return tree.length > 3 ? tree : undefined;
}
