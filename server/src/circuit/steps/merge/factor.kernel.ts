// (a ∧ b) ∨ (a ∧ c) becomes a ∧ (b ∨ c). The new OR is deterministic because the old one was: a shares no variable
// with b or c, so a model of both would extend to a model of both old branches.
import { IntList } from '../../../base/int-list.kernel';
import { CircuitBuilder } from '../../builder.kernel';
import { AND, type Circuit, circuitOf, type Gates, gatesOf, OR } from '../../circuit.kernel';

/** Only so narrow an AND is copied into its parent, which keeps a long chain of them linear. */
const WIDEST_FLATTENED = 24;

class Factoring {
  private readonly builder: CircuitBuilder;
  private readonly parentCounts: Int32Array;
  private readonly copies: Int32Array;
  /** For each old gate: 1 if its copy is a new AND that nothing else uses yet. */
  private readonly isFresh: Uint8Array;
  private readonly common = new IntList();
  private readonly branches = new IntList();
  /** For each new node: in how many branches of the current OR it is a factor. All 0 between ORs. */
  private readonly tally: Int32Array;

  constructor(private readonly circuit: Circuit) {
    // An OR adds a copy of each branch, itself and one AND.
    const mostGates = 2 * (circuit.nodeCount - circuit.firstGate) + circuit.edges.length;
    this.builder = new CircuitBuilder(circuit.variableCount, 2 * circuit.nodeCount, 2 * circuit.edges.length);
    this.parentCounts = circuit.parentCounts();
    this.copies = new Int32Array(circuit.nodeCount);
    this.isFresh = new Uint8Array(circuit.nodeCount);
    this.tally = new Int32Array(circuit.firstGate + mostGates);
  }

  run(): Circuit {
    const { circuit, copies, builder } = this;
    for (let node = 0; node < circuit.firstGate; node++) copies[node] = node;
    for (let node = circuit.firstGate; node < circuit.nodeCount; node++) {
      const firstNew = builder.nodeCount;
      const copy = (copies[node] = circuit.kinds[node] === AND ? this.copyAnd(node) : this.copyOr(node));
      this.isFresh[node] = copy >= firstNew && builder.kinds[copy] === AND ? 1 : 0;
    }
    return builder.finish(copies[circuit.root]);
  }

  private isExclusiveAnd(child: number): boolean {
    return this.isFresh[child] === 1 && this.parentCounts[child] === 1;
  }

  /** Flattening costs nothing, and shows the next OR up and the sharing of groups more to work with. */
  private copyAnd(node: number): number {
    const { starts, edges } = this.circuit;
    const { builder, copies } = this;
    builder.open(AND);
    for (let edge = starts[node]; edge < starts[node + 1]; edge++) {
      const copy = copies[edges[edge]];
      if (this.isExclusiveAnd(edges[edge]) && this.arity(copy) <= WIDEST_FLATTENED) {
        for (let inner = builder.starts[copy]; inner < builder.starts[copy + 1]; inner++)
          builder.add(builder.edges[inner]);
      } else builder.add(copy);
    }
    return builder.close();
  }

  private copyOr(node: number): number {
    const { starts, edges } = this.circuit;
    const { builder, copies, common, branches, tally } = this;
    branches.length = 0;
    for (let edge = starts[node]; edge < starts[node + 1]; edge++) branches.push(copies[edges[edge]]);
    this.findCommonFactors();
    let gain = -common.length;
    for (let index = 0; index < branches.length && common.length > 0; index++) {
      // A branch that others use stays, and its remainder is built beside it.
      gain += this.isExclusiveAnd(edges[starts[node] + index])
        ? common.length
        : common.length + 1 - this.arity(branches.data[index]);
    }
    if (gain <= 0) return this.orOfBranches();
    for (let index = 0; index < common.length; index++) tally[common.data[index]] = 1;
    for (let index = 0; index < branches.length; index++) {
      const branch = branches.data[index];
      builder.open(AND);
      for (let edge = builder.starts[branch]; edge < builder.starts[branch + 1]; edge++) {
        if (tally[builder.edges[edge]] === 0) builder.add(builder.edges[edge]);
      }
      branches.data[index] = builder.close();
    }
    for (let index = 0; index < common.length; index++) tally[common.data[index]] = 0;
    common.push(this.orOfBranches());
    return builder.gateOf(AND, common.data, 0, common.length);
  }

  private orOfBranches(): number {
    const { builder, branches } = this;
    return builder.gateOf(OR, branches.data, 0, branches.length);
  }

  private findCommonFactors(): void {
    const { common, branches, tally } = this;
    const { kinds, starts, edges, firstGate } = this.builder;
    common.length = 0;
    for (let index = 0; index < branches.length; index++) {
      if (branches.data[index] < firstGate || kinds[branches.data[index]] !== AND) return;
    }
    for (let index = 0; index < branches.length; index++) {
      const branch = branches.data[index];
      for (let edge = starts[branch]; edge < starts[branch + 1]; edge++)
        if (tally[edges[edge]] === index) tally[edges[edge]]++;
    }
    const first = branches.data[0];
    for (let edge = starts[first]; edge < starts[first + 1]; edge++) {
      if (tally[edges[edge]] === branches.length) common.push(edges[edge]);
      tally[edges[edge]] = 0;
    }
  }

  private arity(copy: number): number {
    return this.builder.starts[copy + 1] - this.builder.starts[copy];
  }
}

export function factored(gates: Gates): Gates {
  return gatesOf(new Factoring(circuitOf(gates)).run());
}
