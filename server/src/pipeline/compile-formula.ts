import type { Monitor } from '../base/monitor';
import { error, type Problem, Refusal, warning } from '../base/problem';
import type { Circuit } from '../circuit/circuit';
import { showsOverlap } from '../circuit/determinism';
import { compile } from '../compiler/compile';
import { DEFINED, KEPT } from '../compiler/roles';
import type { Choice } from '../formula/choice';
import type { Formula } from '../formula/formula';
import type { PruneOptions } from './options';
import type { Step } from './report';
import { Steps } from './steps';

/**
 * Compiles with the forgotten variables left out. Branching on one that is only assumed to be defined can make branches
 * overlap; if sampling shows that, the assumption was wrong and the input is refused.
 */
export function compileChoice(
  formula: Formula,
  choice: Choice,
  { memoryMiB }: PruneOptions,
  monitor: Monitor,
): Circuit {
  const roles = choice.forgotten.map((isForgotten) => (isForgotten ? DEFINED : KEPT));
  const circuit = compile(formula, roles, { memoryMiB, monitor });
  if (choice.forgottenGroups.some(({ verdict }) => verdict === 'assumed') && showsOverlap(circuit)) {
    const message =
      'the kept variables do not determine all that were assumed to be defined: use --forget detected, or --keep';
    throw new Refusal(error('not-defined', message));
  }
  return circuit;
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
