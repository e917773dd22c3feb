// x ⇔ a ∧ b is (x ∨ ¬a ∨ ¬b), (¬x ∨ a) and (¬x ∨ b). An OR is the same with x negative, an equivalence with one input.
import type { ClauseIndex } from './clause-index.kernel';
import { AND_GATE, type Candidates, EQUIVALENCE, OR_GATE } from './gate.kernel';

export function findAnds(index: ClauseIndex, candidates: Candidates): void {
  const { starts, literals } = index;
  for (let clause = 0; clause < index.clauseCount; clause++) {
    const start = starts[clause];
    const end = starts[clause + 1];
    if (end - start < 2) continue;
    for (let at = start; at < end; at++) {
      const head = literals[at];
      // Both clauses of an equivalence would find it; the one with the positive output does.
      if (end - start === 2 && head < 0) continue;
      let other = start;
      while (other < end && (other === at || index.binary(-head, -literals[other]) >= 0)) other++;
      if (other < end) continue;
      for (other = start; other < end; other++) {
        if (other === at) continue;
        candidates.inputs.push(head > 0 ? -literals[other] : literals[other]);
        candidates.clauses.push(index.binary(-head, -literals[other]));
      }
      candidates.clauses.push(clause);
      candidates.close(end - start === 2 ? EQUIVALENCE : head > 0 ? AND_GATE : OR_GATE, Math.abs(head));
    }
  }
}
