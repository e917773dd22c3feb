export const FALSE = 0;
export const TRUE = 1;

export const AND = 0;
export const OR = 1;
export type GateKind = typeof AND | typeof OR;

/** A circuit as plain data, for crossing into a thread or the kernel. */
export interface Gates {
  variableCount: number;
  kinds: Uint8Array;
  starts: Int32Array;
  edges: Int32Array;
  root: number;
}

export function gatesOf({ variableCount, kinds, starts, edges, root }: Circuit): Gates {
  return { variableCount, kinds, starts, edges, root };
}

export function circuitOf({ variableCount, kinds, starts, edges, root }: Gates): Circuit {
  return new Circuit(variableCount, kinds, starts, edges, root);
}

/**
 * An NNF circuit in flat arrays. Node 0 is false and node 1 true, 2v is the literal v and 2v + 1 its negation.
 * Gates follow from `firstGate`, children before parents: gate n has the kind `kinds[n]` and the children
 * `edges[starts[n] .. starts[n + 1])`. Every gate is reachable from the root and has two or more children,
 * none of them a constant.
 */
export class Circuit {
  readonly firstGate: number;
  readonly nodeCount: number;

  constructor(
    readonly variableCount: number,
    readonly kinds: Uint8Array,
    readonly starts: Int32Array,
    readonly edges: Int32Array,
    readonly root: number,
  ) {
    this.firstGate = 2 * variableCount + 2;
    this.nodeCount = kinds.length;
  }

  /** Binary operations: a gate with k children counts k - 1. */
  get size(): number {
    return this.edges.length - (this.nodeCount - this.firstGate);
  }

  /** About how many numbers a pass reads. */
  get entries(): number {
    return this.edges.length + this.firstGate;
  }

  isGate(node: number): boolean {
    return node >= this.firstGate;
  }

  isLiteral(node: number): boolean {
    return node > TRUE && node < this.firstGate;
  }

  isAnd(node: number): boolean {
    return node >= this.firstGate && this.kinds[node] === AND;
  }

  /** Allocates a view, so hot loops read `starts` and `edges` instead. */
  children(node: number): Int32Array {
    return this.edges.subarray(this.starts[node], this.starts[node + 1]);
  }

  /** For each node, the number of edges into it. */
  parentCounts(): Int32Array {
    const { edges } = this;
    const counts = new Int32Array(this.nodeCount);
    for (let edge = 0; edge < edges.length; edge++) counts[edges[edge]]++;
    return counts;
  }

  /** 1 for each variable that has a literal in the circuit. */
  mentionedVariables(): Uint8Array {
    const { edges, firstGate } = this;
    const mentioned = new Uint8Array(this.variableCount + 1);
    for (let edge = 0; edge < edges.length; edge++) if (edges[edge] < firstGate) mentioned[edges[edge] >> 1] = 1;
    if (this.isLiteral(this.root)) mentioned[this.root >> 1] = 1;
    return mentioned;
  }
}

/** Flags all that the flagged nodes reach. */
export function flagBelow(starts: Int32Array, edges: Int32Array, firstGate: number, reached: Uint8Array): Uint8Array {
  for (let node = reached.length - 1; node >= firstGate; node--) {
    if (reached[node]) for (let edge = starts[node]; edge < starts[node + 1]; edge++) reached[edges[edge]] = 1;
  }
  return reached;
}

/** 1 for each node that one of `roots` reaches. */
export function cone({ starts, edges, firstGate, nodeCount }: Circuit, roots: Iterable<number>): Uint8Array {
  const reached = new Uint8Array(nodeCount);
  for (const root of roots) reached[root] = 1;
  return flagBelow(starts, edges, firstGate, reached);
}
