import { variablesWhere } from '../base/variable-list';
import { mayDropGate } from '../choice/assumed';
import { KEPT } from '../choice/roles';
import type { Clauses } from '../formula/clauses.kernel';
import { findCandidates } from '../formula/gates/detect';
import { orient, outputLikeness } from '../formula/gates/orientation';

/** For each clause: the forgotten variable whose gate it is part of, or 0. No clause is part of two gates. */
export function gateOwners(clauses: Clauses, roles: Uint8Array): Int32Array {
  const owners = new Int32Array(clauses.clauseCount);
  const forgotten = variablesWhere(clauses.variableCount, (variable) => roles[variable] !== KEPT);
  if (forgotten.length === 0) return owners;
  const candidates = findCandidates(clauses);
  const likeness = outputLikeness(candidates, clauses.variableCount);
  const kept = roles.map((role) => (role === KEPT ? 1 : 0));
  const { taken } = orient(
    candidates,
    kept,
    forgotten.sort((a, b) => likeness[a] - likeness[b]),
  );
  const isOwner = kept.slice();
  const [starts, members] = [candidates.clauseStarts.data, candidates.clauses.data];
  const own = (candidate: number): void => {
    const output = candidates.outputs.data[candidate];
    if (isOwner[output] || !mayDropGate(roles[output], roles, candidates.inputsOf(candidate))) return;
    for (let at = starts[candidate]; at < starts[candidate + 1]; at++) if (owners[members[at]] !== 0) return;
    for (let at = starts[candidate]; at < starts[candidate + 1]; at++) owners[members[at]] = output;
    isOwner[output] = 1;
  };
  taken.forEach(own);
  // Dropping a gate needs no acyclicity, so the gates that would close a cycle serve too.
  for (let candidate = 0; candidate < candidates.count; candidate++) own(candidate);
  return owners;
}
