// A clause may go on over several lines, so a line with no 0 is a mistake only where something else points to one.
import { IntList } from '../../base/int-list.kernel';
import { clauseOf } from '../../formula/clauses';
import type { Clauses } from '../../formula/clauses.kernel';
import type { LineEnd } from '../../formula/formula';

/** With a header that is wrong anyway, so few wrapped lines are taken for slips. */
const FEW = 3;

/** The lines that end in the middle of a clause. */
export class UnclosedLines {
  /** Four numbers for each: its line, its last column, its clause, and the literals up to there. */
  private readonly ends = new IntList();

  add({ line, column }: LineEnd, clause: number, literalCount: number): void {
    this.ends.pushPair(line, column);
    this.ends.pushPair(clause, literalCount);
  }

  /** Forgets those of a clause that was given up. */
  drop(clause: number): void {
    while (this.ends.length > 0 && this.ends.data[this.ends.length - 2] === clause) this.ends.length -= 4;
  }

  /** Those that seem to lack their 0. `announced` is the header's number of clauses. */
  suspects(clauses: Clauses, announced: number | undefined): LineEnd[] {
    const { clauseCount, starts } = clauses;
    const inner: number[][] = [];
    for (let at = 0; at < this.ends.length; at += 4) {
      const end = this.ends.slice(at, at + 4);
      if (end[3] < starts[end[2] + 1]) inner.push(end);
    }
    const isExplained = announced === undefined ? inner.length <= clauseCount : inner.length <= announced - clauseCount;
    const isSlip = isExplained || (announced !== clauseCount && inner.length <= FEW);
    const joinsOpposites = ([, , clause, literalCount]: number[]): boolean => {
      const literals = clauseOf(clauses, clause);
      const before = new Set(literals.subarray(0, literalCount - starts[clause]));
      return literals.subarray(literalCount - starts[clause]).some((literal) => before.has(-literal));
    };
    const chosen = isSlip ? inner : inner.length <= FEW ? inner.filter(joinsOpposites) : [];
    return chosen.map(([line, column]) => ({ line, column }));
  }
}
