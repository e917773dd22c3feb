// Shortening learnt clauses. A clause's literals are made false one by one. Once that gives a conflict, or makes one of
// them true, the decisions that led there are a clause too, by propagation alone, and it is part of the old one.
import { IntList } from '../base/int-list';
import type { Analysis } from './analysis';
import { GARBAGE, GLUE, NEEDED, TRIED } from './clause-store';
import { NONE } from './literals';
import type { Propagator } from './propagator';

interface Candidate {
  clause: number;
  literals: number[];
}

/** Common literals come first, and like clauses together, so that each can keep the decisions of the one before. */
function candidatesFrom(state: Propagator, mostGlue: number): Candidate[] {
  const { clauses } = state;
  const { arena, end } = clauses;
  const counts = new Int32Array(state.values.length);
  const candidates: Candidate[] = [];
  for (let clause = 1; clause < end; clause = clauses.next(clause)) {
    const glue = arena[clause + GLUE];
    if (glue <= NEEDED || glue > mostGlue || arena[clause] === 2 || arena[clause + TRIED]) continue;
    const literals = Array.from(clauses.literalsOf(clause));
    for (const literal of literals) counts[literal]++;
    candidates.push({ clause, literals });
    state.work += 10 * literals.length;
  }
  const byCount = (a: number, b: number): number => counts[b] - counts[a] || a - b;
  for (const { literals } of candidates) literals.sort(byCount);
  return candidates.sort(({ literals: a }, { literals: b }) => {
    let at = 0;
    while (at < a.length && a[at] === b[at]) at++;
    return at < a.length && at < b.length ? byCount(a[at], b[at]) : a.length - b.length;
  });
}

/** Puts into `shorter` those of the clause's literals that are enough. */
function probe(state: Propagator, analysis: Analysis, { clause, literals }: Candidate, shorter: IntList): void {
  const { values, levels, levelStarts, trail, clauses } = state;
  let [level, conflict, implied] = [0, NONE, NONE];
  for (let at = 0; at < literals.length && conflict === NONE && implied === NONE; at++) {
    const literal = literals[at];
    if (level < levelStarts.length && trail[levelStarts.data[level]] === (literal ^ 1)) level++;
    else if (values[literal] >= 0 || levels[literal >> 1] > level) {
      state.backtrack(level);
      if (values[literal] > 0) implied = literal;
      else {
        state.decide(literal ^ 1);
        level++;
        conflict = state.propagate();
      }
    }
  }
  shorter.length = 0;
  analysis.findDecisions(implied === NONE ? clauses.literalsOf(conflict || clause) : Int32Array.of(implied), shorter);
  for (let at = 0; at < shorter.length; at++) shorter.data[at] ^= 1;
  if (implied !== NONE) shorter.push(implied);
  if (conflict !== NONE) state.backtrack(level - 1);
}

/** At level 0, with all propagated. The clauses must be collected afterwards. */
export function vivify(state: Propagator, analysis: Analysis, mostGlue: number, workBudget: number): void {
  const limit = state.work + workBudget;
  const { clauses } = state;
  const phases = state.phases.slice();
  const [shorter, found] = [new IntList(), [] as { literals: Int32Array; glue: number }[]];
  for (const candidate of candidatesFrom(state, mostGlue)) {
    if (state.work > limit) break;
    const { clause } = candidate;
    probe(state, analysis, candidate, shorter);
    clauses.arena[clause + TRIED] = 1;
    if (shorter.length === candidate.literals.length) continue;
    state.announce(shorter.data, shorter.length);
    found.push({ literals: shorter.view().slice(), glue: Math.min(clauses.arena[clause + GLUE], shorter.length) });
    clauses.arena[clause + GLUE] = GARBAGE;
  }
  state.backtrack(0);
  state.phases.set(phases);
  for (const { literals, glue } of found) state.admit(literals, literals.length, glue);
}
