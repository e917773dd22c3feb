// x ⇔ c ? t : e is two halves of two clauses each: c → (x ⇔ t) and ¬c → (x ⇔ e).
import { IntList } from '../../base/int-list.kernel';
import { PairTable } from '../../base/pair-table.kernel';
import type { ClauseIndex } from './clause-index.kernel';
import { type Candidates, ITE } from './gate.kernel';

/** A gate that reads x under the same condition gives x a half too, so several are kept. */
const MOST_HALVES = 8;

export function findIfThenElses(index: ClauseIndex, candidates: Candidates): void {
  const { starts, literals } = index;
  /** By output and condition: a place in `lists`, with a count and then halves, each as its clause with the positive output. */
  const halves = new PairTable();
  const lists = new IntList();
  lists.push(0);
  for (let clause = 0; clause < index.clauseCount; clause++) {
    if (index.width(clause) !== 3) continue;
    for (let place = 0; place < 6; place++) {
      const at = starts[clause];
      const output = literals[at + (place % 3)];
      const condition = -literals[at + ((place + (place < 3 ? 1 : 2)) % 3)];
      const value = -literals[at + ((place + (place < 3 ? 2 : 1)) % 3)];
      if (output < 0) continue;
      const twin = index.ternary(-output, -condition, value);
      if (twin < 0) continue;
      const own = halves.get(output, condition) || halves.add(output, condition, lists.extend(1 + MOST_HALVES));
      const { data } = lists;
      if (data[own] < MOST_HALVES) data[own + ++data[own]] = clause;
      const opposite = halves.get(output, -condition);
      for (let half = 1; half <= data[opposite]; half++) {
        const other = data[opposite + half];
        const first = starts[other];
        const otherValue = output + condition - literals[first] - literals[first + 1] - literals[first + 2];
        // With one variable on both sides it is an XOR, which is found as such.
        if (otherValue === -value) continue;
        candidates.inputs.push(Math.abs(condition));
        candidates.inputs.pushPair(condition > 0 ? value : otherValue, condition > 0 ? otherValue : value);
        candidates.clauses.pushPair(clause, twin);
        candidates.clauses.pushPair(other, index.ternary(-output, condition, otherValue));
        candidates.close(ITE, output);
      }
    }
  }
}
