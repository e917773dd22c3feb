// A Tseitin artifact is a subcircuit that is a tautology over the kept variables (Derkinderen, ICTAI 2024).
import { IntList } from '../../base/int-list.kernel';
import { cone, type Circuit, TRUE } from '../circuit.kernel';
import { Densities } from '../queries/densities';
import { fieldValues, SEEDS } from '../field';
import { substitute } from '../substitute';
import { identity } from '../substitute.kernel';

/**
 * 1 for each node that is true under every assignment to the kept variables. A tautology is 1 at every point of the
 * field, so one cheap evaluation filters without a miss; the survivors are confirmed by their exact density.
 */
export function findTautologies(circuit: Circuit, forgotten?: Uint8Array): Uint8Array {
  const values = fieldValues(circuit, SEEDS.artifacts, forgotten);
  const tautologies = new Uint8Array(circuit.nodeCount);
  tautologies[TRUE] = 1;
  for (let node = 2; node < circuit.firstGate; node++) tautologies[node] = forgotten?.[node >> 1] ?? 0;
  const survivors = new IntList();
  for (let node = circuit.firstGate; node < circuit.nodeCount; node++) if (values[node] === 1) survivors.push(node);
  if (survivors.length === 0) return tautologies;
  Densities.sweep(circuit, forgotten, cone(circuit, survivors.view()), (node, densities) => {
    if (values[node] !== 1) return;
    const isAndOfTautologies = circuit.isAnd(node) && circuit.children(node).every((child) => tautologies[child]);
    if (isAndOfTautologies || densities.isOne(node)) tautologies[node] = 1;
  });
  return tautologies;
}

/** The `artifacts` step, for a circuit whose Tseitin variables are forgotten. */
export function dropArtifacts(circuit: Circuit): Circuit {
  const tautologies = findTautologies(circuit);
  if (!tautologies.includes(1, circuit.firstGate)) return circuit;
  const replacements = identity(circuit);
  for (let node = circuit.firstGate; node < circuit.nodeCount; node++) if (tautologies[node]) replacements[node] = TRUE;
  return substitute(circuit, replacements);
}

/** 1 for `y OR -y`, for a forgotten literal, and for an AND of such: true, but not worth a user's attention. */
function findPads(circuit: Circuit, tautologies: Uint8Array): Uint8Array {
  const pads = tautologies.slice();
  for (let node = circuit.firstGate; node < circuit.nodeCount; node++) {
    if (!pads[node]) continue;
    const children = circuit.children(node);
    const isPad = circuit.isAnd(node)
      ? children.every((child) => pads[child])
      : children.length === 2 && circuit.isLiteral(children[0]) && children[1] === (children[0] ^ 1);
    if (!isPad) pads[node] = 0;
  }
  return pads;
}

export interface Artifacts {
  /** Ascending. */
  nodes: Int32Array;
  /** For each: the operations that go when it alone becomes true. */
  savings: Int32Array;
}

/** The artifacts that the root reaches without passing through another, smoothing pads aside. */
export function maximalArtifacts(
  circuit: Circuit,
  forgotten?: Uint8Array,
  tautologies = findTautologies(circuit, forgotten),
): Artifacts {
  const { starts, edges, firstGate, root } = circuit;
  const pads = findPads(circuit, tautologies);
  const reached = new Uint8Array(circuit.nodeCount);
  const found = new IntList();
  reached[root] = 1;
  for (let node = root; node >= firstGate; node--) {
    if (!reached[node] || pads[node]) continue;
    if (tautologies[node]) found.push(node);
    else for (let edge = starts[node]; edge < starts[node + 1]; edge++) reached[edges[edge]] = 1;
  }
  const nodes = found.view().reverse();
  const parentCounts = circuit.parentCounts();
  const savings = new SavingsMeter(circuit, parentCounts);
  return { nodes, savings: nodes.map((node) => savings.of(node)) };
}

/** Makes one node true on paper: counts the operations that go with it, then restores its counters. */
class SavingsMeter {
  private readonly released = new IntList();
  private readonly dead = new IntList();

  constructor(
    private readonly circuit: Circuit,
    private readonly parentCounts: Int32Array,
  ) {}

  of(artifact: number): number {
    const { starts, edges, firstGate } = this.circuit;
    const { parentCounts, released, dead } = this;
    // Each parent loses an operand. It is an AND, since an OR with a true child has no room for another.
    let saving = parentCounts[artifact];
    for (dead.push(artifact); dead.length > 0;) {
      const node = dead.pop();
      saving += starts[node + 1] - starts[node] - 1;
      for (let edge = starts[node]; edge < starts[node + 1]; edge++) {
        if (edges[edge] < firstGate) continue;
        released.push(edges[edge]);
        if (--parentCounts[edges[edge]] === 0) dead.push(edges[edge]);
      }
    }
    while (released.length > 0) parentCounts[released.pop()]++;
    return saving;
  }
}
