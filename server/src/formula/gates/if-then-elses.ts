// x ⇔ c ? t : e is two halves of two clauses each: c → (x ⇔ t) and ¬c → (x ⇔ e).
import { PairTable } from '../../base/pair-table';
import type { ClauseIndex } from './clause-index';
import type { Candidates } from './gate';

/** A gate that reads x under the same condition gives x a half too, so several are kept. */
const MOST_HALVES = 8;

export function findIfThenElses(index: ClauseIndex, candidates: Candidates): void {
  /** By output and condition: one more than the index of a list of halves, each given by its clause with the positive output. */
  const halves = new PairTable();
  const lists: number[][] = [];
  for (let clause = 0; clause < index.clauseCount; clause++) {
    if (index.width(clause) !== 3) continue;
    for (let place = 0; place < 6; place++) {
      const at = index.starts[clause];
      const output = index.literals[at + (place % 3)];
      const condition = -index.literals[at + ((place + (place < 3 ? 1 : 2)) % 3)];
      const value = -index.literals[at + ((place + (place < 3 ? 2 : 1)) % 3)];
      if (output < 0) continue;
      const twin = index.ternary(-output, -condition, value);
      if (twin < 0) continue;
      const own = halves.get(output, condition) || halves.add(output, condition, lists.push([]));
      if (lists[own - 1].length < MOST_HALVES) lists[own - 1].push(clause);
      for (const other of lists[halves.get(output, -condition) - 1] ?? []) {
        const otherValue = -index.literalsOf(other).find((literal) => literal !== output && literal !== condition)!;
        // With one variable on both sides it is an XOR, which is found as such.
        if (otherValue === -value) continue;
        candidates.add({
          kind: 'ite',
          output,
          inputs: condition > 0 ? [condition, value, otherValue] : [-condition, otherValue, value],
          clauses: [clause, twin, other, index.ternary(-output, condition, otherValue)],
        });
      }
    }
  }
}
