// From an input to its last circuit: as it is for a circuit, and through the race for a formula.
import { waiving } from '../base/monitor';
import { type Problem, refuseOnError, warning } from '../base/problem';
import { variablesWhere } from '../base/variable-list';
import { type Choice, isProjection } from '../choice/choice';
import { choose } from '../choice/choose';
import { Circuit, FALSE } from '../circuit/circuit.kernel';
import { maximalArtifacts } from '../circuit/steps/artifacts';
import { forget } from '../circuit/steps/forget';
import { factorBranches } from '../circuit/steps/merge/merge';
import { shareGroups } from '../circuit/steps/merge/merge';
import { smooth } from '../circuit/steps/smooth';
import { mentioning } from '../circuit/substitute';
import type { CompileOptions } from '../compiler/scheduler';
import { withDistinctHashes } from '../formats/circuit/klay-hashes';
import type { ParsedFormula } from '../formats/parse';
import { compareEngines, compileChosen } from './compile-formula';
import type { Verified } from './flaws';
import type { Input, OpenedCircuit } from './open-circuit';
import { type OutputForm, PRESETS, type ResolvedOptions } from './options';
import type { EngineResult } from './report';
import { smallest } from './smallest';
import { type Observer, type StepListener, Steps } from './steps';
import { verifyCompiled, verifyGiven } from './verify';

export function outputForm(
  input: Input,
  { forgotten }: Pick<Choice, 'forgotten'>,
  options: ResolvedOptions,
): OutputForm {
  const own: OutputForm =
    input.kind === 'formula' || input.isCompiled
      ? { format: 'c2d', smooth: false, renumber: false }
      : {
          format: input.syntax === 'sdd' ? 'c2d' : input.syntax,
          smooth: input.uneven.every((variable) => forgotten[variable]),
          renumber: Boolean(input.sidecar?.renumbering),
        };
  const base = options.for ? PRESETS[options.for] : own;
  return {
    format: options.format ?? base.format,
    smooth: options.smooth ?? base.smooth,
    renumber: options.renumber ?? base.renumber,
  };
}

/** Smooth over all kept variables if the user asked for it, else over those that the input mentioned. */
function smoothed(
  pruned: Circuit,
  input: Input,
  start: Circuit,
  forgotten: Uint8Array,
  options: ResolvedOptions,
): Circuit {
  const mentioned = (options.smooth ?? options.for) ? undefined : start.mentionedVariables();
  const variables = variablesWhere(
    start.variableCount,
    (variable) => !forgotten[variable] && (mentioned?.[variable] ?? true),
  );
  let padded = smooth(pruned, variables);
  const isClean = (circuit: Circuit): boolean => maximalArtifacts(circuit).nodes.length === 0;
  // These two keep a circuit smooth, and win back much of what the pads cost.
  if ((options.until ?? 'merge') === 'merge' && padded.size > pruned.size) {
    const tidied = shareGroups(factorBranches(padded));
    if (isClean(tidied)) padded = tidied;
  }
  if (input.kind === 'formula' || input.uneven.some((variable) => !forgotten[variable])) return padded;
  // Pads can cost more than the steps saved, and a smooth input must not grow.
  const unpruned = smooth(forget(start, forgotten), variables);
  return unpruned.size < padded.size && isClean(unpruned) ? unpruned : padded;
}

export interface StepContext extends Observer, Pick<CompileOptions, 'startThread' | 'budgets'> {
  /** When reading began, by `performance.now()`, so that the `input` step's time includes it. */
  startTime: number;
  /** Sees the choice before the first step. */
  onChoice?: (choice: Choice) => void;
}

export interface Taken {
  input: Input;
  form: OutputForm;
  choice: Choice;
  start: Circuit;
  steps: Steps;
  engines?: EngineResult[];
  verified?: Verified;
  warnings: Problem[];
}

function takeSteps(
  input: Input,
  start: Circuit,
  choice: Choice,
  options: ResolvedOptions,
  observer: Observer,
  startTime: number,
): Steps {
  const isCertain =
    (input.kind === 'formula' || input.isProved) && choice.forgottenGroups.every(({ verdict }) => verdict === 'proved');
  const steps = new Steps(start, choice.forgotten, observer, startTime, isCertain);
  steps.prune(options.until);
  const form = outputForm(input, choice, options);
  if (form.smooth) {
    observer.monitor('smoothing');
    steps.recordVerified('smooth', 1, () => {
      const padded = smoothed(steps.circuit, input, start, choice.forgotten, options);
      return options.for === 'klay' ? withDistinctHashes(padded) : padded;
    });
  }
  // The readers of d4 syntax take the highest variable for the number of variables.
  const last = form.format === 'd4' && form.renumber ? choice.forgotten.lastIndexOf(0) : 0;
  if (last > 0 && steps.circuit.root !== FALSE && !steps.circuit.mentionedVariables()[last])
    steps.recordVerified('smooth', 1, () => mentioning(steps.circuit, last));
  return steps;
}

export function fromCircuit(
  input: OpenedCircuit,
  choice: Choice,
  options: ResolvedOptions,
  context: StepContext,
): Taken {
  refuseOnError([...input.problems, ...choice.problems]);
  context.onChoice?.(choice);
  const steps = takeSteps(input, input.circuit, choice, options, context, context.startTime);
  const result = { ...input, circuit: steps.circuit, earlier: choice.forgotten };
  const { verify, memoryMiB } = options;
  const verified = verifyGiven(result, { ...context, verify, memoryMiB }, input.circuit.edges.length);
  return {
    input,
    form: outputForm(input, choice, options),
    choice,
    start: input.circuit,
    steps,
    verified,
    warnings: [],
  };
}

export function fromFormula(input: ParsedFormula, options: ResolvedOptions, context: StepContext): Taken {
  const { startThread, budgets, onStep } = context;
  let { monitor } = context;
  const { effort, memoryMiB, verify } = options;
  const isPlain = options.forget === 'none' && options.until === 'forget';
  const compiling = { monitor, startThread, budgets, effort, memoryMiB, verify };
  const compiled = compileChosen(input.formula, choose(input, options, monitor), { ...compiling, isPlain });
  const { choice, limit } = compiled;
  monitor = waiving(monitor);
  const elapsed = performance.now() - context.startTime;
  compareEngines(compiled);
  // Only the winner's steps are shown, and nobody knows it before the end.
  const seen = new WeakMap<Circuit, Parameters<StepListener>[]>();
  const { candidate, steps, engines } = smallest(compiled, (circuit) => {
    const observer: Observer = {
      monitor,
      onStep: onStep && ((...step) => seen.set(circuit, [...(seen.get(circuit) ?? []), step])),
    };
    return takeSteps(input, circuit, choice, options, observer, performance.now() - elapsed);
  });
  const hidden = isProjection(choice) ? choice.forgotten : undefined;
  const verified = verifyCompiled(steps.circuit, input.formula, compiled, compiling, hidden);
  context.onChoice?.(choice);
  for (const step of seen.get(candidate.circuit) ?? []) onStep!(...step);
  const warnings = limit ? [warning('limit', `${limit}, so this may not be the smallest circuit`)] : [];
  return {
    input,
    form: outputForm(input, choice, options),
    choice,
    start: candidate.circuit,
    steps,
    engines,
    verified,
    warnings,
  };
}
