// x ⇔ c ? t : e is two halves of two clauses each: c → (x ⇔ t) and ¬c → (x ⇔ e).
import { PairTable } from '../../base/pair-table';
import type { ClauseIndex } from './clause-index';
import type { Candidates } from './gate';

export function findIfThenElses(index: ClauseIndex, candidates: Candidates): void {
  /** By output and condition: the half's clause with the positive output. */
  const halves = new PairTable();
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
      if (halves.get(output, condition) === 0) halves.add(output, condition, clause + 1);
      const other = halves.get(output, -condition) - 1;
      if (other < 0) continue;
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
