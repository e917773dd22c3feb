import type { Monitor } from '../../base/monitor';
import type { Problem } from '../../base/problem';
import type { Circuit } from '../../circuit/circuit.kernel';
import { type JobContext, type PruneJob, runPrune, writePruned } from '../../files/job';
import { withLimits } from '../../files/limits';
import { gateNearLine } from '../../formats/circuit/fold';
import type { Formula } from '../../formula/formula';
import { forEditor } from '../../language/advice';
import { compareEvaluations, timeEvaluations } from '../../language/report/evaluation-time';
import { Explorer } from '../../language/report/explorer';
import { countsInReport } from '../../language/report/report-counts';
import type { ReportView } from '../../language/report/view';
import { variableLabel } from '../../language/wording';
import { measurePlainSteps } from '../../pipeline/compile-formula';
import type { Input, OpenedCircuit } from '../../pipeline/open-circuit';
import type { Pruned } from '../../pipeline/prune';
import type { Counts } from '../../pipeline/queries/count';
import type { PruneReport } from '../../pipeline/report';

const MOST_NAMES_IN_GROUP = 200;
/** A plain compilation that nobody asked for may take so long, and is not tried where our own took longer. */
const CHEAP_SECONDS = 1.5;

export interface ReportContext {
  monitor: Monitor;
  /** For a row of a table, which has no drawing. */
  isBrief: boolean;
  onInput(input: Input): void;
}

function namesIn({ forgottenGroups, keptGroups }: PruneReport, formula: Formula | undefined): ReportView['names'] {
  const named = [...forgottenGroups, ...keptGroups]
    .flatMap(({ variables }) => variables.slice(0, MOST_NAMES_IN_GROUP))
    .filter((variable) => formula?.names.has(variable));
  return Object.fromEntries(named.map((variable) => [variable, variableLabel(formula, variable)]));
}

/** Adds the sizes of our own plain search to the report, if that is asked for or cheap, and gives the plain circuit. */
function compareWithPlain(
  formula: Formula,
  { report, forgotten }: Pruned,
  { options, timeoutSeconds }: PruneJob,
  shown: Monitor,
): Circuit | undefined {
  const { comparePlain: isAskedFor, memoryMiB } = options;
  if (!isAskedFor && (report.projected || report.steps[0].milliseconds > 1000 * CHEAP_SECONDS)) return undefined;
  const monitor = withLimits(shown, { timeoutSeconds: isAskedFor ? timeoutSeconds : CHEAP_SECONDS });
  let plain: Circuit | undefined;
  const onStep = (_: unknown, circuit: Circuit): unknown => (plain ??= circuit);
  report.plainSteps = measurePlainSteps(
    formula,
    forgotten,
    { monitor, memoryMiB },
    isAskedFor ? report.warnings : [],
    onStep,
  );
  return report.plainSteps && plain;
}

/** Prunes, and gathers all that the report shows. */
export async function runReported(
  job: PruneJob,
  { monitor, isBrief, onInput }: ReportContext,
): Promise<{ view: ReportView; explorer?: Explorer; counts?: Counts }> {
  let input!: Input;
  let forgotten: Uint8Array;
  let explorer: Explorer | undefined;
  const context: JobContext = {
    monitor,
    onInput: (opened) => onInput((input = opened)),
    onChoice: (choice) => (forgotten = choice.forgotten),
    onStep: (step, circuit) => {
      if (isBrief) return;
      monitor('drawing');
      const lines =
        input.kind === 'circuit' && circuit === input.circuit && !input.isCompiled ? input.lines : undefined;
      const gateNear = (line: number): number => (input.kind === 'circuit' ? gateNearLine(input, line) : -1);
      if (step === 'input') explorer = new Explorer({ circuit, formula: input.formula, forgotten, lines, gateNear });
      else if (step === 'merge' || step === 'smooth') explorer!.addRebuilt(step, circuit);
    },
  };
  const pruned = await runPrune(
    { ...job, output: undefined, options: { ...job.options, comparePlain: false } },
    context,
  );
  const { report, weightings, circuit } = pruned;
  const isCompiled = report.engines !== undefined;
  const isPlain = job.options.forget === 'none';
  const before = !isCompiled
    ? (input as OpenedCircuit).circuit
    : isPlain
      ? undefined
      : compareWithPlain(input.formula!, pruned, job, monitor);
  monitor('drawing');
  const isNews = (problem: Problem): boolean => input.kind === 'formula' || problem !== input.prunedInPlace;
  const view: ReportView = {
    report,
    inputKind: isCompiled ? 'formula' : 'circuit',
    isUnpaired: input.kind === 'circuit' && !input.formula && !input.sidecar,
    names: namesIn(report, input.formula),
    weightings,
    hasHelpers: pruned.forgotten.includes(1),
    furtherDefined: isBrief ? 0 : pruned.furtherDefined(),
    evaluation: before && (isBrief ? timeEvaluations : compareEvaluations)(before, circuit),
    artifactCount: explorer?.artifactCount ?? 0,
    largestArtifacts: explorer?.largestArtifacts ?? [],
    pictures: report.steps.flatMap(({ name }) => explorer?.explore({ step: name, place: { artifact: 0 } }) ?? []),
  };
  // Last, so that whoever cancels before the end has had nothing written.
  if (job.output !== undefined) {
    monitor('writing');
    await writePruned(pruned, job.output);
  }
  report.warnings = report.warnings.filter(isNews).map(forEditor);
  return { view, explorer, counts: input.kind === 'formula' ? countsInReport(input.formula, pruned) : undefined };
}
