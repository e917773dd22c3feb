import { PairTable } from '../../base/pair-table.kernel';
import { IntList } from '../../base/int-list.kernel';
import { CircuitBuilder } from '../builder.kernel';
import { AND, circuitOf, type GateKind, type Gates, gatesOf, OR, TRUE } from '../circuit.kernel';
import { Scopes } from '../checks/scopes.kernel';
import { identity } from '../substitute.kernel';
import { EMPTY, type VariableSets, WIDTH } from '../checks/variable-sets.kernel';

/**
 * Builds the pad of a set, an AND of `y OR -y` for its variables, as a balanced tree over their ranks with equal
 * subtrees built once. Similar sets then share all but a few gates.
 */
class Pads {
  private readonly ands = new PairTable();
  private readonly ofBits = new PairTable();
  private readonly ofBlock = new PairTable();

  constructor(
    private readonly builder: CircuitBuilder,
    private readonly sets: VariableSets,
  ) {}

  padded(node: number, missing: number): number {
    return this.and(node, this.block(missing));
  }

  private and(first: number, second: number): number {
    if (first === TRUE || second === TRUE) return first === TRUE ? second : first;
    const known = this.ands.get(first, second);
    return known !== 0 ? known : this.ands.add(first, second, this.builder.pair(AND, first, second));
  }

  private block(block: number): number {
    if (block === EMPTY) return TRUE;
    const known = this.ofBlock.get(block, 0);
    return known !== 0 ? known : this.ofBlock.add(block, 0, this.words(block, 0, WIDTH));
  }

  private words(block: number, first: number, count: number): number {
    const { sets } = this;
    const half = count >> 1;
    if (count > 1) return this.and(this.words(block, first, half), this.words(block, first + half, half));
    const word = sets.words[block * WIDTH + first];
    return sets.levelOf(block) > 0 ? this.block(word) : this.bits(sets.firstRank(block) + 32 * first, word, 32);
  }

  private bits(firstRank: number, bits: number, count: number): number {
    if (bits === 0) return TRUE;
    const half = count >> 1;
    const known = this.ofBits.get(firstRank, bits);
    if (known !== 0) return known;
    if (bits === 1) return this.ofBits.add(firstRank, 1, this.tautology(firstRank));
    const pad = this.and(
      this.bits(firstRank, bits & ((1 << half) - 1), half),
      this.bits(firstRank + half, bits >>> half, half),
    );
    return this.ofBits.get(firstRank, bits) !== 0 ? pad : this.ofBits.add(firstRank, bits, pad);
  }

  private tautology(rank: number): number {
    const variable = this.sets.variables[rank];
    return this.builder.pair(OR, 2 * variable, 2 * variable + 1);
  }
}

export function padded(gates: Gates, variables: Int32Array): Gates {
  const circuit = circuitOf(gates);
  const { kinds, starts, edges, firstGate, nodeCount, root } = circuit;
  const scopes = new Scopes(circuit, variables);
  const { sets } = scopes;
  const builder = new CircuitBuilder(circuit.variableCount, nodeCount - firstGate, edges.length);
  const pads = new Pads(builder, sets);
  const copies = identity(circuit);
  const children = new IntList();
  for (let node = firstGate; node < nodeCount; node++) {
    children.length = 0;
    for (let edge = starts[node]; edge < starts[node + 1]; edge++) {
      const child = edges[edge];
      children.push(
        kinds[node] === AND
          ? copies[child]
          : pads.padded(copies[child], sets.difference(scopes.of(node), scopes.of(child))),
      );
    }
    copies[node] = builder.gateOf(kinds[node] as GateKind, children.data, 0, children.length);
  }
  return gatesOf(builder.finish(pads.padded(copies[root], sets.difference(sets.setOf(variables), scopes.of(root)))));
}
