import { graphlib, layout } from '@dagrejs/dagre';
import type { Picture, PictureNode } from '../../../server/src/language/report/view';
import { svg } from './dom';

const NODE_HEIGHT = 34;
const CHARACTER_WIDTH = 7.6;
const COUNT_WIDTH = 6.2;
const LONGEST_LABEL = 18;
const MARKS = { tseitin: 'Tseitin literal', artifact: 'artifact', inside: 'inside an artifact' };

interface Point {
  x: number;
  y: number;
}

export interface Graph {
  element: SVGGElement;
  /** One for each node of the picture. */
  shapes: SVGGElement[];
  width: number;
  height: number;
  /** Where the topmost node stands. */
  topX: number;
}

function shortLabel({ label }: PictureNode): string {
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

function drawNode(node: PictureNode, { x, y }: Point, lineNow: number | undefined, activate: () => void): SVGGElement {
  const { kind, mark, hidden, count } = node;
  const width = widthOf(node);
  const isGate = kind === 'and' || kind === 'or';
  const description = [
    !isGate ? node.label : node.label.endsWith('?') ? `OR, deciding on ${node.label.slice(0, -1)}` : kind.toUpperCase(),
    count && `${count} model${count === '1' ? '' : 's'}`,
    mark && MARKS[mark],
    hidden > 0 && `${hidden} more to draw`,
    lineNow && `line ${lineNow}`,
  ].filter(Boolean);
  const element = svg(
    'g',
    { class: `node ${kind} ${mark ?? ''}`, transform: `translate(${x} ${y})`, tabindex: -1 },
    svg('title', {}, description.join(', ')),
    svg('rect', { x: -width / 2, y: -NODE_HEIGHT / 2, width, height: NODE_HEIGHT, rx: isGate ? NODE_HEIGHT / 2 : 4 }),
    svg('text', { y: count ? -7 : 0 }, shortLabel(node)),
    count && svg('text', { class: 'count', y: 8 }, count),
    hidden > 0 && svg('text', { class: 'hidden-children', x: width / 2 + 4, y: NODE_HEIGHT / 2 + 6 }, `+${hidden}`),
  );
  if (hidden > 0) element.setAttribute('aria-expanded', 'false');
  if (hidden > 0 || lineNow) {
    element.setAttribute('role', hidden > 0 ? 'button' : 'link');
    element.addEventListener('click', activate);
    element.addEventListener('keydown', ({ key }) => key === 'Enter' && activate());
  }
  return element;
}

export function drawGraph(
  { nodes }: Picture,
  lineOf: (node: PictureNode) => number | undefined,
  activate: (index: number) => void,
): Graph {
  const graph = new graphlib.Graph();
  graph.setGraph({ nodesep: 14, ranksep: 24, edgesep: 6, marginx: 24, marginy: 20 });
  nodes.forEach((node, index) => graph.setNode(`${index}`, { width: widthOf(node), height: NODE_HEIGHT }));
  nodes.forEach(({ children }, index) => children.forEach((child) => graph.setEdge(`${index}`, `${child}`, {})));
  layout(graph);
  const edges = graph.edges().map((edge) => {
    const { mark } = nodes[Number(edge.v)];
    return svg('path', {
      class: `edge ${mark ? 'inside' : ''}`,
      d: curve(graph.node(edge.v), graph.node(edge.w), graph.edge(edge).points),
    });
  });
  const shapes = nodes.map((node, index) =>
    drawNode(node, graph.node(`${index}`), lineOf(node), () => activate(index)),
  );
  const { width = 0, height = 0 } = graph.graph();
  return { element: svg('g', {}, ...edges, ...shapes), shapes, width, height, topX: graph.node('0').x };
}
