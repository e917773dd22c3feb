// What the bottom-up engines build: ANDs and XORs over the variables, and the signals that must be true.
import { IntList } from '../../base/int-list.kernel';
import { literalNode } from '../../base/literals.kernel';
import { variablesWhere } from '../../base/variable-list';
import { KEPT } from '../../choice/roles';
import { Circuit, FALSE, TRUE } from '../../circuit/circuit.kernel';
import { identity } from '../../circuit/substitute.kernel';
import { clauseOf } from '../../formula/clauses';
import type { Clauses } from '../../formula/clauses.kernel';
import { findCandidates } from '../../formula/gates/detect';
import type { Gate } from '../../formula/gates/gate.kernel';
import { termsOf } from '../../formula/gates/meaning';
import { orient, outputLikeness } from '../../formula/gates/orientation';

export const CONJUNCTION = 0;
export const PARITY = 1;

/** A netlist as plain data. The gate `variableCount + 1 + g` has `inputs[starts[g] .. starts[g + 1])`. */
export interface Wires {
  variableCount: number;
  kinds: Int32Array;
  starts: Int32Array;
  inputs: Int32Array;
  constraints: Int32Array;
}

/**
 * A wire is 0 for the constant, a variable's number, or a gate's from `firstGate` on. The signal 2w is wire w and
 * 2w + 1 its negation, so constants and literals are as in a circuit. Gates come after their inputs.
 */
export class Netlist {
  readonly firstGate: number;
  readonly constraints = new IntList();
  /** For each variable that a constraint defines: the signal that it equals. It guides the first order. */
  readonly definitions: Int32Array;
  private readonly kinds = new IntList();
  private readonly starts = new IntList();
  private readonly inputs = new IntList();

  constructor(readonly variableCount: number) {
    this.firstGate = variableCount + 1;
    this.definitions = new Int32Array(variableCount + 1);
    this.starts.push(0);
  }

  get wireCount(): number {
    return this.firstGate + this.kinds.length;
  }

  get size(): number {
    return this.wireCount + this.inputs.length;
  }

  get wires(): Wires {
    const { variableCount, kinds, starts, inputs, constraints } = this;
    return {
      variableCount,
      kinds: kinds.view(),
      starts: starts.view(),
      inputs: inputs.view(),
      constraints: constraints.view(),
    };
  }

  inputsOf(gate: number): Int32Array {
    const { data } = this.starts;
    return this.inputs.data.subarray(data[gate - this.firstGate], data[gate - this.firstGate + 1]);
  }

  /** With `flip` 1, the inputs and the output are negated, which makes an AND an OR. */
  add(kind: number, inputs: ArrayLike<number>, flip = 0): number {
    if (inputs.length === 1) return inputs[0];
    for (let at = 0; at < inputs.length; at++) this.inputs.push(inputs[at] ^ flip);
    this.kinds.push(kind);
    this.starts.push(this.inputs.length);
    return 2 * (this.wireCount - 1) + flip;
  }
}

function addGate(netlist: Netlist, kind: Gate['kind'], inputs: number[]): number {
  if (kind !== 'ite') return netlist.add(kind === 'xor' ? PARITY : CONJUNCTION, inputs, kind === 'or' ? 1 : 0);
  const [condition, then, otherwise] = inputs;
  const halves = [netlist.add(CONJUNCTION, [condition, then]), netlist.add(CONJUNCTION, [condition ^ 1, otherwise])];
  return netlist.add(CONJUNCTION, halves, 1);
}

/** A forgotten variable with a definition becomes its gate. All other clauses become constraints. */
export function netlistOfClauses(clauses: Clauses, roles: Uint8Array): Netlist {
  const { variableCount, clauseCount, starts, literals } = clauses;
  const netlist = new Netlist(variableCount);
  const candidates = findCandidates(clauses);
  const signals = Int32Array.from(roles, (_, variable) => 2 * variable);
  const signalOf = (literal: number): number => signals[Math.abs(literal)] ^ (literal >>> 31);
  const given = roles.map((role) => (role === KEPT ? 1 : 0));
  const isTaken = new Uint8Array(clauseCount);
  for (let clause = 0; clause < clauseCount; clause++) {
    const literal = literals[starts[clause]];
    if (starts[clause + 1] - starts[clause] !== 1 || signals[Math.abs(literal)] <= TRUE) continue;
    if (given[Math.abs(literal)]) netlist.constraints.push(literalNode(literal));
    signals[Math.abs(literal)] = literal > 0 ? TRUE : FALSE;
    given[Math.abs(literal)] = isTaken[clause] = 1;
  }
  const take = (gate: Gate): number => {
    const { kind, inputs, clauses: own } = gate;
    for (const clause of own) isTaken[clause] = 1;
    if (kind === 'table' || kind === 'reversible')
      return addGate(
        netlist,
        'or',
        termsOf(clauses, gate).map((term) => addGate(netlist, 'and', term.map(signalOf))),
      );
    return addGate(netlist, kind, inputs.map(signalOf));
  };
  const likeness = outputLikeness(candidates, variableCount);
  const open = variablesWhere(variableCount, (variable) => !given[variable]).sort((a, b) => likeness[a] - likeness[b]);
  for (const candidate of orient(candidates, given, open).taken) {
    const gate = candidates.gate(candidate);
    signals[gate.output] = take(gate);
  }
  for (let candidate = 0; candidate < candidates.count; candidate++) {
    if (isTaken[candidates.firstClause(candidate)]) continue;
    const gate = candidates.gate(candidate);
    const [output, value] = [signals[gate.output], take(gate)];
    if (output <= TRUE) netlist.constraints.push(value ^ output ^ 1);
    else netlist.constraints.push(netlist.add(PARITY, [output, value]) ^ 1);
    const [variable, meaning] = output >> 1 < netlist.firstGate ? [output >> 1, value] : [value >> 1, output];
    if (
      variable > 0 &&
      variable < netlist.firstGate &&
      (candidates.isDirected(candidate) || meaning >> 1 >= netlist.firstGate)
    )
      netlist.definitions[variable] ||= meaning;
  }
  for (let clause = 0; clause < clauseCount; clause++)
    if (!isTaken[clause])
      netlist.constraints.push(netlist.add(CONJUNCTION, clauseOf(clauses, clause).map(signalOf), 1));
  return netlist;
}

export function netlistOfCircuit(circuit: Circuit): Netlist {
  const netlist = new Netlist(circuit.variableCount);
  const signals = identity(circuit);
  for (let node = circuit.firstGate; node < circuit.nodeCount; node++) {
    const inputs = circuit.children(node).map((child) => signals[child]);
    signals[node] = netlist.add(CONJUNCTION, inputs, circuit.isAnd(node) ? 0 : 1);
  }
  netlist.constraints.push(signals[circuit.root]);
  return netlist;
}
