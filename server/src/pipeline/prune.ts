import { unmonitored } from '../base/monitor';
import { error, Refusal, refuseOnError, warning } from '../base/problem';
import { flagged, variablesWhere } from '../base/variable-list';
import type { Choice } from '../choice/choice';
import { choose } from '../choice/choose';
import type { Circuit } from '../circuit/circuit';
import { comparisonStrength } from '../circuit/field';
import { countModels } from '../circuit/queries/densities';
import { weightedCount } from '../circuit/queries/weighted';
import { maximalArtifacts } from '../circuit/steps/artifacts';
import { forget } from '../circuit/steps/forget';
import { factorBranches } from '../circuit/steps/merge/factor';
import { shareGroups } from '../circuit/steps/merge/share-groups';
import { smooth } from '../circuit/steps/smooth';
import { renumber } from '../circuit/substitute';
import { type Sidecar, sidecarFingerprint } from '../formats/circuit/sidecar';
import { chooseAndCompile, measurePlainSteps } from './compile-formula';
import type { Input } from './open-circuit';
import { type OutputForm, PRESETS, type PruneOptions } from './options';
import { pruningRemarks } from './remarks';
import type { PruneReport } from './report';
import { type Observer, Steps } from './steps';

export interface Pruned {
  report: PruneReport;
  /** As it is to be written, renumbered if that was asked for. */
  circuit: Circuit;
  sidecar: Sidecar;
}

export interface PruneContext extends Partial<Observer> {
  /** When reading began, by `performance.now()`, so that the `input` step's time includes it. */
  startTime?: number;
  /** Sees the choice before the first step. */
  onChoice?: (choice: Choice) => void;
}

function outputForm(input: Input, { forgotten }: Choice, options: PruneOptions): OutputForm {
  const own: OutputForm =
    input.kind === 'formula'
      ? { format: 'c2d', smooth: false, renumber: false }
      : {
          format: input.syntax,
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
  options: PruneOptions,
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

/** The one path from an input to a pruned circuit and its report. It throws a `Refusal` for input with an error. */
export function prune(input: Input, options: PruneOptions = {}, context: PruneContext = {}): Pruned {
  const { monitor = unmonitored, startTime = performance.now(), onStep } = context;
  refuseOnError(input.problems);
  monitor('choosing variables');
  const { choice, circuit: start } =
    input.kind === 'formula'
      ? chooseAndCompile(input, options, monitor)
      : { choice: choose(input, options, monitor), circuit: input.circuit };
  const warnings = [...input.problems, ...choice.problems, ...pruningRemarks(input, choice, options)];
  refuseOnError(warnings);
  context.onChoice?.(choice);

  const { forgotten } = choice;
  const form = outputForm(input, choice, options);
  const steps = new Steps(start, forgotten, { monitor, onStep }, startTime);
  steps.prune(options.until);
  if (form.smooth) {
    monitor('smoothing');
    steps.recordVerified('smooth', 1, () => smoothed(steps.circuit, input, start, forgotten, options));
  }

  monitor('counting');
  const absentAtStart = input.kind === 'formula' ? forgotten : input.earlier;
  const [before, after] = [countModels(start, absentAtStart), countModels(steps.circuit, forgotten)];
  if (before !== after)
    throw new Refusal(error('not-defined', 'pruning would change the model count, so nothing is written'));
  const weights = input.formula?.weights?.unsupported ? undefined : input.formula?.weights;
  const modelCount = after.toString();
  const report: PruneReport = {
    variables: start.variableCount,
    forgotten: flagged(forgotten),
    modelCount,
    inputModelCount: before.toString(),
    weightedCount: weights && weightedCount(steps.circuit, weights, forgotten),
    inputWeightedCount: weights && weightedCount(start, weights, absentAtStart),
    steps: steps.taken,
    plainSteps:
      input.kind === 'formula' && options.comparePlain
        ? measurePlainSteps(input.formula, forgotten, options, monitor, warnings)
        : undefined,
    forgottenGroups: choice.forgottenGroups,
    keptGroups: choice.keptGroups,
    mergeErrorBits: steps.taken.some(({ name }) => name === 'merge')
      ? comparisonStrength(start.variableCount).errorBits
      : undefined,
    form,
    warnings,
  };

  const kept = variablesWhere(start.variableCount, (variable) => !forgotten[variable]);
  const last = kept.at(-1);
  if (form.renumber && form.format === 'd4' && last && !steps.circuit.mentionedVariables()[last]) {
    const message = `the output does not mention its last variable, and d4 syntax has no variable count: tell its reader that there are ${kept.length}`;
    warnings.push(warning('assumption', message));
  }
  const protectedNow = new Set([...(options.keep ?? []), ...((input.kind === 'circuit' && input.sidecar?.keep) || [])]);
  const isProved =
    (input.kind === 'formula' || input.isProved) && choice.forgottenGroups.every(({ verdict }) => verdict === 'proved');
  const sidecar: Sidecar = {
    variables: start.variableCount,
    forgotten: report.forgotten,
    keep: kept.filter((variable) => protectedNow.has(variable)),
    renumbering: form.renumber ? kept : null,
    verdict: isProved ? 'proved' : 'assumed',
    fingerprint: sidecarFingerprint(steps.circuit),
  };
  return { report, sidecar, circuit: form.renumber ? renumber(steps.circuit, kept) : steps.circuit };
}
