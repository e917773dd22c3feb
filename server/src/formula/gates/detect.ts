import { variablesWhere } from '../../base/variable-list';
import type { Clauses } from '../clauses';
import { declaredVariables, type Formula, isNamed, isWeighted } from '../formula';
import { findAnds } from './ands';
import { ClauseIndex } from './clause-index';
import { Candidates, type Gate } from './gate';
import { findIfThenElses } from './if-then-elses';
import { orient, outputLikeness } from './orientation';
import { findXors } from './xors';

/** Clauses never change, and the editor and the checks ask about the same ones several times. */
const foundCandidates = new WeakMap<Clauses, Candidates>();

export function findCandidates(clauses: Clauses): Candidates {
  let candidates = foundCandidates.get(clauses);
  if (!candidates) {
    candidates = new Candidates();
    const index = new ClauseIndex(clauses);
    for (const find of [findAnds, findIfThenElses, findXors]) find(index, candidates);
    foundCandidates.set(clauses, candidates);
  }
  return candidates;
}

/**
 * The formula's definitions, at most one for a variable and each after those of its inputs. Where clauses can be read
 * in several directions, the inputs are the variables that the file or `keep` protects, then the lower numbers,
 * since encoders number their own variables last.
 */
export function detectGates(formula: Formula, keep?: Uint8Array): Gate[] {
  const { variableCount } = formula;
  const candidates = findCandidates(formula);
  const likeness = outputLikeness(candidates, variableCount);
  const declared = declaredVariables(formula);
  const ranks = likeness.map((level, variable) => {
    if (level === 0) return 0;
    const isProtected =
      keep?.[variable] ||
      isWeighted(formula, variable) ||
      (declared ? !declared[variable] : isNamed(formula, variable));
    return 2 * level + (isProtected ? 0 : 1);
  });
  const uses = new Int32Array(variableCount + 1);
  for (const input of candidates.inputs.view()) uses[Math.abs(input)]++;
  const given = likeness.map((level) => (level === 0 ? 1 : 0));
  const open = variablesWhere(variableCount, (variable) => likeness[variable]);
  // The later orders win only where the numbering is not an encoder's.
  const tieBreaks = [
    (a: number, b: number) => a - b,
    (a: number, b: number) => b - a,
    (a: number, b: number) => uses[b] - uses[a],
  ];
  const best = tieBreaks
    .map(
      (tieBreak) =>
        orient(
          candidates,
          given,
          open.toSorted((a, b) => ranks[a] - ranks[b] || tieBreak(a, b)),
        ).taken,
    )
    .reduce((most, taken) => (taken.length > most.length ? taken : most));
  return Array.from(best, (candidate) => candidates.gate(candidate));
}
