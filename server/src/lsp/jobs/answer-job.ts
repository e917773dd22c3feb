import type { Monitor } from '../../base/monitor';
import { isError, refuseOnError } from '../../base/problem';
import { startThread } from '../../files/race-thread';
import { withLimits } from '../../files/limits';
import { afterChecks, type Answers, findAnswers } from '../../language/live/find-answers';
import { withAnomalies } from '../../language/live/find-anomalies';
import { withConflict } from '../../language/why/find-conflict';
import { readCircuit } from '../../pipeline/input';
import { openCircuit } from '../../pipeline/open-circuit';
import { withProof } from '../../pipeline/verify';
import { type Inputs, parseOpen } from '../workers/inputs';
import { loadSurroundings } from '../workers/surroundings';
import { keyOf } from '../workers/uris';

/** For each question that nobody asked. */
const BUDGET = { timeoutSeconds: 2, memoryMiB: 512 };

/** Runs in a worker. */
export async function answerJob(
  inputs: Inputs,
  isBudgeted: boolean,
  monitor: Monitor,
  tell: (answers: Answers) => void,
): Promise<Answers> {
  const parsed = parseOpen(inputs, keyOf(inputs.uri))!;
  if (parsed.kind === 'unknown') return { state: 'done' };
  const input = parsed.kind === 'formula' ? parsed : openCircuit(readCircuit(parsed, await loadSurroundings(inputs)));
  const options = isBudgeted
    ? { memoryMiB: BUDGET.memoryMiB, nextMonitor: () => withLimits(monitor, { timeoutSeconds: BUDGET.timeoutSeconds }) }
    : { memoryMiB: inputs.memoryMiB, startThread, nextMonitor: () => monitor };
  const checks: (() => void)[] = [];
  let answers = findAnswers(input, { ...options, isBudgeted, checks }, tell);
  if (input.kind === 'formula') answers = withAnomalies(input.formula, answers, options.nextMonitor);
  tell(answers);
  const { modelCount, projectedCount } = answers.counts ?? {};
  if (input.kind === 'circuit') checks.push(() => refuseOnError(withProof(input, 'usual', { monitor }).problems));
  answers = afterChecks(answers, checks);
  const isFaulty = input.problems.some(isError);
  if (input.kind === 'circuit' || isFaulty || modelCount || projectedCount || answers.refutation) return answers;
  return withConflict(input.formula, answers, options.nextMonitor);
}
