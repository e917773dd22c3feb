import { callInKernel } from '../../../base/kernel';
import { type Monitor, unmonitored } from '../../../base/monitor';
import { dropArtifacts } from '../artifacts';
import { type Circuit, circuitOf } from '../../circuit.kernel';
import { SEEDS } from '../../field';
import { withEqualsShared } from './equal-functions.kernel';
import { factored } from './factor.kernel';
import { withGroupsShared } from './share-groups.kernel';

/** Pulls what all branches of an OR have in common out of it, where that saves operations. */
export function factorBranches(circuit: Circuit): Circuit {
  return circuitOf(callInKernel('factored', factored, circuit.entries, circuit));
}

/**
 * Replaces each gate by an earlier node with the same function, as told by its values at two random points.
 * The earlier node must mention no further variable, or an AND above could lose its decomposability.
 */
export function shareEqualFunctions(circuit: Circuit, seed: number): Circuit {
  return circuitOf(callInKernel('withEqualsShared', withEqualsShared, circuit.entries, circuit, seed));
}

/** Gives groups of children that several ANDs, or several ORs, have in common a gate of their own. */
export function shareGroups(circuit: Circuit): Circuit {
  return circuitOf(callInKernel('withGroupsShared', withGroupsShared, circuit.entries, circuit));
}

/**
 * The `merge` step. It never grows the circuit. Two different functions can look equal, if very rarely, so the caller
 * compares the result with the input; another `attempt` uses other weights.
 */
export function merge(circuit: Circuit, attempt = 0, monitor: Monitor = unmonitored): Circuit {
  const share = (current: Circuit): Circuit => shareEqualFunctions(current, SEEDS.merge + 2 * attempt);
  // What is left of an OR after factoring can be a tautology.
  const passes = [factorBranches, share, dropArtifacts, shareGroups];
  return passes.reduce((current, pass, index) => {
    monitor('merging', index / passes.length);
    return pass(current);
  }, circuit);
}
