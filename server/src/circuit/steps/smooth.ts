import { callInKernel } from '../../base/kernel';
import { type Circuit, circuitOf, FALSE } from '../circuit.kernel';
import { padded } from './smooth.kernel';

/** The `smooth` step: all branches of an OR come to mention the same variables, and the root all of `variables`. */
export function smooth(circuit: Circuit, variables: Iterable<number>): Circuit {
  if (circuit.root === FALSE) return circuit;
  return circuitOf(callInKernel('padded', padded, circuit.entries, circuit, Int32Array.from(variables)));
}
