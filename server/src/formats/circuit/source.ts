/** Kinds of written nodes beside `AND` and `OR`. A constant is a gate with no child: `t` is an AND, `f` an OR. */
export const LITERAL = 2;
/** The line could not be read. */
export const BROKEN = 3;
/** In place of a child or target that does not exist. */
export const MISSING = -1;

/** Nodes as written, indexed in the order of their lines. */
interface WrittenNodes {
  readonly nodeCount: number;
  readonly kinds: Int32Array;
  readonly lines: Int32Array;
  readonly highestVariable: number;
}

/** Node n has the children `children[starts[n] .. starts[n + 1])`. The last node is the root. */
export interface ListedNodes extends WrittenNodes {
  /** The literal of an `L` line, or the decision variable of an `O` line. */
  readonly labels: Int32Array;
  readonly starts: Int32Array;
  readonly children: Int32Array;
}

export interface C2dSource extends ListedNodes {
  readonly syntax: 'c2d';
  readonly header?: { line: number; nodeCount: number; edgeCount: number; variableCount: number };
}

/** The children of an OR come in pairs, a prime and its sub. Each pair is an element: the AND of the two. */
export interface SddSource extends ListedNodes {
  readonly syntax: 'sdd';
  readonly header?: { line: number; nodeCount: number };
  readonly ids: Int32Array;
}

/**
 * Arcs are indexed in the order of their lines, and node n has the arcs `arcs[starts[n] .. starts[n + 1])`.
 * Arc a leads to the node `targets[a]` with `literals[literalStarts[a] .. literalStarts[a + 1])`.
 * The first node is the root.
 */
export interface D4Source extends WrittenNodes {
  readonly syntax: 'd4';
  /** `certified`: a flag follows each arc's target. `free-lists`: free variables follow each arc's first 0. */
  readonly dialect: 'plain' | 'certified' | 'free-lists';
  readonly ids: Int32Array;
  /** 1 for `t` and `f`. */
  readonly constants: Int32Array;
  readonly starts: Int32Array;
  readonly arcs: Int32Array;
  readonly targets: Int32Array;
  readonly arcLines: Int32Array;
  readonly literalStarts: Int32Array;
  readonly literals: Int32Array;
}

export type CircuitSource = C2dSource | D4Source | SddSource;
