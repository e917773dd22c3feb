import { IntList } from '../../base/int-list.kernel';
import { AND, type Circuit, circuitOf, type Gates, OR, TRUE } from '../circuit.kernel';
import { scopeRowsOf } from './scope-rows.kernel';
import { EMPTY, VariableSets } from './variable-sets.kernel';

/** The mentioned variables in the order of their first use, which keeps those of a subcircuit together, then the others. */
function variablesByFirstUse(circuit: Circuit, further: Int32Array | undefined): Int32Array {
  const { edges, firstGate, variableCount, root } = circuit;
  const order = new IntList(variableCount);
  const seen = new Uint8Array(variableCount + 1);
  for (let edge = 0; edge < edges.length && order.length < variableCount; edge++) {
    if (edges[edge] >= firstGate || seen[edges[edge] >> 1]) continue;
    seen[edges[edge] >> 1] = 1;
    order.push(edges[edge] >> 1);
  }
  const isWanted = new Uint8Array(variableCount + 1);
  if (further) for (let at = 0; at < further.length; at++) isWanted[further[at]] = 1;
  else isWanted.fill(1);
  if (circuit.isLiteral(root)) isWanted[root >> 1] = 1;
  for (let variable = 1; variable <= variableCount; variable++)
    if (isWanted[variable] && !seen[variable]) order.push(variable);
  return order.view();
}

/** The variables that each node mentions, exactly. Finding them also decides decomposability. */
export class Scopes {
  readonly sets: VariableSets;
  /** The ANDs whose children share a variable. */
  readonly overlappingAnds = new IntList();
  private readonly scopes: Int32Array;

  /** With `further`, the sets can hold only those and the mentioned variables, which often saves them a level. */
  constructor(
    private readonly circuit: Circuit,
    further: Int32Array | undefined = undefined,
  ) {
    const { kinds, starts, edges, firstGate, nodeCount } = circuit;
    const sets = (this.sets = new VariableSets(variablesByFirstUse(circuit, further), nodeCount - firstGate));
    const scopes = (this.scopes = new Int32Array(nodeCount));
    for (let node = firstGate; node < nodeCount; node++) {
      sets.beginUnion();
      // Sets go first: the first one is taken over without a copy.
      for (let edge = starts[node]; edge < starts[node + 1]; edge++)
        if (edges[edge] >= firstGate) sets.addSet(scopes[edges[edge]]);
      for (let edge = starts[node]; edge < starts[node + 1]; edge++)
        if (edges[edge] < firstGate) sets.addVariable(edges[edge] >> 1);
      if (kinds[node] === AND && sets.hadOverlap) this.overlappingAnds.push(node);
      scopes[node] = sets.endUnion();
    }
  }

  /** A set of `sets`. */
  of(node: number): number {
    if (this.scopes[node] === EMPTY && node > TRUE) this.scopes[node] = this.sets.singleton(node >> 1);
    return this.scopes[node];
  }

  /** Ascending. */
  variables(node: number): number[] {
    return this.sets.members(this.of(node));
  }

  /** Whether `outer` mentions every variable that `inner` does. */
  isWithin(inner: number, outer: number): boolean {
    return this.sets.isSubset(this.of(inner), this.of(outer));
  }

  /** Ascending. */
  get mentioned(): number[] {
    return this.variables(this.circuit.root);
  }

  /** A variable that two children of the node both mention, or 0. */
  sharedVariable(node: number): number {
    const seen = new Uint8Array(this.circuit.variableCount + 1);
    for (const child of this.circuit.children(node)) {
      for (const variable of this.circuit.isGate(child) ? this.variables(child) : [child >> 1])
        if (seen[variable]++) return variable;
    }
    return 0;
  }

  /** The variables that one branch of an OR mentions and another does not. A smooth circuit has none. */
  unevenVariables(): number[] {
    const { kinds, starts, edges, firstGate, nodeCount } = this.circuit;
    const { sets, scopes } = this;
    const bits = sets.emptyBits();
    // Literals get their sets on demand, each of at most one block a level.
    const done = new Uint8Array(sets.blockCount + firstGate * (sets.topLevel + 1));
    for (let node = firstGate; node < nodeCount; node++) {
      if (kinds[node] !== OR) continue;
      for (let edge = starts[node]; edge < starts[node + 1]; edge++)
        sets.markDifference(scopes[node], this.of(edges[edge]), bits, done);
    }
    return sets.variablesOf(bits);
  }
}

export function isDecomposable(gates: Gates): boolean {
  const circuit = circuitOf(gates);
  return scopeRowsOf(circuit) !== undefined || new Scopes(circuit).overlappingAnds.length === 0;
}
