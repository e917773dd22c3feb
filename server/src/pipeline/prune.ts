import { advice } from '../base/advice';
import { unmonitored, waiving } from '../base/monitor';
import { error, Fault, Refusal, refuseOnError, warning } from '../base/problem';
import { flagged } from '../base/variable-list';
import { isProjection, withoutHelpers } from '../choice/choice';
import { callsForProjection, choose } from '../choice/choose';
import type { Circuit } from '../circuit/circuit.kernel';
import { comparisonStrength } from '../circuit/field';
import { countModels } from '../circuit/queries/densities';
import { weightedCount } from '../circuit/queries/weighted';
import { narrowed, renumber } from '../circuit/substitute';
import type { Sidecar } from '../formats/circuit/sidecar';
import type { ParsedFormula } from '../formats/parse';
import { hiddenVariables } from '../formula/formula';
import { weightingLabels } from '../formula/weightings';
import { measurePlainSteps } from './compile-formula';
import { descriptionOf, vocabularyOf } from './description';
import { asProved, withoutDoubts } from './flaws';
import type { Input } from './open-circuit';
import type { PruneOptions, ResolvedOptions } from './options';
import { forgottenByDeclaration, listNames, pruningRemarks, readerRemarks } from './remarks';
import type { PruneReport } from './report';
import { asProjected, sidecarFor } from './sidecar-for';
import type { StepListener } from './steps';
import { fromCircuit, fromFormula, outputForm, type StepContext, type Taken } from './take-steps';
import { weighingOf } from './weighing';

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

export interface PruneContext extends Partial<StepContext> {
  /** Sees the circuits of `comparePlain`. */
  onPlainStep?: StepListener;
}

function formulaToProject(input: Input): ParsedFormula {
  if (input.kind === 'formula') return input;
  if (!input.formula) throw new Refusal(error('not-defined', `projecting needs the formula: ${advice('giveFormula')}`));
  return {
    kind: 'formula',
    formula: input.formula,
    problems: input.problems.filter(({ file }) => file === input.formulaName),
  };
}

export function resolved(input: Input, { forget, keep, ...options }: PruneOptions): ResolvedOptions {
  const vocabulary = keep !== undefined || typeof forget === 'object' ? vocabularyOf(input) : undefined;
  return {
    ...options,
    forget: typeof forget === 'object' ? vocabulary!.readVariables(forget) : forget,
    keep: keep === undefined ? undefined : vocabulary!.readVariables(keep),
  };
}

/** No step can take an undetermined variable out of a circuit, so a projection starts from the formula. */
function take(input: Input, options: ResolvedOptions, context: StepContext): Taken {
  if (input.kind === 'formula' || options.project) return fromFormula(formulaToProject(input), options, context);
  const choice = choose(input, options, context.monitor);
  if (!callsForProjection(input.formula, options, choice)) return fromCircuit(input, choice, options, context);
  const form = outputForm(input, { forgotten: hiddenVariables(input.formula)! }, options);
  const keep = [...(options.keep ?? []), ...(input.sidecar?.keep ?? [])];
  const taken = fromFormula(formulaToProject(input), { ...options, ...form, keep }, context);
  const message = `the shown variables are not known to determine the hidden ones, so the projection is compiled from the formula, and this circuit is not used`;
  return { ...taken, warnings: [warning('assumption', message), ...taken.warnings] };
}

/** The one path from an input to a pruned circuit and its report. It throws a `Refusal` for input with an error. */
export function prune(given: Input, asked: PruneOptions = {}, context: PruneContext = {}): Pruned {
  const { monitor = unmonitored, startTime = performance.now() } = context;
  refuseOnError(given.problems);
  monitor('choosing variables');
  const options = resolved(given, asked);
  const taken = take(given, options, { ...context, monitor, startTime });
  const { input, form, start, steps, engines, verified } = taken;
  const choice = verified === 'proved' ? asProved(taken.choice) : taken.choice;
  const { forgotten } = choice;
  const described = asProjected(given, options, forgotten);
  const warnings = [
    ...withoutDoubts([...input.problems, ...choice.problems], verified),
    ...pruningRemarks(described, steps.circuit, forgotten, options),
    ...taken.warnings,
  ];

  (input.kind === 'formula' ? waiving(monitor) : monitor)('counting');
  const absentAtStart = input.kind === 'formula' ? forgotten : input.earlier;
  const [before, after] = [countModels(start, absentAtStart), countModels(steps.circuit, forgotten)];
  if (before !== after) {
    const finding = 'pruning would change the model count';
    throw steps.isCertain ? new Fault(finding) : new Refusal(error('not-defined', `${finding}, so nothing is written`));
  }
  const description = descriptionOf(input);
  const hasLostWeights = input.kind === 'circuit' && weighingOf(input, input.earlier).lost.length > 0;
  const weights = hasLostWeights || description.weights?.unsupported ? undefined : description.weights;
  const weighted = weights && weightedCount(steps.circuit, weights, forgotten);
  const modelCount = after.toString();
  // The helpers of a source are ours, so nothing tells of them once they are gone.
  const source = input.formula?.source;
  const variables =
    source && !forgotten.includes(0, source.variableCount + 1) ? source.variableCount : start.variableCount;
  const told = withoutHelpers(choice, variables);
  const report: PruneReport = {
    variables,
    forgotten: flagged(told.forgotten),
    projected: isProjection(choice) || undefined,
    modelCount,
    inputModelCount: before.toString(),
    weightedCount: weighted,
    // A formula's is that of any circuit of it, and the last one is the smallest.
    inputWeightedCount: input.kind === 'formula' ? weighted : weights && weightedCount(start, weights, absentAtStart),
    steps: steps.taken,
    engines,
    plainSteps:
      input.kind === 'formula' && options.comparePlain
        ? measurePlainSteps(
            input.formula,
            forgotten,
            { monitor, memoryMiB: options.memoryMiB },
            warnings,
            context.onPlainStep,
          )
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

  const isProved =
    (input.kind === 'formula' || input.isProved || verified === 'proved') &&
    choice.forgottenGroups.every(({ verdict }) => verdict === 'proved');
  const sidecar = sidecarFor(described, options, report, { circuit: steps.circuit, forgotten, isProved });
  // Where the helpers come last, the file then counts rightly by itself.
  const circuit = sidecar.renumbering
    ? renumber(steps.circuit, sidecar.renumbering)
    : narrowed(steps.circuit, forgotten.lastIndexOf(0));
  warnings.push(...readerRemarks(circuit, form, options));
  return {
    report,
    sidecar,
    weightings: weightingLabels(description),
    helperNames: listNames(input.formula, forgottenByDeclaration(input.formula, forgotten).helpers, MOST_HELPER_NAMES),
    unrenumbered: steps.circuit,
    forgotten,
    circuit,
  };
}
