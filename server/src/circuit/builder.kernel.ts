import { grown, prefix } from '../base/arrays';
import { literalNode } from '../base/literals.kernel';
import { AND, Circuit, FALSE, flagBelow, type GateKind, TRUE } from './circuit.kernel';

/** Makes a `Circuit` one gate at a time, folding constants and one-child gates. It shares nothing by itself. */
export class CircuitBuilder {
  readonly firstGate: number;
  nodeCount: number;
  edgeCount = 0;
  kinds: Uint8Array;
  starts: Int32Array;
  edges: Int32Array;
  /** If `finish` dropped gates: each node's place in the circuit, or -1. */
  private finalNodes: Int32Array = new Int32Array(0);
  private openKind: GateKind = AND;
  private absorbed = false;

  constructor(
    readonly variableCount: number,
    expectedGates = 64,
    expectedEdges = 256,
  ) {
    this.firstGate = this.nodeCount = 2 * variableCount + 2;
    this.kinds = new Uint8Array(this.firstGate + expectedGates + 1);
    this.starts = new Int32Array(this.firstGate + expectedGates + 1);
    this.edges = new Int32Array(expectedEdges);
  }

  /** Starts a gate: `add` its children, then `close` it. One gate is open at a time. */
  open(kind: GateKind): void {
    this.openKind = kind;
    this.absorbed = false;
  }

  add(child: number): void {
    if (child <= TRUE) {
      if (child === (this.openKind === AND ? FALSE : TRUE)) this.absorbed = true;
      return;
    }
    this.reserve(1);
    this.edges[this.edgeCount++] = child;
  }

  /** The node that the open gate amounts to. */
  close(): number {
    const start = this.starts[this.nodeCount];
    const childCount = this.edgeCount - start;
    if (this.absorbed || childCount < 2) {
      this.edgeCount = start;
      if (this.absorbed) return this.openKind === AND ? FALSE : TRUE;
      if (childCount === 1) return this.edges[start];
      return this.openKind === AND ? TRUE : FALSE;
    }
    if (this.nodeCount + 1 === this.starts.length) {
      this.kinds = grown(this.kinds, this.nodeCount + 16);
      this.starts = grown(this.starts, this.nodeCount + 16);
    }
    this.kinds[this.nodeCount] = this.openKind;
    this.starts[this.nodeCount + 1] = this.edgeCount;
    return this.nodeCount++;
  }

  gate(kind: GateKind, children: ArrayLike<number>): number {
    return this.gateOf(kind, children as Int32Array, 0, children.length);
  }

  gateOf(kind: GateKind, children: Int32Array, start: number, end: number): number {
    this.open(kind);
    for (let at = start; at < end; at++) this.add(children[at]);
    return this.close();
  }

  pair(kind: GateKind, first: number, second: number): number {
    this.open(kind);
    this.add(first);
    this.add(second);
    return this.close();
  }

  /** Adds `copies[child]` for each child in `edges[start .. end)`. */
  addCopies(edges: Int32Array, start: number, end: number, copies: Int32Array): void {
    this.reserve(end - start);
    const own = this.edges;
    const absorbing = this.openKind === AND ? FALSE : TRUE;
    let { edgeCount } = this;
    for (let edge = start; edge < end; edge++) {
      const child = copies[edges[edge]];
      if (child === absorbing) this.absorbed = true;
      // Constants come at random, so they are overwritten and not branched around.
      own[edgeCount] = child;
      edgeCount += (TRUE - child) >>> 31;
    }
    this.edgeCount = edgeCount;
  }

  /** Adds the written literals `literals[start .. end)` to the open gate. */
  addLiterals(literals: Int32Array, start: number, end: number): void {
    this.reserve(end - start);
    const { edges } = this;
    let { edgeCount } = this;
    for (let at = start; at < end; at++) edges[edgeCount++] = literalNode(literals[at]);
    this.edgeCount = edgeCount;
  }

  /** Drops the gates that `root` does not reach, in place: the builder takes no more gates afterwards. */
  finish(root: number): Circuit {
    const reached = new Uint8Array(this.nodeCount);
    reached[root] = 1;
    flagBelow(this.starts, this.edges, this.firstGate, reached);
    const nodeCount = reached.includes(0, this.firstGate) ? this.keepOnly(reached) : this.nodeCount;
    return new Circuit(
      this.variableCount,
      prefix(this.kinds, nodeCount),
      prefix(this.starts, nodeCount + 1),
      prefix(this.edges, this.starts[nodeCount]),
      this.finalNode(root),
    );
  }

  /** After `finish`: what became of a node that `close` returned, or -1 if it was dropped. */
  finalNode(node: number): number {
    return node < this.firstGate || this.finalNodes.length === 0 ? node : this.finalNodes[node];
  }

  /** Gives the number of nodes that are left. */
  private keepOnly(reached: Uint8Array): number {
    const { kinds, starts, edges, firstGate, nodeCount } = this;
    const finalNodes = (this.finalNodes = new Int32Array(nodeCount));
    for (let node = 0; node < firstGate; node++) finalNodes[node] = node;
    let nextNode = firstGate;
    let nextEdge = 0;
    for (let node = firstGate, start = 0; node < nodeCount; node++) {
      const end = starts[node + 1];
      if (reached[node]) {
        for (let edge = start; edge < end; edge++) edges[nextEdge++] = finalNodes[edges[edge]];
        kinds[nextNode] = kinds[node];
        finalNodes[node] = nextNode++;
        starts[nextNode] = nextEdge;
      } else finalNodes[node] = -1;
      start = end;
    }
    return nextNode;
  }

  private reserve(edges: number): void {
    if (this.edgeCount + edges > this.edges.length) this.edges = grown(this.edges, this.edgeCount + edges);
  }
}
