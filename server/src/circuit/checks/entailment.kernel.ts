// Exact, for 32 clauses a pass: a decomposable circuit with a clause's literals set false must be unsatisfiable.
import { literalNode } from '../../base/literals.kernel';
import type { Clauses } from '../../formula/clauses.kernel';
import { AND, type Circuit, circuitOf, type Gates } from '../circuit.kernel';
import { LANES } from './simulation';

/**
 * The lanes of the violated ones among the tested clauses from `first` on. It is a function of its own since WebAssembly
 * gets its faster code only at a call.
 */
function violatedLanes(
  circuit: Circuit,
  clauses: Clauses,
  tested: Int32Array,
  first: number,
  satisfiable: Int32Array,
): number {
  const { kinds, starts, edges, firstGate, nodeCount, root } = circuit;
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
    // An AND is the negated OR of its negated children. Kinds come at random, so this does without a branch.
    const [start, end, flip] = [starts[node], starts[node + 1], kinds[node] === AND ? -1 : 0];
    let lanes = (satisfiable[edges[start]] ^ flip) | (satisfiable[edges[end - 1]] ^ flip);
    for (let edge = start + 1; edge < end - 1; edge++) lanes |= satisfiable[edges[edge]] ^ flip;
    satisfiable[node] = lanes ^ flip;
  }
  return falsified & satisfiable[root];
}

/** The first of the tested clauses that some model of the circuit violates, or -1. */
export function unentailedClause(gates: Gates, clauses: Clauses, tested: Int32Array): number {
  const circuit = circuitOf(gates);
  const satisfiable = new Int32Array(circuit.nodeCount);
  for (let first = 0; first < tested.length; first += LANES) {
    const lanes = violatedLanes(circuit, clauses, tested, first, satisfiable);
    if (lanes !== 0) return tested[first + 31 - Math.clz32(lanes & -lanes)];
  }
  return -1;
}
