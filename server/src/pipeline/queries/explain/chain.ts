// Puts statements in the order in which a person would argue: from the evidence and the facts, each clause once all but
// one of its literals are ruled out, following one thread to its end. Where none is that far, the cases of one are opened.
import { Heap } from '../../../base/heap.kernel';
import type { Statement } from './statements';

export interface Link {
  statement: Statement;
  /** For a clause: what earlier links and the evidence have shown, and what follows, of which one must hold. */
  premises: number[];
  conclusions: number[];
}

class Chain {
  /** When each literal was first shown. In different cases, both signs of a variable are. */
  private readonly shownAt = new Map<number, number>();
  /** For each literal, the statements that it brings nearer to their conclusions. */
  private readonly waiting = new Map<number, number[]>();
  private readonly open: Set<number>[];
  private readonly urgencies: Float64Array;
  private readonly heap: Heap;

  constructor(private readonly statements: Statement[]) {
    this.open = statements.map(({ literals }) => new Set(literals));
    this.urgencies = new Float64Array(statements.length);
    this.heap = new Heap(this.urgencies);
    statements.forEach(({ isClause }, index) => {
      for (const literal of this.open[index]) {
        for (const cause of isClause ? [-literal] : [literal, -literal])
          (this.waiting.get(cause) ?? this.waiting.set(cause, []).get(cause)!).push(index);
      }
      this.rank(index, 0);
    });
  }

  *links(evidence: number[]): Generator<Link> {
    for (const literal of evidence) this.show(literal);
    while (this.heap.size > 0) {
      const index = this.heap.pop();
      const statement = this.statements[index];
      const link = statement.isClause ? this.linkOf(index) : { statement, premises: [], conclusions: [] };
      yield link;
      const shown = statement.isClause ? link.conclusions : [...this.open[index]].flatMap((open) => [open, -open]);
      for (const literal of shown.toReversed()) this.show(literal);
    }
  }

  private linkOf(index: number): Link {
    const statement = this.statements[index];
    const literals = [...new Set(statement.literals)];
    let conclusions = [...this.open[index]];
    // A clause that is ruled out altogether ends in a positive literal if it can, and in the one ruled out first.
    const byReading = (a: number, b: number): number =>
      Math.sign(b) - Math.sign(a) || this.shownAt.get(-a)! - this.shownAt.get(-b)!;
    if (conclusions.length === 0) conclusions = literals.toSorted(byReading).slice(0, 1);
    const follows = new Set(conclusions);
    const premises = literals.filter((literal) => !follows.has(literal)).map((literal) => -literal);
    return { statement, premises, conclusions };
  }

  private show(literal: number): void {
    if (this.shownAt.has(literal)) return;
    this.shownAt.set(literal, this.shownAt.size + 1);
    for (const index of this.waiting.get(literal) ?? []) {
      if (!this.heap.has(index)) continue;
      this.open[index].delete(this.statements[index].isClause ? -literal : Math.abs(literal));
      this.rank(index, this.shownAt.size);
    }
  }

  /** Fewer cases come first, and among equals the latest thread. `A → B` reads better than `¬B → ¬A`, so that waits. */
  private rank(index: number, time: number): void {
    const open = this.open[index];
    // Finding the first member of a set takes a step for each that was deleted.
    const [only] = open.size === 1 ? open : [];
    const isFact = this.statements[index].literals.length === 1;
    const readsWell = open.size === 0 || (open.size === 1 && (only > 0 || isFact));
    const delay = readsWell ? 0 : open.size + (time === 0 ? 2 ** 10 : 0);
    this.urgencies[index] = time - delay * 2 ** 26 - index / this.statements.length;
    this.heap.update(index);
  }
}

export function chainOf(statements: Statement[], evidence: number[]): Link[] {
  return [...new Chain(statements).links(evidence)];
}
