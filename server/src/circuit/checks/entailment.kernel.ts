// Exact, for 32 clauses a pass: a decomposable circuit with a clause's literals set false must be unsatisfiable.
import type { Clauses } from '../../formula/clauses.kernel';
import { AND, circuitOf, type Gates, literalNode } from '../circuit.kernel';
import { LANES } from './simulation';

/** The first of the tested clauses that some model of the circuit violates, or -1. */
export function unentailedClause(gates: Gates, clauses: Clauses, tested: Int32Array): number {
  const { kinds, starts, edges, firstGate, nodeCount, root } = circuitOf(gates);
  const satisfiable = new Int32Array(nodeCount);
  for (let first = 0; first < tested.length; first += LANES) {
    // A clause with both literals of a variable cannot be false.
    let falsified = 0;
    satisfiable.fill(-1, 1, firstGate);
    for (let lane = 0; lane < LANES && first + lane < tested.length; lane++) {
      const clause = tested[first + lane];
      falsified |= 1 << lane;
      for (let at = clauses.starts[clause]; at < clauses.starts[clause + 1]; at++) {
        const literal = literalNode(clauses.literals[at]);
        satisfiable[literal] &= ~(1 << lane);
        falsified &= satisfiable[literal ^ 1] | ~(1 << lane);
      }
    }
    for (let node = firstGate; node < nodeCount; node++) {
      const end = starts[node + 1];
      let lanes = satisfiable[edges[starts[node]]];
      if (kinds[node] === AND) for (let edge = starts[node] + 1; edge < end; edge++) lanes &= satisfiable[edges[edge]];
      else for (let edge = starts[node] + 1; edge < end; edge++) lanes |= satisfiable[edges[edge]];
      satisfiable[node] = lanes;
    }
    falsified &= satisfiable[root];
    if (falsified !== 0) return tested[first + 31 - Math.clz32(falsified & -falsified)];
  }
  return -1;
}
