import type { Monitor } from '../base/monitor';
import { type Problem, Refusal, refuseOnError, warning } from '../base/problem';
import type { Choice } from '../choice/choice';
import { choose, keepingAll } from '../choice/choose';
import type { Circuit } from '../circuit/circuit';
import { compile } from '../compiler/compile';
import type { ParsedFormula } from '../formats/parse';
import type { Formula } from '../formula/formula';
import type { PruneOptions } from './options';
import type { Step } from './report';
import { Steps } from './steps';

/**
 * Chooses the variables to forget and compiles without them. The circuit can refute one that was only assumed to be
 * defined: that one is then kept, and the formula compiled again.
 */
export function chooseAndCompile(
  input: ParsedFormula,
  options: PruneOptions,
  monitor: Monitor,
): { choice: Choice; circuit: Circuit } {
  for (let choice = choose(input, options, monitor); ;) {
    refuseOnError(choice.problems);
    const { roles, forgotten } = choice;
    const circuit = compile(input.formula, roles, { memoryMiB: options.memoryMiB, monitor });
    choice = choice.review?.(circuit) ?? choice;
    if (choice.forgotten.every((flag, variable) => flag === forgotten[variable])) return { choice, circuit };
  }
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
    const { roles } = keepingAll(formula.variableCount);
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
