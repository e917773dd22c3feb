// A pruning job, with what a summary or a row of the table tells beyond the report. The result can cross to another process.
import type { Monitor } from '../base/monitor';
import { Fault, type Problem, Refusal } from '../base/problem';
import type { Circuit } from '../circuit/circuit.kernel';
import { DEFAULT_MEMORY_MIB } from '../compiler/scheduler';
import { timeEvaluations } from '../language/report/evaluation-time';
import type { Evaluation } from '../language/report/view';
import type { Input } from '../pipeline/open-circuit';
import type { Pruned } from '../pipeline/prune';
import type { PruneReport } from '../pipeline/report';
import { cheapPlainSteps, undeclaredSavings } from '../pipeline/savings';
import { type PruneJob, runPrune } from './job';
import { asMemoryRefusal } from './limits';

/** For a plain compilation that nobody asked for: too short to notice, or about a second where a table is the aim. */
const PLAIN_WORK = { summary: 3_000_000, row: 3_000_000, experiment: 100_000_000 };
/** Timing a circuit takes a quarter of this for each operation. */
const BYTES_PER_OPERATION = 64;

/** What the figures are for. JSON needs only the report. */
export type Purpose = 'report' | keyof typeof PLAIN_WORK;

export interface Asides extends Pick<Pruned, 'weightings' | 'helperNames'> {
  hasHelpers: boolean;
  /** How many more variables `--forget defined` would forget. */
  further: number;
  /** The operations that `--forget detected` would save, where the reader's needs kept the gates. */
  savings?: number;
  /** The report's, or else those that were cheap to measure. */
  plainSteps: PruneReport['plainSteps'];
  evaluation?: Evaluation;
}

export interface Outcome {
  report?: PruneReport;
  asides?: Asides;
  /** In place of those two. */
  problems?: Problem[];
  isFault?: boolean;
}

async function measure(job: PruneJob, purpose: Purpose, monitor: Monitor): Promise<Outcome> {
  let input!: Input;
  let plain: Circuit | undefined;
  const onPlainStep = (_: unknown, circuit: Circuit): unknown => (plain ??= circuit);
  const pruned = await runPrune(job, { monitor, onInput: (opened) => (input = opened), onPlainStep });
  const { report, weightings, helperNames } = pruned;
  if (purpose === 'report') return { report };
  const [{ memoryMiB }, hasHelpers] = [job, pruned.forgotten.includes(1)];
  const isRow = purpose !== 'summary';
  const plainSteps =
    report.engines && !job.options.comparePlain && (hasHelpers || isRow)
      ? cheapPlainSteps(input.formula!, pruned, { mostWork: PLAIN_WORK[purpose], memoryMiB }, onPlainStep)
      : report.plainSteps;
  const before = input.kind === 'circuit' && !report.engines ? input.circuit : plainSteps && plain;
  const mostSize = ((memoryMiB ?? DEFAULT_MEMORY_MIB) * 2 ** 20) / BYTES_PER_OPERATION;
  const evaluation = isRow && before ? timeEvaluations(before, pruned.circuit, mostSize) : undefined;
  const savings = undeclaredSavings(pruned);
  // Looking takes as long as pruning a small formula, and an encoder that declares its helpers has named them all.
  const further = savings === undefined && !input.formula?.auxiliary ? pruned.furtherDefined() : 0;
  return { report, asides: { weightings, helperNames, hasHelpers, further, savings, plainSteps, evaluation } };
}

export async function runMeasured(job: PruneJob, purpose: Purpose, monitor: Monitor): Promise<Outcome> {
  try {
    return await measure(job, purpose, monitor);
  } catch (thrown) {
    if (thrown instanceof Fault) return { problems: [thrown.problem], isFault: true };
    const refusal = asMemoryRefusal(thrown);
    if (refusal instanceof Refusal) return { problems: refusal.problems };
    throw thrown;
  }
}
