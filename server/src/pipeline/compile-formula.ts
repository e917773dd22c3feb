// From a formula to circuits that can be trusted: our own engines are checked like anyone's.
import type { Monitor } from '../base/monitor';
import { Fault, type Problem, Refusal, refuseOnError, warning } from '../base/problem';
import type { Choice } from '../choice/choice';
import { keepingAll } from '../choice/choose';
import { haveSameFunction } from '../circuit/field';
import { forget } from '../circuit/steps/forget';
import { type CompileOptions, type Outcome, race } from '../compiler/scheduler';
import type { Formula } from '../formula/formula';
import { recordingAll } from './attempt';
import type { Step } from './report';
import { type StepListener, Steps } from './steps';

export interface ProofOptions extends CompileOptions {
  /** Go on until the result is proved, or refuse. */
  verify?: boolean;
}

export interface Compiled extends Outcome {
  choice: Choice;
}

/**
 * The circuit can refute a variable that was only assumed to be defined: that one is then kept, and the formula
 * compiled again. Only the search writes such variables; the other engines finish only if all are determined.
 */
export function compileChosen(formula: Formula, first: Choice, given: ProofOptions): Compiled {
  const options = given.verify ? { ...given, budgets: recordingAll(given.budgets) } : given;
  for (let choice = first; ;) {
    refuseOnError(choice.problems);
    const { roles, forgotten, review } = choice;
    const outcome = race(first.anyShape?.formula ?? formula, roles, options);
    const candidates = outcome.rounds.flat();
    const witness = candidates.find(({ engine }) => engine !== 'search') ?? candidates[0];
    choice = review?.(witness.circuit) ?? choice;
    if (choice.forgotten.every((flag, variable) => flag === forgotten[variable])) return { ...outcome, choice };
  }
}

/** A rebuilt circuit can only agree with its source, so each group's first is compared too, however large it is. */
export function compareEngines({ rounds, opinions, choice }: Compiled): void {
  const [first, ...others] = new Set([...opinions, ...rounds.flat()]);
  const expected = others.length > 0 ? forget(first.circuit, choice.forgotten) : first.circuit;
  const differing = others.find(({ circuit }) => !haveSameFunction(expected, forget(circuit, choice.forgotten)));
  if (differing) throw new Fault(`the engines '${first.engine}' and '${differing.engine}' give different functions`);
}

/** The paper's way: compile every variable, then prune. If that is too hard, it adds a warning and gives no sizes. */
export function measurePlainSteps(
  formula: Formula,
  forgotten: Uint8Array,
  options: CompileOptions,
  warnings: Problem[],
  onStep?: StepListener,
): Step[] | undefined {
  const startTime = performance.now();
  const monitor: Monitor = (stage, ...rest) => options.monitor(`${stage} (plain)`, ...rest);
  try {
    const { rounds } = race(formula, keepingAll(formula.variableCount).roles, { ...options, monitor, isPlain: true });
    const steps = new Steps(rounds[0][0].circuit, forgotten, { monitor, onStep }, startTime, false);
    steps.prune('artifacts');
    return steps.taken;
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    warnings.push(warning('limit', `the plain compilation did not finish: ${thrown.message}`));
    return undefined;
  }
}
