import { advice } from '../base/advice';
import { unmonitored, waiving } from '../base/monitor';
import { error, Refusal, refuseOnError } from '../base/problem';
import { flagged, variablesWhere } from '../base/variable-list';
import { withoutHelpers } from '../choice/choice';
import type { Circuit } from '../circuit/circuit';
import { comparisonStrength } from '../circuit/field';
import { countModels } from '../circuit/queries/densities';
import { weightedCount } from '../circuit/queries/weighted';
import { narrowed, renumber } from '../circuit/substitute';
import { type Sidecar, sidecarFingerprint } from '../formats/circuit/sidecar';
import type { ParsedFormula } from '../formats/parse';
import { weightingLabels } from '../formula/weightings';
import { measurePlainSteps } from './compile-formula';
import { asProved, withoutDoubts } from './flaws';
import type { Input } from './open-circuit';
import type { PruneOptions } from './options';
import { forgottenByDeclaration, listNames, pruningRemarks, readerRemarks } from './remarks';
import type { PruneReport } from './report';
import { fromCircuit, fromFormula, outputForm, type StepContext } from './take-steps';

const MOST_HELPER_NAMES = 6;

export interface Pruned {
  report: PruneReport;
  /** As it is to be written, renumbered if that was asked for. */
  circuit: Circuit;
  /** The same in the input's numbering, and the variables that it lacks. */
  unrenumbered: Circuit;
  forgotten: Uint8Array;
  sidecar: Sidecar;
  /** A label for each entry of the weighted count. */
  weightings: string[];
  /** The names of the forgotten variables that the formula declares as helpers, as a short list. */
  helperNames: string;
}

export type PruneContext = Partial<StepContext>;

function formulaToProject(input: Input): ParsedFormula {
  if (input.kind === 'formula') return input;
  if (!input.formula) throw new Refusal(error('not-defined', `projecting needs the formula: ${advice('giveFormula')}`));
  return {
    kind: 'formula',
    formula: input.formula,
    problems: input.problems.filter(({ file }) => file === input.formulaName),
  };
}

function sourceRecord(input: Input): Sidecar['source'] {
  const { source, names } = input.formula ?? {};
  if (!source || source.format === 'cnf') return input.kind === 'circuit' ? input.sidecar?.source : undefined;
  return {
    format: source.format,
    names: Object.fromEntries(Array.from(names!, ([variable, { name }]) => [variable, name])),
  };
}

/** The one path from an input to a pruned circuit and its report. It throws a `Refusal` for input with an error. */
export function prune(given: Input, options: PruneOptions = {}, context: PruneContext = {}): Pruned {
  const { monitor = unmonitored, startTime = performance.now() } = context;
  refuseOnError(given.problems);
  monitor('choosing variables');
  const input = options.project ? formulaToProject(given) : given;
  const timed = { ...context, monitor, startTime };
  const taken = input.kind === 'formula' ? fromFormula(input, options, timed) : fromCircuit(input, options, timed);
  const { start, steps, engines, verified } = taken;
  const choice = verified === 'proved' ? asProved(taken.choice) : taken.choice;
  const { forgotten } = choice;
  const form = outputForm(input, choice, options);
  const warnings = [
    ...withoutDoubts([...input.problems, ...choice.problems], verified),
    ...pruningRemarks(input, choice, options),
    ...taken.warnings,
  ];

  (input.kind === 'formula' ? waiving(monitor) : monitor)('counting');
  const absentAtStart = input.kind === 'formula' ? forgotten : input.earlier;
  const [before, after] = [countModels(start, absentAtStart), countModels(steps.circuit, forgotten)];
  if (before !== after)
    throw new Refusal(error('not-defined', 'pruning would change the model count, so nothing is written'));
  const weights = input.formula?.weights?.unsupported ? undefined : input.formula?.weights;
  const modelCount = after.toString();
  // The helpers of a source are ours, so nothing tells of them once they are gone.
  const source = input.formula?.source;
  const variables =
    source && !forgotten.includes(0, source.variableCount + 1) ? source.variableCount : start.variableCount;
  const told = withoutHelpers(choice, variables);
  const report: PruneReport = {
    variables,
    forgotten: flagged(told.forgotten),
    projected: choice.forgottenGroups.some(({ reason }) => reason === 'projected') || undefined,
    modelCount,
    inputModelCount: before.toString(),
    weightedCount: weights && weightedCount(steps.circuit, weights, forgotten),
    inputWeightedCount: weights && weightedCount(start, weights, absentAtStart),
    steps: steps.taken,
    engines,
    plainSteps:
      input.kind === 'formula' && options.comparePlain
        ? measurePlainSteps(input.formula, forgotten, { monitor, memoryMiB: options.memoryMiB }, warnings)
        : undefined,
    forgottenGroups: told.forgottenGroups,
    keptGroups: choice.keptGroups,
    verified,
    mergeErrorBits: steps.taken.some(({ name }) => name === 'merge')
      ? comparisonStrength(start.variableCount).errorBits
      : undefined,
    form,
    warnings,
  };

  const kept = variablesWhere(start.variableCount, (variable) => !forgotten[variable]);
  const circuit = form.renumber ? renumber(steps.circuit, kept) : narrowed(steps.circuit, variables);
  warnings.push(...readerRemarks(circuit, form, options));
  const protectedNow = new Set([...(options.keep ?? []), ...((input.kind === 'circuit' && input.sidecar?.keep) || [])]);
  const isProved =
    (input.kind === 'formula' || input.isProved || verified === 'proved') &&
    choice.forgottenGroups.every(({ verdict }) => verdict === 'proved');
  const recorded = sourceRecord(input);
  const sidecar: Sidecar = {
    variables,
    forgotten: report.forgotten,
    keep: kept.filter((variable) => protectedNow.has(variable)),
    renumbering: form.renumber ? kept : null,
    verdict: isProved ? 'proved' : 'assumed',
    fingerprint: sidecarFingerprint(steps.circuit),
    ...(report.projected && { projected: true }),
    ...(recorded && { source: recorded }),
  };
  return {
    report,
    sidecar,
    weightings: weightingLabels(input.formula),
    helperNames: listNames(input.formula, forgottenByDeclaration(input.formula, forgotten).helpers, MOST_HELPER_NAMES),
    unrenumbered: steps.circuit,
    forgotten,
    circuit,
  };
}
