import type { Monitor } from '../base/monitor';
import { type Problem, Refusal, warning } from '../base/problem';
import type { Circuit } from '../circuit/circuit';
import { compile, DEFINED, HIDDEN, KEPT } from '../compiler/compile';
import type { Choice } from '../formula/choice';
import type { Formula } from '../formula/formula';
import type { PruneOptions } from './options';
import type { Step } from './report';
import { Steps } from './steps';

/** Compiles with the forgotten variables left out. One that is only assumed to be defined is never branched on. */
export function compileChoice(
  formula: Formula,
  choice: Choice,
  { memoryMiB }: PruneOptions,
  monitor: Monitor,
): Circuit {
  const roles = new Uint8Array(formula.variableCount + 1).fill(KEPT);
  for (const { verdict, variables } of choice.forgottenGroups) {
    for (const variable of variables) roles[variable] = verdict === 'proved' ? DEFINED : HIDDEN;
  }
  return compile(formula, roles, { memoryMiB, monitor });
}

/** The paper's way: compile every variable, then prune. If that is too hard, it adds a warning and gives no sizes. */
export function measurePlainSteps(
  formula: Formula,
  forgotten: Uint8Array,
  { memoryMiB }: PruneOptions,
  monitor: Monitor,
  warnings: Problem[],
): Step[] | undefined {
  const startTime = performance.now();
  const plainMonitor: Monitor = (stage, fraction) => monitor(`${stage} (plain)`, fraction);
  try {
    const roles = new Uint8Array(formula.variableCount + 1).fill(KEPT);
    const steps = new Steps(
      compile(formula, roles, { memoryMiB, monitor: plainMonitor }),
      forgotten,
      { monitor: plainMonitor },
      startTime,
    );
    steps.prune('artifacts');
    return steps.taken;
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    warnings.push(warning('limit', `the plain compilation did not finish: ${thrown.message}`));
    return undefined;
  }
}
