import { type Monitor, unmonitored } from '../../../base/monitor';
import { dropArtifacts } from '../artifacts';
import type { Circuit } from '../../circuit';
import { SEEDS } from '../../field';
import { shareEqualFunctions } from './equal-functions';
import { factorBranches } from './factor';
import { shareGroups } from './share-groups';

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
