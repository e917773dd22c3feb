import type { Monitor } from '../base/monitor';
import { flagged, flagsOf } from '../base/variable-list';
import type { Clauses } from '../formula/clauses';
import type { Formula } from '../formula/formula';
import { findCandidates } from '../formula/gates/detect';
import type { Candidates } from '../formula/gates/gate';
import { orient, outputLikeness } from '../formula/gates/orientation';
import { DEFINABILITY_BUDGET, testDefinability } from './padoa';
import type { Wish } from './wish';

interface Structure {
  /** The wanted variables that neither a unit clause nor a gate explains. */
  questioned: number[];
  /** The given variables and all that gates define from them. */
  dependents(variables: number[]): Uint8Array;
}

function dependentsOf(candidates: Candidates, taken: Int32Array, flags: Uint8Array): Uint8Array {
  for (const candidate of taken) {
    if (candidates.inputsOf(candidate).some((input) => flags[Math.abs(input)]))
      flags[candidates.outputs.data[candidate]] = 1;
  }
  return flags;
}

/** What acyclic gates prove about `wanted`. The `settled` ones among them are questioned last. */
export function explainByGates(clauses: Clauses, wanted: Uint8Array, settled?: Uint8Array): Structure {
  const { variableCount, starts, literals } = clauses;
  const candidates = findCandidates(clauses);
  const given = wanted.map((isWanted) => 1 - isWanted);
  for (let clause = 0; clause < clauses.clauseCount; clause++) {
    if (starts[clause + 1] - starts[clause] === 1) given[Math.abs(literals[starts[clause]])] = 1;
  }
  const likeness = outputLikeness(candidates, variableCount);
  const rank = (variable: number): number => likeness[variable] + 3 * (settled?.[variable] ?? 0);
  const { taken, assumedInputs } = orient(
    candidates,
    given,
    flagged(wanted).sort((a, b) => rank(a) - rank(b)),
  );
  return {
    questioned: assumedInputs,
    dependents: (variables) => dependentsOf(candidates, taken, flagsOf(variableCount, variables)),
  };
}

export interface Verdicts {
  /** With these kept as well, the other wanted variables are determined or assumed to be. */
  refuted: number[];
  assumed: Uint8Array;
}

/** Whether the other variables determine the `wanted` ones: by structure first, then by Padoa's test on what is left. */
export function judge(clauses: Clauses, wanted: Uint8Array, monitor: Monitor, settled?: Uint8Array): Verdicts {
  const { questioned, dependents } = explainByGates(clauses, wanted, settled);
  if (questioned.length === 0) return { refuted: [], assumed: new Uint8Array(wanted.length) };
  // What gates define from kept variables alone needs no second copy.
  const { refuted, unknown } = testDefinability(
    clauses,
    dependents(questioned),
    questioned,
    DEFINABILITY_BUDGET,
    monitor,
  );
  return { refuted: refuted.toSorted((a, b) => a - b), assumed: dependents(unknown) };
}

/** The formula's verdicts on a wish. Variables that went `earlier` cannot serve to define others. */
export function judgeWish(
  formula: Formula,
  { reason, wanted }: Wish,
  monitor: Monitor,
  earlier?: Uint8Array,
): Verdicts {
  const fresh = flagged(wanted).filter((variable) => !earlier?.[variable]);
  const none = { refuted: [], assumed: new Uint8Array(wanted.length) };
  const addsEarlier = earlier?.some((wasForgotten, variable) => wasForgotten && !wanted[variable]);
  if (fresh.length === 0 || (reason === 'detected' && !addsEarlier)) return none;
  const all = wanted.map((isWanted, variable) => isWanted | (earlier?.[variable] ?? 0));
  const verdicts = judge(formula, all, monitor, earlier);
  return verdicts.refuted.some((variable) => earlier?.[variable]) ? { ...none, refuted: fresh } : verdicts;
}
