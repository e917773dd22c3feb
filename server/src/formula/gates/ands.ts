// x ⇔ a ∧ b is (x ∨ ¬a ∨ ¬b), (¬x ∨ a) and (¬x ∨ b). An OR is the same with x negative, an equivalence with one input.
import type { ClauseIndex } from './clause-index';
import type { Candidates } from './gate';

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
      const rest = index.literalsOf(clause).filter((literal) => literal !== head);
      candidates.add({
        kind: rest.length === 1 ? 'equivalence' : head > 0 ? 'and' : 'or',
        output: Math.abs(head),
        inputs: head > 0 ? rest.map((literal) => -literal) : rest,
        clauses: [clause, ...rest.map((literal) => index.binary(-head, -literal))],
      });
    }
  }
}
