import { graphlib, layout } from '@dagrejs/dagre';
import type { PictureNode } from '../../../server/src/language/report/view';

export const NODE_HEIGHT = 34;
const CHARACTER_WIDTH = 7.6;
const COUNT_WIDTH = 6.2;
const LONGEST_LABEL = 18;

interface Point {
  x: number;
  y: number;
}

export interface Box extends Point {
  width: number;
  /** The same for the same node in another picture. */
  key: string;
}

export interface Layout {
  /** One for each node of the picture. */
  boxes: Box[];
  edges: { parent: number; path: string }[];
  width: number;
  height: number;
}

export function shortLabel({ label }: PictureNode): string {
  const characters = [...label];
  return characters.length > LONGEST_LABEL ? `${characters.slice(0, LONGEST_LABEL - 1).join('')}…` : label;
}

function widthOf(node: PictureNode): number {
  return Math.max(
    NODE_HEIGHT,
    CHARACTER_WIDTH * shortLabel(node).length + 16,
    COUNT_WIDTH * (node.count?.length ?? 0) + 16,
  );
}

/** From the foot of one node to the head of another. An edge that skips ranks follows the layout's way past them. */
function curve(from: Point, to: Point, route: Point[]): string {
  const points = [
    { x: from.x, y: from.y + NODE_HEIGHT / 2 },
    ...route.slice(2, -2),
    { x: to.x, y: to.y - NODE_HEIGHT / 2 },
  ];
  const bends = points.slice(1).map(({ x, y }, index) => {
    const previous = points[index];
    const reach = (y - previous.y) / 3;
    return `C${previous.x} ${previous.y + reach} ${x} ${y - reach} ${x} ${y}`;
  });
  return `M${points[0].x} ${points[0].y}${bends.join('')}`;
}

export function layOut(nodes: PictureNode[]): Layout {
  const graph = new graphlib.Graph();
  graph.setGraph({ nodesep: 14, ranksep: 24, edgesep: 6, marginx: 24, marginy: 20 });
  nodes.forEach((node, index) => graph.setNode(`${index}`, { width: widthOf(node), height: NODE_HEIGHT }));
  nodes.forEach(({ children }, index) => children.forEach((child) => graph.setEdge(`${index}`, `${child}`, {})));
  layout(graph);
  const boxes = nodes.map(({ node, kind }, index) => {
    const { x, y, width } = graph.node(`${index}`);
    // A literal is drawn once for each gate that has it.
    const parent = kind === 'literal' ? nodes.find(({ children }) => children.includes(index))?.node : '';
    return { x, y, width, key: `${node} ${parent}` };
  });
  const edges = graph.edges().map((edge) => ({
    parent: Number(edge.v),
    path: curve(graph.node(edge.v), graph.node(edge.w), graph.edge(edge).points),
  }));
  const { width = 0, height = 0 } = graph.graph();
  return { boxes, edges, width, height };
}
