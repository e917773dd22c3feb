// The commands that ask questions get their answers from the library, so that the two cannot drift.
import type { Monitor } from '../base/monitor';
import type { Problem } from '../base/problem';
import { withLimits } from '../files/limits';
import type { Input } from '../library';
import { host } from '../library/host';
import { open } from '../library/input';
import type { QueryOptions } from '../library/types';
import { forTheCommandLine } from '../library/wording';
import type { FullProgress } from '../library/work';
import type { QueryFlags } from './flags';
import { printProblems, progress } from './terminal';

export interface Asking {
  input: Input;
  options: QueryOptions;
  /** All so far. */
  warnings: Problem[];
  /** Prints those that are new. */
  printWarnings(): void;
}

export async function startAsking(path: string, flags: QueryFlags, shown: Monitor = progress(path)): Promise<Asking> {
  const { cnf, vars, show, compiler, timeout, memory, assume, verify } = flags;
  // The limits span the reading and the question.
  const monitor = withLimits(shown, { timeoutSeconds: timeout, memoryMiB: memory });
  const onProgress = ({ stage, fraction, compiling }: FullProgress): void => monitor(stage, fraction, compiling);
  const defaultWeight = flags.defaultWeight && (Number(flags.defaultWeight) as 1 | 0.5);
  const reading = { vars, show, defaultWeight, compiler, timeout, memory, verify, onProgress };
  const input = await open(host.disk, { input: path, cnf }, reading, forTheCommandLine);
  const warnings = [...input.warnings] as Problem[];
  let printed = 0;
  return {
    input,
    options: { assume, memory, onProgress, onWarning: (found) => warnings.push(found as Problem) },
    warnings,
    printWarnings: () => printProblems(warnings.slice(printed, (printed = warnings.length)), path),
  };
}
