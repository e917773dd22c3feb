import { type Circuit, FALSE, literalOf, TRUE } from '../../circuit/circuit';
import type { Formula } from '../../formula/formula';
import { literalLabel } from '../wording';
import type { PictureNode } from './view';

/** A picture with more nodes than this is too fine to read. */
const MOST_IN_WHOLE = 110;
const MOST_IN_PART = 36;
const MOST_CHILDREN_IN_PART = 5;

export interface Subject {
  circuit: Circuit;
  formula: Formula | undefined;
  /** Nodes to draw as if they had been made true: left out, with the gates that this leaves with one child. */
  isTrue?: Uint8Array;
  markOf(node: number): PictureNode['mark'];
  lineOf(node: number): number | undefined;
  onDrawn?(node: number, drawn: PictureNode): void;
}

/** Draws gates once and literals once for each use, which keeps edges short. */
class Sketch {
  readonly nodes: PictureNode[] = [];
  private readonly indices = new Map<number, number>();
  /** Gates that are drawn without their children so far. */
  readonly frontier: number[] = [];

  constructor(private readonly subject: Subject) {}

  add(written: number, parent?: PictureNode): number {
    const { circuit, formula, markOf, lineOf } = this.subject;
    const node = this.resolve(written);
    const known = this.indices.get(node);
    if (known !== undefined) return known;
    const drawn = { children: [], hidden: 0, mark: markOf(node), line: lineOf(node) ?? parent?.line };
    if (circuit.isGate(node)) {
      const [kind, label] = circuit.isAnd(node) ? (['and', '∧'] as const) : (['or', '∨'] as const);
      this.indices.set(node, this.nodes.length);
      this.frontier.push(node);
      this.nodes.push({ ...drawn, kind, label, hidden: this.children(node).length });
    } else if (circuit.isLiteral(node)) {
      const mark = drawn.mark ?? (parent?.mark && 'inside');
      this.nodes.push({ ...drawn, kind: 'literal', label: literalLabel(formula, literalOf(node)), mark });
    } else this.nodes.push({ ...drawn, kind: 'constant', label: node === FALSE ? 'false' : 'true' });
    this.subject.onDrawn?.(node, this.nodes.at(-1)!);
    return this.nodes.length - 1;
  }

  /** Adds up to `most` children of the gate at `position` in the frontier, those of the highest rank first. */
  expand(position: number, most: number, rank: (node: number) => number = () => 0): void {
    const [gate] = this.frontier.splice(position, 1);
    const parent = this.nodes[this.indices.get(gate)!];
    const chosen = this.children(gate)
      .sort((a, b) => rank(b) - rank(a))
      .slice(0, most);
    parent.children = chosen.map((child) => this.add(child, parent));
    parent.hidden -= chosen.length;
  }

  private children(node: number): number[] {
    const { circuit, isTrue } = this.subject;
    return [...circuit.children(node)].filter((child) => !isTrue?.[child]);
  }

  private resolve(node: number): number {
    if (this.subject.isTrue?.[node]) return TRUE;
    for (let only; this.subject.circuit.isGate(node) && (only = this.children(node)).length === 1;) node = only[0];
    return node;
  }
}

/** Undefined if the circuit is too large for one picture. */
export function drawWhole(subject: Subject): PictureNode[] | undefined {
  const sketch = new Sketch(subject);
  sketch.add(subject.circuit.root);
  while (sketch.frontier.length > 0 && sketch.nodes.length <= MOST_IN_WHOLE) sketch.expand(0, MOST_IN_WHOLE);
  return sketch.nodes.length <= MOST_IN_WHOLE ? sketch.nodes : undefined;
}

/** The circuit below the first node of `path`, with the path itself and then what lies in artifacts drawn first. */
export function drawPart(subject: Subject, path: number[]): PictureNode[] {
  const rank = (node: number): number =>
    (path.includes(node) ? 4 : 0) + (subject.markOf(node) ? 1 : 0) + (subject.circuit.isGate(node) ? 2 : 0);
  const sketch = new Sketch(subject);
  sketch.add(path[0]);
  while (sketch.frontier.length > 0 && sketch.nodes.length < MOST_IN_PART) {
    const ranks = sketch.frontier.map(rank);
    sketch.expand(ranks.indexOf(Math.max(...ranks)), MOST_CHILDREN_IN_PART, rank);
  }
  return sketch.nodes;
}
