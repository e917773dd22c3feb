import { callInKernel } from '../../base/kernel';
import type { Candidates } from './gate.kernel';
import { likenessOf, oriented } from './orientation.kernel';

export interface Orientation {
  /** The candidates that were taken, each after those that define its inputs. */
  taken: Int32Array;
  /** The variables that had to be declared inputs, beyond those that were given. */
  assumedInputs: number[];
}

/** Starts from the `given` variables. Whenever no gate is ready, the next unknown variable of `fallbacks` becomes an input. */
export function orient(candidates: Candidates, given: Uint8Array, fallbacks: Iterable<number>): Orientation {
  const { lists } = candidates;
  const { taken, assumedInputs } = callInKernel(
    'oriented',
    oriented,
    lists.inputs.length,
    lists,
    given,
    Int32Array.from(fallbacks),
  );
  return { taken, assumedInputs: Array.from(assumedInputs) };
}

/**
 * How much each variable looks like an output: 0 with no candidate, 1 with only equivalences and XORs, 2 when it or a
 * variable equivalent to it heads a gate whose direction is plain.
 */
export function outputLikeness(candidates: Candidates, variableCount: number): Uint8Array {
  return callInKernel('likenessOf', likenessOf, candidates.inputs.length, candidates.lists, variableCount);
}
