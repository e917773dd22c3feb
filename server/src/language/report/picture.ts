import { literalOf } from '../../base/literals.kernel';
import { type Circuit, FALSE, TRUE } from '../../circuit/circuit.kernel';
import type { Formula } from '../../formula/formula';
import { literalLabel, variableLabel } from '../wording';
import type { PictureNode } from './view';

/** A picture with more nodes than this is too fine to read. */
const MOST_IN_WHOLE = 60;
const MOST_IN_PART = 16;
const FIRST_CHILDREN = 3;
const MORE_CHILDREN = 6;
const MOST_TRIED_LITERALS = 100;

/** A circuit as it is to be drawn. */
export interface Stage {
  circuit: Circuit;
  formula: Formula | undefined;
  /** Nodes to draw as if they had been made true: left out, with the gates that this leaves with one child. */
  isTrue?: Uint8Array;
  markOf(node: number): PictureNode['mark'];
}

/** Draws gates once and literals once for each use, which keeps edges short. */
class Sketch {
  constructor(
    private readonly stage: Stage,
    readonly nodes: PictureNode[] = [],
    /** Nodes that are drawn before their siblings. */
    private readonly path: number[] = [],
  ) {}

  add(written: number, parent?: PictureNode): number {
    const { circuit, formula, markOf } = this.stage;
    const node = this.resolve(written);
    const drawn = { node, children: [], hidden: 0, mark: markOf(node) };
    if (circuit.isGate(node)) {
      const known = this.nodes.findIndex((other) => other.node === node);
      if (known >= 0) return known;
      const decision = this.decisionOf(node);
      const label = circuit.isAnd(node) ? '∧' : decision ? `${variableLabel(formula, decision)}?` : '∨';
      this.nodes.push({
        ...drawn,
        kind: circuit.isAnd(node) ? 'and' : 'or',
        label,
        hidden: this.children(node).length,
      });
    } else if (circuit.isLiteral(node)) {
      const mark = drawn.mark ?? (parent?.mark && 'inside');
      this.nodes.push({ ...drawn, kind: 'literal', label: literalLabel(formula, literalOf(node)), mark });
    } else this.nodes.push({ ...drawn, kind: 'constant', label: node === FALSE ? 'false' : 'true' });
    return this.nodes.length - 1;
  }

  /** Adds up to `most` children to a drawn gate: the path, the literal that was decided, gates, and the rest. */
  expand(index: number, most: number): void {
    const parent = this.nodes[index];
    const decided = this.nodes
      .filter(({ children }) => children.includes(index))
      .map(({ node }) => this.decisionOf(node));
    const rank = (child: number): number =>
      this.rank(child) + (this.stage.circuit.isLiteral(child) && decided.includes(child >> 1) ? 4 : 0);
    const drawn = new Set(parent.children.map((child) => this.nodes[child].node));
    const rest = this.children(parent.node).filter((child) => !drawn.has(this.resolve(child)));
    const chosen = rest.sort((a, b) => rank(b) - rank(a)).slice(0, rest.length === most + 1 ? undefined : most);
    parent.children.push(...chosen.map((child) => this.add(child, parent)));
    parent.hidden = rest.length - chosen.length;
  }

  /** Opens gates that show no child yet, the most telling first, until there are so many nodes. */
  grow(mostNodes: number, mostChildren: number): void {
    while (this.nodes.length <= mostNodes) {
      const ranks = this.nodes.map(({ node, hidden, children }) =>
        hidden > 0 && children.length === 0 ? this.rank(node) : -1,
      );
      if (Math.max(...ranks) < 0) return;
      this.expand(ranks.indexOf(Math.max(...ranks)), mostChildren);
    }
  }

  private rank(node: number): number {
    return (
      (this.path.includes(node) ? 8 : 0) + (this.stage.circuit.isGate(node) ? 2 : 0) + (this.stage.markOf(node) ? 1 : 0)
    );
  }

  /** A variable whose two literals divide an OR's children among them, or 0. */
  private decisionOf(node: number): number {
    const { circuit, isTrue } = this.stage;
    if (circuit.isAnd(node)) return 0;
    const branches = Array.from(circuit.children(node), (child) =>
      circuit.isAnd(child) ? circuit.children(child) : Int32Array.of(child),
    );
    const divides = (literal: number): boolean =>
      branches.some((factors) => factors.includes(literal ^ 1)) &&
      branches.every((factors) => factors.includes(literal) || factors.includes(literal ^ 1));
    const tried = branches[0].subarray(0, MOST_TRIED_LITERALS);
    return (tried.find((factor) => circuit.isLiteral(factor) && !isTrue?.[factor] && divides(factor)) ?? 0) >> 1;
  }

  private children(node: number): number[] {
    const { circuit, isTrue } = this.stage;
    return [...circuit.children(node)].filter((child) => !isTrue?.[child]);
  }

  private resolve(node: number): number {
    if (this.stage.isTrue?.[node]) return TRUE;
    for (let only; this.stage.circuit.isGate(node) && (only = this.children(node)).length === 1;) node = only[0];
    return node;
  }
}

/** Undefined if the circuit is too large for one picture. */
export function drawWhole(stage: Stage): PictureNode[] | undefined {
  const sketch = new Sketch(stage);
  sketch.add(stage.circuit.root);
  sketch.grow(MOST_IN_WHOLE, MOST_IN_WHOLE);
  return sketch.nodes.length <= MOST_IN_WHOLE ? sketch.nodes : undefined;
}

/** The circuit below the first node of `path`, with the path itself and then what lies in artifacts drawn first. */
export function drawPart(stage: Stage, path: number[]): PictureNode[] {
  const sketch = new Sketch(stage, [], path);
  sketch.add(path[0]);
  sketch.grow(MOST_IN_PART, FIRST_CHILDREN);
  return sketch.nodes;
}

/** Draws more children of one node, in place. */
export function drawMore(stage: Stage, nodes: PictureNode[], index: number): PictureNode[] {
  new Sketch(stage, nodes).expand(index, MORE_CHILDREN);
  return nodes;
}
