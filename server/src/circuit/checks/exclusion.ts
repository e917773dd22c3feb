// Proves that two nodes have no common model by taking both apart. Their factors fall into groups that share no
// variable, and one group with no model is enough. Where both nodes split their variables alike, as in a diagram or
// under one decomposition, the same few groups come up again and again, and are remembered.
import { PairTable } from '../../base/pair-table.kernel';
import { mix } from '../../base/random.kernel';
import { AND, Circuit, FALSE } from '../circuit.kernel';
import { type ScopeRows, scopeRowsOf } from './scope-rows.kernel';

const DEEPEST = 1000;
const [EXCLUDES, OVERLAPS] = [1, 2];
const GIVEN_UP = Symbol('given up');

class Exclusion {
  private readonly known = new PairTable();
  private readonly sizes: Int32Array;
  private readonly marks: Int32Array;
  private stamp = 0;

  constructor(
    private readonly circuit: Circuit,
    private readonly forgotten: Uint8Array,
    private readonly scopes: ScopeRows,
    private work: number,
  ) {
    this.sizes = new Int32Array(circuit.nodeCount);
    this.marks = new Int32Array(circuit.nodeCount);
  }

  isDeterministic(node: number): boolean {
    if (this.work < 0) return false;
    const branches = Array.from(this.circuit.children(node), (child) => this.addFactors([], child));
    try {
      return branches.every((first, at) =>
        branches.every((second, other) => other <= at || this.excludes(first, second, 0)),
      );
    } catch (thrown) {
      if (thrown === GIVEN_UP) return false;
      throw thrown;
    }
  }

  /** Adds the kept literals and the ORs whose AND the node is. */
  private addFactors(factors: number[], start: number): number[] {
    const { kinds, starts, edges, firstGate } = this.circuit;
    for (const pending = [start]; pending.length > 0; this.work--) {
      const node = pending.pop()!;
      if (node >= firstGate && kinds[node] === AND)
        for (let edge = starts[node]; edge < starts[node + 1]; edge++) pending.push(edges[edge]);
      else if (node >= firstGate || !this.forgotten[node >> 1]) factors.push(node);
    }
    return factors;
  }

  private excludes(first: number[], second: number[], depth: number): boolean {
    if (this.work < 0 || depth > DEEPEST) throw GIVEN_UP;
    const { marks, scopes } = this;
    const { firstGate } = this.circuit;
    const stamp = (this.stamp += 2);
    this.work -= 4 + first.length + second.length;
    for (const node of first) marks[node] = stamp;
    // A factor of both sides has a model, and no other factor has its variables.
    const sides: number[][] = [[], []];
    for (const node of second) {
      if (node < firstGate && marks[node ^ 1] === stamp) return true;
      if (marks[node] === stamp) marks[node]++;
      else sides[1].push(node);
    }
    for (const node of first) if (marks[node] === stamp) sides[0].push(node);
    const groups: number[][][] = [];
    while (sides[0].length > 0 && sides[1].length > 0) {
      const group: number[][] = [[sides[0].pop()!], []];
      for (const next = [0, 0]; next[0] < group[0].length || next[1] < group[1].length;) {
        const side = next[0] < group[0].length ? 0 : 1;
        const [node, others] = [group[side][next[side]++], sides[1 - side]];
        this.work -= others.length >> 1;
        for (let at = others.length - 1; at >= 0; at--) {
          if (!scopes.meet(node, others[at])) continue;
          group[1 - side].push(others[at]);
          others[at] = others[others.length - 1];
          others.pop();
        }
      }
      if (group[1].length > 0) groups.push(group);
    }
    return groups.some((group) => this.isGroupEmpty(group, depth));
  }

  private isGroupEmpty(group: number[][], depth: number): boolean {
    let [firstHash, secondHash, widest, widestSide] = [0, 0, 0, 0];
    group.forEach((factors, side) => {
      for (const node of factors) {
        firstHash = (firstHash + mix(node)) | 0;
        secondHash = (secondHash + mix(Math.imul(node, 0x9e3779b1))) | 0;
        if (this.circuit.isGate(node) && (this.sizeOf(node) - this.sizeOf(widest) || node - widest) > 0)
          [widest, widestSide] = [node, side];
      }
    });
    const known = this.known.get(firstHash, secondHash);
    if (known) return known === EXCLUDES;
    const rest = group[widestSide].filter((node) => node !== widest);
    const { starts, edges } = this.circuit;
    let isEmpty = true;
    for (let edge = starts[widest]; edge < starts[widest + 1] && isEmpty; edge++)
      isEmpty = this.excludes(this.addFactors([...rest], edges[edge]), group[1 - widestSide], depth + 1);
    return this.known.add(firstHash, secondHash, isEmpty ? EXCLUDES : OVERLAPS) === EXCLUDES;
  }

  private sizeOf(node: number): number {
    return node === FALSE ? 0 : (this.sizes[node] ||= this.scopes.sizeOf(node));
  }
}

/** The `suspects` that are not proved deterministic within the work. */
export function unexcluded(circuit: Circuit, forgotten: Uint8Array, suspects: Int32Array, work: number): Int32Array {
  const scopes = suspects.length > 0 && scopeRowsOf(circuit, new Uint8Array(circuit.nodeCount).fill(1));
  if (!scopes) return suspects;
  const exclusion = new Exclusion(circuit, forgotten, scopes, work);
  return suspects.filter((node) => !exclusion.isDeterministic(node));
}
