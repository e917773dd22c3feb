import { isError } from '../base/problem';
import type { CompileOptions } from '../compiler/scheduler';
import type { ReadCircuit } from './input';
import { openCircuit, type OpenedCircuit } from './open-circuit';
import { type ProofLevel, withProof } from './verify';

/**
 * The proof against a formula settles determinism too, and often far sooner than the check of each OR does. So that
 * check gets its whole budget only if a doubt outlasts the proof.
 */
export function openAndProve(read: ReadCircuit, level: ProofLevel | undefined, options: CompileOptions): OpenedCircuit {
  const isHasty = read.formula !== undefined && level !== undefined;
  const first = withProof(openCircuit(read, options.monitor, undefined, 1, isHasty), level, options);
  if (!isHasty || !first.problems.some(({ subcode }) => subcode === 'unproved')) return first;
  const opened = openCircuit(read, options.monitor);
  if (opened.problems.some(isError)) return opened;
  return first.verified ? { ...opened, verified: first.verified } : withProof(opened, level, options);
}
