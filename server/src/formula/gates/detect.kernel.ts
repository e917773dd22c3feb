import type { Clauses } from '../clauses.kernel';
import { findAnds } from './ands.kernel';
import { ClauseIndex } from './clause-index.kernel';
import { type CandidateLists, Candidates } from './gate.kernel';
import { findIfThenElses } from './if-then-elses.kernel';
import { findXors } from './xors.kernel';

export function plainCandidates(clauses: Clauses): CandidateLists {
  const [index, candidates] = [new ClauseIndex(clauses), new Candidates()];
  findAnds(index, candidates);
  findIfThenElses(index, candidates);
  findXors(index, candidates);
  return candidates.lists;
}
