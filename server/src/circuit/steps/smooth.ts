import { PairTable } from '../../base/pair-table.kernel';
import { CircuitBuilder } from '../builder.kernel';
import { AND, type Circuit, FALSE, type GateKind, OR, TRUE } from '../circuit.kernel';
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
    return this.ands.get(first, second) || this.ands.add(first, second, this.builder.gate(AND, [first, second]));
  }

  private block(block: number): number {
    if (block === EMPTY) return TRUE;
    return this.ofBlock.get(block, 0) || this.ofBlock.add(block, 0, this.words(block, 0, WIDTH));
  }

  private words(block: number, first: number, count: number): number {
    const { sets } = this;
    if (count > 1)
      return this.and(this.words(block, first, count / 2), this.words(block, first + count / 2, count / 2));
    const word = sets.words[block * WIDTH + first];
    return sets.levelOf(block) > 0 ? this.block(word) : this.bits(sets.firstRank(block) + 32 * first, word, 32);
  }

  private bits(firstRank: number, bits: number, count: number): number {
    if (bits === 0) return TRUE;
    const half = count / 2;
    if (bits === 1) return this.ofBits.get(firstRank, 1) || this.ofBits.add(firstRank, 1, this.tautology(firstRank));
    const known = this.ofBits.get(firstRank, bits);
    if (known) return known;
    const pad = this.and(
      this.bits(firstRank, bits & ((1 << half) - 1), half),
      this.bits(firstRank + half, bits >>> half, half),
    );
    return this.ofBits.get(firstRank, bits) || this.ofBits.add(firstRank, bits, pad);
  }

  private tautology(rank: number): number {
    const variable = this.sets.variables[rank];
    return this.builder.gate(OR, [2 * variable, 2 * variable + 1]);
  }
}

/** The `smooth` step: all branches of an OR come to mention the same variables, and the root all of `variables`. */
export function smooth(circuit: Circuit, variables: Iterable<number>): Circuit {
  if (circuit.root === FALSE) return circuit;
  const { kinds, starts, edges, firstGate, nodeCount, root } = circuit;
  const scopes = new Scopes(circuit);
  const { sets } = scopes;
  const builder = new CircuitBuilder(circuit.variableCount, nodeCount - firstGate, edges.length);
  const pads = new Pads(builder, sets);
  const copies = identity(circuit);
  const children: number[] = [];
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
    copies[node] = builder.gate(kinds[node] as GateKind, children);
  }
  return builder.finish(pads.padded(copies[root], sets.difference(sets.setOf(variables), scopes.of(root))));
}
