// ¬(x ∧ A ∨ ¬x ∧ B) is x ∧ ¬A ∨ ¬x ∧ ¬B, and ¬(A ∧ B) is ¬A ∨ A ∧ ¬B. Both are deterministic and decomposable again, so
// a circuit of decisions is negated in one pass.
import { IntList } from '../../base/int-list.kernel';
import { CircuitBuilder } from '../../circuit/builder.kernel';
import { AND, type Circuit, FALSE, OR, TRUE } from '../../circuit/circuit.kernel';

const UNKNOWN = -1;

class Negating {
  private readonly builder: CircuitBuilder;
  /** For each node: its copy, its negation once that is needed, and its height. */
  private readonly copies: Int32Array;
  private readonly negations: Int32Array;
  private readonly heights: Int32Array;
  private readonly factors = new IntList();

  constructor(
    private readonly circuit: Circuit,
    given: number[],
  ) {
    const { variableCount, nodeCount, firstGate, edges } = circuit;
    this.builder = new CircuitBuilder(variableCount, 3 * nodeCount, 3 * edges.length);
    this.copies = new Int32Array(nodeCount);
    this.negations = new Int32Array(nodeCount).fill(UNKNOWN);
    this.heights = new Int32Array(nodeCount);
    for (let node = 0; node < firstGate; node++) [this.copies[node], this.negations[node]] = [node, node ^ 1];
    for (const literal of given) [this.copies[literal], this.negations[literal]] = [TRUE, FALSE];
  }

  run(given: number[]): Circuit {
    const { circuit, builder, copies, negations, heights, factors } = this;
    const { kinds, starts, edges, firstGate, nodeCount, root } = circuit;
    const isNegated = this.negatedNodes();
    for (let node = firstGate; node < nodeCount; node++) {
      builder.open(kinds[node] === AND ? AND : OR);
      builder.addCopies(edges, starts[node], starts[node + 1], copies);
      copies[node] = builder.close();
      for (let edge = starts[node]; edge < starts[node + 1]; edge++)
        heights[node] = Math.max(heights[node], heights[edges[edge]] + 1);
      if (!isNegated[node]) continue;
      if (kinds[node] === OR) negations[node] = this.negatedDecision(node);
      else {
        factors.length = 0;
        for (let edge = starts[node]; edge < starts[node + 1]; edge++) factors.push(edges[edge]);
        negations[node] = this.negatedFactors();
      }
    }
    return builder.finish(builder.gate(AND, [...given, negations[root]]));
  }

  /** A branch is negated only without its literal. */
  private negatedNodes(): Uint8Array {
    const { kinds, starts, edges, firstGate, nodeCount, root } = this.circuit;
    const isNegated = new Uint8Array(nodeCount);
    isNegated[root] = 1;
    for (let node = nodeCount - 1; node >= firstGate; node--) {
      for (let edge = starts[node]; edge < starts[node + 1] && isNegated[node]; edge++) {
        if (kinds[node] === AND) isNegated[edges[edge]] = 1;
        else {
          this.takeApart(edges[edge]);
          for (let at = 0; at < this.factors.length; at++) isNegated[this.factors.data[at]] = 1;
        }
      }
    }
    return isNegated;
  }

  /** Gives a branch's leftmost literal, and leaves the rest of it in `factors`. */
  private takeApart(branch: number): number {
    const { circuit, factors } = this;
    const { starts, edges } = circuit;
    factors.length = 0;
    for (; circuit.isAnd(branch); branch = edges[starts[branch]])
      for (let edge = starts[branch] + 1; edge < starts[branch + 1]; edge++) factors.push(edges[edge]);
    return branch;
  }

  private negatedDecision(node: number): number {
    const { builder, circuit } = this;
    const start = circuit.starts[node];
    const literal = this.takeApart(circuit.edges[start]);
    const first = builder.pair(AND, literal, this.negatedFactors());
    const other = this.takeApart(circuit.edges[start + 1]);
    if (circuit.starts[node + 1] !== start + 2 || !circuit.isLiteral(literal) || other !== (literal ^ 1))
      throw new Error('only decisions can be negated');
    return builder.pair(OR, first, builder.pair(AND, other, this.negatedFactors()));
  }

  /** The last of the chain is needed only as its negation, so that is the highest. */
  private negatedFactors(): number {
    const { builder, copies, negations, heights } = this;
    const { data, length } = this.factors;
    if (length > 1) data.subarray(0, length).sort((a, b) => heights[b] - heights[a] || b - a);
    let chain = length > 0 ? negations[data[0]] : FALSE;
    for (let at = 1; at < length; at++)
      chain = builder.pair(OR, negations[data[at]], builder.pair(AND, copies[data[at]], chain));
    return chain;
  }
}

/**
 * The assignments that have the `given` literals and are no models of the circuit, which must imply those. Each OR must
 * have two branches whose leftmost literals are opposite.
 */
export function negate(circuit: Circuit, given: number[]): Circuit {
  return new Negating(circuit, given).run(given);
}
