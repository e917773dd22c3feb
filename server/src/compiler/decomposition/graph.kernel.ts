import type { Real } from '../../base/real';

/** Vertices count from 1. Vertex v has the neighbours `neighbours[starts[v] .. starts[v + 1])`. */
export interface Graph {
  vertexCount: number;
  readonly starts: Int32Array;
  readonly neighbours: Int32Array;
}

export interface Recipe {
  seed: number;
  /** The share by which a fill is blurred. */
  noise: Real;
  /** For each cut. With none, the least fill alone gives the order. */
  tries: number;
  /** Vertices of up to this degree go before the rest is dissected. */
  thinning: number;
  /** Of the smaller side of a cut. */
  leastShare: Real;
}

/** Those of `BUDGETS` that a decomposition reads. */
export interface GraphBudgets {
  matrixRows: number;
  fillDegree: number;
  hopelessDegree: number;
  smallestPart: number;
}

/** The work of one decomposition. */
export class Tally {
  work: Real = 0;
}
