import { FALSE } from '../../circuit/circuit';
import type { Built } from '../diagram/construction';
import type { Task } from '../meter';
import { Level, type Tree } from './level';

const BYTES_PER_ENTRY = 40;

/** The tree that adds one variable at each level. Its classes are the diagram's functions at each cut. */
export function* treeOfDiagram({ diagrams, root }: Built): Task<Tree | undefined> {
  const { meter } = diagrams;
  const tree: Tree = [];
  const classes = new Int32Array(2 * diagrams.end);
  let edges = [root];
  let entries = 0;
  for (const variable of diagrams.order) {
    meter.work += 10 * edges.length;
    if (!edges.some((edge) => diagrams.variableOf(edge) === variable)) continue;
    if (tree.length === 0) {
      tree.push(new Level(variable));
      edges = [diagrams.low(root), diagrams.high(root)];
      continue;
    }
    const level = new Level();
    const pairs = level.reserve(6 * edges.length);
    const next: number[] = [];
    edges.forEach((edge, left) => {
      for (let value = 0; value < 2; value++) {
        const rest = diagrams.variableOf(edge) !== variable ? edge : value ? diagrams.high(edge) : diagrams.low(edge);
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
