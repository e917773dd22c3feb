import { grown } from '../base/int-list';
import { AND, Circuit, FALSE, type GateKind, TRUE } from './circuit';

/** Makes a `Circuit` one gate at a time, folding constants and one-child gates. It shares nothing by itself. */
export class CircuitBuilder {
  readonly firstGate: number;
  nodeCount: number;
  edgeCount = 0;
  kinds: Uint8Array;
  starts: Int32Array;
  edges: Int32Array;
  /** After `finish`: each gate's node in the circuit, or -1 where it was unreachable. */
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
    if (this.edgeCount === this.edges.length) this.edges = grown(this.edges, this.edgeCount + 16);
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
    this.open(kind);
    for (let index = 0; index < children.length; index++) this.add(children[index]);
    return this.close();
  }

  /** Takes back the gate that was made last. */
  dropLastGate(): void {
    this.edgeCount = this.starts[--this.nodeCount];
  }

  /** Drops the gates that `root` does not reach, in place: the builder takes no more gates afterwards. */
  finish(root: number): Circuit {
    const { kinds, starts, edges, firstGate, nodeCount } = this;
    const finalNodes = (this.finalNodes = new Int32Array(nodeCount));
    finalNodes[root] = 1;
    for (let node = root; node >= firstGate; node--) {
      if (finalNodes[node] === 0) continue;
      for (let edge = starts[node]; edge < starts[node + 1]; edge++) finalNodes[edges[edge]] = 1;
    }
    let nextNode = firstGate;
    let nextEdge = 0;
    for (let node = firstGate, start = 0; node < nodeCount; node++) {
      const end = starts[node + 1];
      if (finalNodes[node] === 0) finalNodes[node] = -1;
      else {
        for (let edge = start; edge < end; edge++) {
          const child = edges[edge];
          edges[nextEdge++] = child < firstGate ? child : finalNodes[child];
        }
        kinds[nextNode] = kinds[node];
        finalNodes[node] = nextNode++;
        starts[nextNode] = nextEdge;
      }
      start = end;
    }
    return new Circuit(
      this.variableCount,
      kinds.subarray(0, nextNode),
      starts.subarray(0, nextNode + 1),
      edges.subarray(0, nextEdge),
      this.finalNode(root),
    );
  }

  /** After `finish`: what became of a node that `close` returned, or -1 if it was dropped. */
  finalNode(node: number): number {
    return node < this.firstGate ? node : this.finalNodes[node];
  }
}
