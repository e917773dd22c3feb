import { graphlib, layout } from '@dagrejs/dagre';
import type { Picture, PictureNode } from '../../../server/src/language/report/view';
import { send, svg } from './dom';

const NODE_HEIGHT = 28;
const CHARACTER_WIDTH = 7.6;
const LONGEST_LABEL = 18;
const MARKS = { tseitin: 'Tseitin literal', artifact: 'artifact', inside: 'inside an artifact' };

interface Point {
  x: number;
  y: number;
}

export interface Graph {
  element: SVGGElement;
  width: number;
  height: number;
}

function shortLabel({ label }: PictureNode): string {
  const characters = [...label];
  return characters.length > LONGEST_LABEL ? `${characters.slice(0, LONGEST_LABEL - 1).join('')}…` : label;
}

function widthOf(node: PictureNode): number {
  return Math.max(NODE_HEIGHT, CHARACTER_WIDTH * shortLabel(node).length + 14);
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

function drawNode(node: PictureNode, { x, y }: Point, hasLines: boolean): SVGGElement {
  const { kind, mark, line, hidden } = node;
  const width = widthOf(node);
  const description = [
    kind === 'and' || kind === 'or' ? kind.toUpperCase() : node.label,
    mark && MARKS[mark],
    hidden > 0 && `${hidden} children not drawn`,
    line && `line ${line}`,
  ].filter(Boolean);
  const rx = kind === 'and' || kind === 'or' ? NODE_HEIGHT / 2 : 4;
  const element = svg(
    'g',
    { class: `node ${kind} ${mark ?? ''}`, transform: `translate(${x} ${y})`, tabindex: -1 },
    svg('title', {}, description.join(', ')),
    svg('rect', { x: -width / 2, y: -NODE_HEIGHT / 2, width, height: NODE_HEIGHT, rx }),
    svg('text', {}, shortLabel(node)),
    hidden > 0 && svg('text', { class: 'hidden-children', x: width / 2 + 6, y: NODE_HEIGHT / 2 + 5 }, `+${hidden}`),
  );
  if (line && hasLines) {
    element.setAttribute('role', 'link');
    element.addEventListener('click', () => send({ type: 'reveal', line }));
    element.addEventListener('keydown', ({ key }) => key === 'Enter' && send({ type: 'reveal', line }));
  }
  return element;
}

export function drawGraph({ nodes }: Picture, hasLines: boolean): Graph {
  const graph = new graphlib.Graph();
  graph.setGraph({ nodesep: 14, ranksep: 30, edgesep: 6, marginx: 24, marginy: 20 });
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
  const shapes = nodes.map((node, index) => drawNode(node, graph.node(`${index}`), hasLines));
  const { width = 0, height = 0 } = graph.graph();
  return { element: svg('g', {}, ...edges, ...shapes), width, height };
}

const EXPORTED_STYLES = [
  ...['fill', 'stroke', 'stroke-width', 'stroke-dasharray'],
  ...['font-family', 'font-size', 'font-weight', 'text-anchor', 'dominant-baseline'],
];

/** A file that needs no style sheet: the theme's colours are written into it. */
export function exportGraph({ element, width, height }: Graph, title: string, background: string): string {
  const copy = element.cloneNode(true) as SVGGElement;
  copy.removeAttribute('transform');
  const copies = copy.querySelectorAll('rect, text, path');
  element.querySelectorAll('rect, text, path').forEach((original, index) => {
    const style = getComputedStyle(original);
    for (const name of EXPORTED_STYLES) copies[index].setAttribute(name, style.getPropertyValue(name));
  });
  const backdrop = svg('rect', { width, height, fill: background });
  const file = svg(
    'svg',
    { viewBox: `0 0 ${width} ${height}`, width, height },
    svg('title', {}, title),
    backdrop,
    copy,
  );
  return `${new XMLSerializer().serializeToString(file)}\n`;
}
