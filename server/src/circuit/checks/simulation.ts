import { IntList } from '../../base/int-list.kernel';
import { literalOf } from '../../base/literals.kernel';
import type { Random } from '../../base/random.kernel';
import { AND, type Circuit, TRUE } from '../circuit.kernel';

export const LANES = 32;

/** Evaluates a circuit on 32 assignments at once, one in each bit ("lane") of a word. */
export class Simulation {
  /** For each variable: the lanes in which it is true. */
  readonly assignment: Int32Array;
  /** For each node: after `evaluate`, the lanes in which it is true. */
  readonly values: Int32Array;

  /** Both literals of a forgotten variable count as true. */
  constructor(
    private readonly circuit: Circuit,
    private readonly forgotten: Uint8Array,
  ) {
    this.assignment = new Int32Array(circuit.variableCount + 1);
    this.values = new Int32Array(circuit.nodeCount);
  }

  /** Makes each lane a random model of the node that `start` gives for it. The circuit must be decomposable. */
  sampleModels(random: Random, start: (lane: number) => number): void {
    const { kinds, starts, edges, firstGate, nodeCount } = this.circuit;
    const { assignment } = this;
    const required = this.values.fill(0);
    for (let lane = 0; lane < LANES; lane++) required[start(lane)] |= 1 << lane;
    for (let node = nodeCount - 1; node >= firstGate; node--) {
      const lanes = required[node];
      if (lanes === 0) continue;
      if (kinds[node] === AND)
        for (let edge = starts[node]; edge < starts[node + 1]; edge++) required[edges[edge]] |= lanes;
      else {
        const arity = starts[node + 1] - starts[node];
        for (let rest = lanes; rest !== 0; rest &= rest - 1)
          required[edges[starts[node] + random.below(arity)]] |= rest & -rest;
      }
    }
    for (let variable = 1; variable < assignment.length; variable++) {
      assignment[variable] = (random.bits() | required[2 * variable]) & ~required[2 * variable + 1];
    }
  }

  /** Gives the ORs that have two true children in some lane. */
  evaluate(): Int32Array {
    const { kinds, starts, edges, firstGate, nodeCount } = this.circuit;
    const { assignment, values, forgotten } = this;
    const overlapping = new IntList();
    values[0] = 0;
    values[TRUE] = -1;
    for (let variable = 1; variable < assignment.length; variable++) {
      values[2 * variable] = forgotten[variable] ? -1 : assignment[variable];
      values[2 * variable + 1] = forgotten[variable] ? -1 : ~assignment[variable];
    }
    for (let node = firstGate; node < nodeCount; node++) {
      const end = starts[node + 1];
      let value = values[edges[starts[node]]];
      if (kinds[node] === AND) for (let edge = starts[node] + 1; edge < end; edge++) value &= values[edges[edge]];
      else {
        let twice = 0;
        for (let edge = starts[node] + 1; edge < end; edge++) {
          twice |= value & values[edges[edge]];
          value |= values[edges[edge]];
        }
        if (twice !== 0) overlapping.push(node);
      }
      values[node] = value;
    }
    return overlapping.view();
  }

  /** For an OR that `evaluate` gave: the literals that make two of its children true in the same lane. */
  overlapOf(node: number): [number[], number[]] {
    const { values } = this;
    const children = this.circuit.children(node);
    let once = 0;
    let twice = 0;
    for (const child of children) {
      twice |= once & values[child];
      once |= values[child];
    }
    const lane = twice & -twice;
    const [first, second] = children.filter((child) => (values[child] & lane) !== 0);
    return [this.reasons(first, lane), this.reasons(second, lane)];
  }

  private reasons(start: number, lane: number): number[] {
    const { circuit, values } = this;
    const literals: number[] = [];
    for (const stack = [start]; stack.length > 0;) {
      const node = stack.pop()!;
      if (!circuit.isGate(node)) literals.push(literalOf(node));
      else if (circuit.isAnd(node)) for (const child of circuit.children(node)) stack.push(child);
      else stack.push(circuit.children(node).find((child) => (values[child] & lane) !== 0)!);
    }
    return literals;
  }
}
