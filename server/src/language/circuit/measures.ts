import { IntList } from '../../base/int-list.kernel';
import { literalOf } from '../../base/literals.kernel';
import type { Scopes } from '../../circuit/checks/scopes.kernel';
import { EMPTY, WIDTH } from '../../circuit/checks/variable-sets.kernel';
import { type Circuit, FALSE, TRUE } from '../../circuit/circuit.kernel';
import { Densities } from '../../circuit/queries/densities';
import { weightedCounter } from '../../circuit/queries/weighted';
import type { Weights } from '../../formula/formula';
import { lazy } from '../lazy';
import { literalLabel, type Named } from '../wording';

/** A longer formula is no easier to read than the file. */
const MOST_SPELT_NODES = 32;

/** Questions about single nodes of a circuit that has passed its checks. Counts are over kept variables. */
export class Measures {
  private readonly densities = lazy(() => Densities.ofEveryNode(this.circuit, this.forgotten));
  private readonly weighted = lazy(() => this.weights && weightedCounter(this.circuit, this.weights, this.forgotten));
  private readonly parentCounts = lazy(() => this.circuit.parentCounts());
  private readonly keptInBlock = new Map<number, number>([[EMPTY, 0]]);

  constructor(
    private readonly circuit: Circuit,
    private readonly scopes: Scopes,
    private readonly forgotten: Uint8Array,
    private readonly weights: Weights | undefined,
    private readonly named: Named | undefined,
  ) {}

  variables(node: number): { kept: number[]; tseitin: number[] } {
    const all = this.scopes.variables(node);
    return {
      kept: all.filter((variable) => !this.forgotten[variable]),
      tseitin: all.filter((variable) => this.forgotten[variable]),
    };
  }

  /** The length of `variables(node).kept`, without listing them. */
  keptCount(node: number): number {
    return this.countKept(this.scopes.of(node));
  }

  modelCount(node: number, keptCount = this.keptCount(node)): bigint {
    return this.densities().modelCount(node, keptCount);
  }

  weightedCount(node: number, kept: number[]): string | undefined {
    return this.weighted()?.(node, kept);
  }

  parentCount(node: number): number {
    return this.parentCounts()[node];
  }

  /** The binary operations of the subcircuit below a node. */
  size(node: number): number {
    const { starts, edges, firstGate } = this.circuit;
    if (node < firstGate) return 0;
    const reached = new Uint8Array(node + 1);
    const pending = new IntList();
    let size = 0;
    for (pending.push(node); pending.length > 0;) {
      const gate = pending.pop();
      size += starts[gate + 1] - starts[gate] - 1;
      for (let edge = starts[gate]; edge < starts[gate + 1]; edge++) {
        if (edges[edge] < firstGate || reached[edges[edge]]) continue;
        reached[edges[edge]] = 1;
        pending.push(edges[edge]);
      }
    }
    return size;
  }

  /** The node as a formula, if that is short. The budget also bounds the recursion. */
  spell(root: number): string | undefined {
    const { circuit } = this;
    let budget = MOST_SPELT_NODES;
    const spell = (node: number, parent?: number): string => {
      if (node <= TRUE) return node === FALSE ? 'false' : 'true';
      if (circuit.isLiteral(node)) return literalLabel(this.named, literalOf(node));
      budget -= circuit.children(node).length;
      if (budget < 0) return '';
      const text = Array.from(circuit.children(node), (child) => spell(child, node)).join(
        circuit.isAnd(node) ? ' ∧ ' : ' ∨ ',
      );
      return parent === undefined || circuit.isAnd(parent) === circuit.isAnd(node) ? text : `(${text})`;
    };
    const text = spell(root);
    return budget < 0 ? undefined : text;
  }

  private countKept(block: number): number {
    const known = this.keptInBlock.get(block);
    if (known !== undefined) return known;
    const { sets } = this.scopes;
    let count = 0;
    for (let index = 0; index < WIDTH; index++) {
      const word = sets.words[block * WIDTH + index];
      if (sets.levelOf(block) > 0) count += this.countKept(word);
      else {
        for (let bit = 0; bit < 32; bit++) {
          if ((word >>> bit) & 1 && !this.forgotten[sets.variables[sets.firstRank(block) + 32 * index + bit]]) count++;
        }
      }
    }
    this.keptInBlock.set(block, count);
    return count;
  }
}
