import { flagged, flagsOf } from '../base/variable-list';
import type { Clauses } from '../formula/clauses.kernel';
import { type Formula, ownVariableCount } from '../formula/formula';
import { findCandidates } from '../formula/gates/detect';
import type { Candidates } from '../formula/gates/gate.kernel';
import { orient, outputLikeness } from '../formula/gates/orientation';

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

/**
 * What acyclic gates prove about `wanted`. The `settled` ones among them are questioned late. Our helpers come last,
 * when all that defines them is known, so they are never questioned.
 */
export function explainByGates(
  clauses: Clauses & Pick<Formula, 'source'>,
  wanted: Uint8Array,
  settled?: Uint8Array,
): Structure {
  const { variableCount, starts, literals } = clauses;
  const candidates = findCandidates(clauses);
  const given = wanted.map((isWanted) => 1 - isWanted);
  for (let clause = 0; clause < clauses.clauseCount; clause++) {
    if (starts[clause + 1] - starts[clause] === 1) given[Math.abs(literals[starts[clause]])] = 1;
  }
  const likeness = outputLikeness(candidates, variableCount);
  const rank = (variable: number): number =>
    variable > ownVariableCount(clauses) ? 6 : likeness[variable] + 3 * (settled?.[variable] ?? 0);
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
