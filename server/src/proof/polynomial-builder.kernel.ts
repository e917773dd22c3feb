import { IntList } from '../base/int-list.kernel';
import type { Real } from '../base/real';
import { AND, FALSE, OR, TRUE } from '../circuit/circuit.kernel';

/** Laid out as a `Circuit` is. */
export interface Polynomial {
  firstGate: number;
  nodeCount: number;
  kinds: Uint8Array;
  starts: Int32Array;
  edges: Int32Array;
  root: number;
}

/** Only `FALSE` is the polynomial 0. Unlike in a circuit, 1 + 1 is not 1. */
export class PolynomialBuilder {
  private readonly firstGate: number;
  private readonly kinds = new IntList();
  private readonly starts = new IntList();
  private readonly edges = new IntList();
  private readonly two = new Int32Array(2);

  constructor(variableCount: number) {
    this.firstGate = 2 * variableCount + 2;
    this.kinds.extend(this.firstGate);
    this.starts.extend(this.firstGate + 1);
  }

  get bytes(): Real {
    return this.edges.data.byteLength + 3 * this.starts.data.byteLength;
  }

  productOf(factors: Int32Array, start: number, end: number): number {
    for (let at = start; at < end; at++) if (factors[at] === FALSE) return FALSE;
    return this.gate(AND, factors, start, end);
  }

  product(first: number, second: number): number {
    this.two[0] = first;
    this.two[1] = second;
    return this.productOf(this.two, 0, 2);
  }

  sum(first: number, second: number): number {
    this.two[0] = first;
    this.two[1] = second;
    return this.gate(OR, this.two, 0, 2);
  }

  finish(root: number): Polynomial {
    const { firstGate, starts, edges } = this;
    const kinds = new Uint8Array(this.kinds.length);
    for (let node = firstGate; node < kinds.length; node++) kinds[node] = this.kinds.data[node];
    return { firstGate, nodeCount: kinds.length, kinds, starts: starts.view(), edges: edges.view(), root };
  }

  private gate(kind: number, children: Int32Array, start: number, end: number): number {
    const { edges } = this;
    const [first, neutral] = [edges.length, kind === AND ? TRUE : FALSE];
    for (let at = start; at < end; at++) if (children[at] !== neutral) edges.push(children[at]);
    if (edges.length - first < 2) return edges.length === first ? neutral : edges.pop();
    this.starts.push(edges.length);
    this.kinds.push(kind);
    return this.kinds.length - 1;
  }
}
