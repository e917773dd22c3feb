// The variables of a hint as a tree in which each clause lies on one path from the root, and what tells the cases apart
// at the head of each step. Any hint gives such a tree.
import { IntList } from '../base/int-list.kernel';
import { literalNode } from '../base/literals.kernel';
import { type Multimap, multimapOf } from '../base/multimap.kernel';
import { ByKey, sortBy } from '../base/ordering.kernel';
import { PairTable } from '../base/pair-table.kernel';
import type { Clauses } from '../formula/clauses.kernel';
import type { StepsHint } from '../formula/hints';
import type { Tally } from './tally.kernel';

/** The root is the variable 0. */
export class StepTree {
  /** The clauses' literals as circuit nodes, each clause from the top down. */
  readonly literals: Int32Array;
  readonly parents: Int32Array;
  readonly firstChildren: Int32Array;
  readonly siblings: Int32Array;
  readonly isHead: Uint8Array;
  /**
   * For each head: three numbers for each test of its key. Those are a bit, and a range of `literals`; the bit is set if all
   * of those are false. Two paths with the same bits leave the same clauses to the subtree.
   */
  readonly tests: Multimap;
  readonly bitCounts: Int32Array;
  private readonly order = new IntList();
  private readonly ranks: Int32Array;
  private readonly tableRank: number = 0;

  constructor(
    private readonly clauses: Clauses,
    hint: StepsHint,
    private readonly tally: Tally,
  ) {
    const size = clauses.variableCount + 1;
    this.ranks = new Int32Array(size);
    this.isHead = new Uint8Array(size);
    this.parents = new Int32Array(size);
    this.firstChildren = new Int32Array(size);
    this.siblings = new Int32Array(size);
    this.bitCounts = new Int32Array(size);
    const literals = (this.literals = new Int32Array(clauses.literals.length));
    this.takeSteps(hint.steps);
    this.tableRank = this.order.length + 1;
    this.takeSteps(hint.tables);
    for (let variable = 1; variable < size; variable++) this.take(variable, true);
    const byRank = new ByKey(this.ranks, 1, 1);
    for (let at = 0; at < literals.length; at++) literals[at] = literalNode(clauses.literals[at]);
    for (let clause = 0; clause < clauses.clauseCount; clause++)
      sortBy(literals, clauses.starts[clause], clauses.starts[clause + 1], byRank);
    this.link();
    this.tests = this.findTests();
  }

  private takeSteps(steps: Int32Array): void {
    for (let at = 0; at < steps.length; at++)
      if (steps[at] > 0 && steps[at] < this.ranks.length) this.take(steps[at], at === 0 || steps[at - 1] === 0);
  }

  private take(variable: number, isHead: boolean): void {
    if (this.ranks[variable] !== 0) return;
    this.order.push(variable);
    this.ranks[variable] = this.order.length;
    this.isHead[variable] = isHead || this.order.length === 1 ? 1 : 0;
  }

  /** From the bottom up, a variable adopts the tree of the next one in its step, and of the next one in each of its clauses. */
  private link(): void {
    const { order, literals, parents } = this;
    const { starts, clauseCount } = this.clauses;
    const pairs = new IntList(2 * literals.length);
    for (let at = 1; at < order.length; at++)
      if (!this.isHead[order.data[at]]) pairs.pushPair(order.data[at - 1], order.data[at]);
    for (let clause = 0; clause < clauseCount; clause++)
      for (let at = starts[clause] + 1; at < starts[clause + 1]; at++)
        pairs.pushPair(literals[at - 1] >> 1, literals[at] >> 1);
    const next = multimapOf(parents.length, pairs);
    const ancestors = new Int32Array(parents.length);
    for (let at = order.length - 1; at >= 0; at--) {
      const variable = order.data[at];
      for (let slot = next.starts[variable]; slot < next.starts[variable + 1]; slot++) {
        for (let below = next.values[slot]; below !== 0 && below !== variable;) {
          const above = ancestors[below];
          ancestors[below] = variable;
          if (above === 0) parents[below] = variable;
          below = above;
        }
      }
    }
    for (let variable = 1; variable < parents.length; variable++) {
      this.siblings[variable] = this.firstChildren[parents[variable]];
      this.firstChildren[parents[variable]] = variable;
    }
    this.tally.spend(10 * (literals.length + parents.length));
  }

  /**
   * A clause passes each head between its first variable and its last. It is open there if its literals above are all false.
   * A table's clause has a bit for each of those variables. Others share a bit if they go on alike, and need none if those
   * bits already tell.
   */
  private findTests(): Multimap {
    const { literals, ranks, order, parents } = this;
    const { starts, clauseCount } = this.clauses;
    const heads = new Int32Array(parents.length);
    for (let at = 0; at < order.length; at++)
      heads[order.data[at]] = this.isHead[order.data[at]] ? order.data[at] : heads[parents[order.data[at]]];
    const [bits, endings, tests] = [new PairTable(), new PairTable(), new IntList()];
    let endingCount = 0;
    for (let pass = 0; pass < 2; pass++) {
      for (let clause = 0; clause < clauseCount; clause++) {
        const start = starts[clause];
        let end = starts[clause + 1];
        if (end === start || ranks[literals[end - 1] >> 1] >= this.tableRank !== (pass === 0)) continue;
        let ending = 0;
        for (
          let head = heads[literals[end - 1] >> 1];
          ranks[head] > ranks[literals[start] >> 1];
          head = heads[parents[head]]
        ) {
          for (; ranks[literals[end - 1] >> 1] >= ranks[head]; end--)
            ending = endings.get(ending, literals[end - 1]) || endings.add(ending, literals[end - 1], ++endingCount);
          let isTold = true;
          for (let at = start; at < end && isTold; at++) {
            if (bits.get(head, -(literals[at] >> 1)) !== 0) continue;
            if (pass === 0)
              this.addTest(tests, head, bits.add(head, -(literals[at] >> 1), ++this.bitCounts[head]), at, at + 1);
            else isTold = false;
          }
          if (!isTold)
            this.addTest(
              tests,
              head,
              bits.get(head, ending) || bits.add(head, ending, ++this.bitCounts[head]),
              start,
              end,
            );
          this.tally.spend(4 + end - start);
        }
      }
    }
    return multimapOf(parents.length, tests);
  }

  private addTest(tests: IntList, head: number, bit: number, start: number, end: number): void {
    tests.pushPair(head, bit - 1);
    tests.pushPair(head, start);
    tests.pushPair(head, end);
  }
}
