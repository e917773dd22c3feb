import type { Monitor } from '../base/monitor';
import { type Problem, Refusal, refuseOnError, warning } from '../base/problem';
import type { Circuit } from '../circuit/circuit';
import { checkDecisions } from '../circuit/checks/determinism';
import { compile } from '../compiler/compile';
import { ASSUMED, DEFINED, KEPT } from '../compiler/roles';
import { type Choice, conclude, judgeWish, wish } from '../formula/choice';
import type { Formula } from '../formula/formula';
import type { PruneOptions } from './options';
import type { Step } from './report';
import { Steps } from './steps';

/**
 * Chooses the variables to forget and compiles without them. The circuit can refute one that was only assumed to be
 * defined: that one is then kept, and the formula compiled again.
 */
export function chooseAndCompile(
  formula: Formula,
  options: PruneOptions,
  monitor: Monitor,
): { choice: Choice; circuit: Circuit } {
  const wished = wish(formula.variableCount, formula, options);
  let verdicts = judgeWish(formula, wished, monitor);
  for (;;) {
    const { refuted, assumed } = verdicts;
    const choice = conclude(wished, verdicts, formula);
    refuseOnError(choice.problems);
    const { forgotten } = choice;
    const roles = forgotten.map((isForgotten, variable) =>
      !isForgotten ? KEPT : assumed[variable] ? ASSUMED : DEFINED,
    );
    const circuit = compile(formula, roles, { memoryMiB: options.memoryMiB, monitor });
    if (!roles.includes(ASSUMED)) return { choice, circuit };
    const { clashes, isProved } = checkDecisions(circuit, forgotten);
    if (clashes.length > 0) verdicts = { refuted: [...refuted, ...clashes].sort((a, b) => a - b), assumed };
    else if (!isProved) return { choice, circuit };
    else return { choice: conclude(wished, { refuted, assumed: new Uint8Array(assumed.length) }, formula), circuit };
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
