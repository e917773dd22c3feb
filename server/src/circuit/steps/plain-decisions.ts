// The form that dsharp and D4 write, and that their readers rely on: each OR has two branches, and each branch is a
// literal or an AND of its own that begins with that literal.
import { CircuitBuilder } from '../builder.kernel';
import { AND, type Circuit, OR, TRUE } from '../circuit.kernel';
import { identity } from '../substitute.kernel';

/** For each literal that a branch asserts: the nested ANDs that lead to it, as each one's parent. */
class Asserted {
  private readonly parents = new Map<number, number>();
  private readonly pending: number[];
  private next = 0;

  constructor(
    private readonly circuit: Circuit,
    private readonly branch: number,
  ) {
    this.pending = [branch];
    this.parents.set(branch, TRUE);
  }

  has(literal: number): boolean {
    return this.parents.has(literal);
  }

  /** One more node, breadth first, since a decision's literal lies near the top. */
  advance(): number | undefined {
    const node = this.pending[this.next];
    if (node === undefined) return undefined;
    this.next++;
    for (const child of this.circuit.isAnd(node) ? this.circuit.children(node) : []) {
      this.parents.set(child, node);
      this.pending.push(child);
    }
    return node;
  }

  /** The branch's other factors. */
  beside(literal: number): number[] {
    const factors: number[] = [];
    for (let node = literal; node !== this.branch; node = this.parents.get(node)!)
      for (const child of this.circuit.children(this.parents.get(node)!)) if (child !== node) factors.push(child);
    return factors;
  }
}

/** The first branch's literal whose negation the second asserts. */
function decidedLiteral(circuit: Circuit, [first, second]: Asserted[]): number | undefined {
  for (;;) {
    const [one, other] = [first.advance(), second.advance()];
    if (one === undefined && other === undefined) return undefined;
    if (one && circuit.isLiteral(one) && second.has(one ^ 1)) return one;
    if (other && circuit.isLiteral(other) && first.has(other ^ 1)) return other ^ 1;
  }
}

/** Nothing if an OR is no decision between two branches. Decomposability and smoothness stay. */
export function asPlainDecisions(circuit: Circuit): Circuit | undefined {
  const builder = new CircuitBuilder(
    circuit.variableCount,
    circuit.nodeCount - circuit.firstGate,
    circuit.edges.length,
  );
  const copies = identity(circuit);
  const allOf = (factors: number[]): number =>
    builder.gate(
      AND,
      factors.map((factor) => copies[factor]),
    );
  for (let node = circuit.firstGate; node < circuit.nodeCount; node++) {
    const children = Array.from(circuit.children(node));
    if (circuit.isAnd(node)) {
      copies[node] = allOf(children);
      continue;
    }
    const branches = children.map((child) => new Asserted(circuit, child));
    const literal = children.length === 2 ? decidedLiteral(circuit, branches) : undefined;
    if (literal === undefined) return undefined;
    const [first, second] = branches.map((branch, side) => allOf([literal ^ side, ...branch.beside(literal ^ side)]));
    copies[node] = builder.pair(OR, first, second);
  }
  return builder.finish(copies[circuit.root]);
}
