import type { Real } from '../../base/real';
import { Residual } from '../residual.kernel';
import { Component } from './component.kernel';
import { Splitter } from './splitter.kernel';

/** A component's variable is the one with the highest sum of its priority, its open clauses and its conflicts, weighted. */
export interface Branching {
  priorities: Float64Array;
  occurrenceWeight: Real;
  activityWeight: Real;
}

function openClauses({ implications, occurrences, values, states }: Residual, variable: number): number {
  let open = 0;
  for (let at = implications.starts[2 * variable], last = implications.starts[2 * variable + 2]; at < last; at++)
    if (values[implications.values[at]] === 0) open++;
  for (let at = occurrences.starts[2 * variable], last = occurrences.starts[2 * variable + 2]; at < last; at++)
    if (states[occurrences.values[at]] > 0) open++;
  return open;
}

export function decisionIn(
  { owner, start, end }: Component,
  { ranks, ranked, owners }: Splitter,
  residual: Residual,
  { priorities, occurrenceWeight, activityWeight }: Branching,
  activities: Float64Array,
  compared: Real,
): number {
  const { values } = residual;
  const pairs = residual.implications.starts;
  const longer = residual.occurrences.starts;
  let best = 0;
  let bestScore = -Infinity;
  let work = 0;
  for (let at = start, left: Real = 4 + compared * occurrenceWeight; at < end && left > 0; at++, work += 2) {
    const variable = ranked[ranks.data[at]];
    if (values[2 * variable] !== 0 || owners[variable] !== owner) continue;
    left--;
    const clauses = pairs[2 * variable + 2] - pairs[2 * variable] + longer[2 * variable + 2] - longer[2 * variable];
    let score = priorities[variable] + activityWeight * Math.sqrt(activities[variable]);
    if (score + occurrenceWeight * clauses <= bestScore) continue;
    score += occurrenceWeight * openClauses(residual, variable);
    work += clauses;
    if (score <= bestScore) continue;
    bestScore = score;
    best = variable;
  }
  residual.work += work >> 2;
  return best;
}
