import { formatVariableList } from '../base/variable-list';
import { counted, grouped } from '../base/words';
import type { Choice, KeptGroup } from '../choice/choice';
import type { Asides } from '../files/measured-job';
import { ownRows, plainRows, type SizeRow } from '../language/report/size-rows';
import type { Verified } from '../pipeline/flaws';
import type { PruneOptions } from '../pipeline/options';
import type { EngineResult, PruneReport } from '../pipeline/report';
import { table } from './terminal';

const KEPT_BECAUSE: Record<KeptGroup['reason'], string> = {
  weighted: 'they carry weights',
  named: 'a comment names them',
  requested: 'by --keep',
  'one-hot': 'exactly one of a group is true',
  undeclared: 'the file does not say that they are helpers',
  refuted: 'not defined',
  unproved: 'hidden, and not proved to be defined',
};

export function shortCount(count: string): string {
  return count.length <= 40 ? count : `${count[0]}.${count.slice(1, 7)}…e+${count.length - 1}`;
}

/** A row for each entry of a weight vector. */
export function weightedRows(counts: string | undefined, labels: string[], before = counts): string[][] {
  const earlier = before?.split(';');
  return (counts?.split(';') ?? []).map((count, entry) => [
    labels.length > 1 ? `weighted ${labels[entry]}` : 'weighted',
    count === earlier![entry] ? count : `${count} (before: ${earlier![entry]})`,
  ]);
}

export function verifiedRows(verified: Verified | undefined): string[][] {
  return verified ? [['verified', verified]] : [];
}

function share(size: number, inputSize: number): string {
  return `${inputSize === 0 ? '100.0' : ((100 * size) / inputSize).toFixed(1)}%`;
}

function stepTable(steps: SizeRow[]): string {
  const rows = steps.map(({ label, effect, size, milliseconds }) => [
    label,
    grouped(size),
    share(size, steps[0].size),
    `${grouped(milliseconds)} ms`,
    effect,
  ]);
  return table([['step', 'size', 'share', 'time'], ...rows], 'lrrrl');
}

export function choiceRows({
  forgottenGroups,
  keptGroups,
}: Pick<Choice, 'forgottenGroups' | 'keptGroups'>): string[][] {
  const row = (label: string, variables: number[], why: string): string[] => [
    label,
    `${grouped(variables.length)} (${why}): ${formatVariableList(variables, 6)}`,
  ];
  return [
    ...(forgottenGroups.length === 0 ? [['forgotten', 'none']] : []),
    ...forgottenGroups.map(({ reason, verdict, variables }) =>
      row('forgotten', variables, reason === 'projected' ? reason : `${reason}, ${verdict}`),
    ),
    ...keptGroups.map(({ reason, variables }) => row('kept', variables, KEPT_BECAUSE[reason])),
  ];
}

function describeEngines(engines: EngineResult[]): string {
  const others = engines
    .filter(({ won }) => !won)
    .map(({ name, size }) => `${name} ${size === undefined ? 'unfinished' : grouped(size)}`);
  return `${engines.find(({ won }) => won)!.name} (${others.join(', ')})`;
}

const LEFT_OUT = 'The compiler left the forgotten variables out; --compare-plain shows what that saves.';

const MORE_EFFORT = '--effort high takes longer, and can make a circuit of this size several times smaller.';
/** The sizes for which that is so: a smaller circuit has little to gain, and a larger one outlasts the search. */
const [LEAST_HINTED, MOST_HINTED] = [300, 100_000];

export function pruneSummary(
  report: PruneReport,
  output: string,
  { weightings, helperNames, hasHelpers, further, savings, plainSteps }: Asides,
  { effort, comparePlain, until = 'merge' }: PruneOptions,
): string {
  const { form, weightedCount, inputWeightedCount } = report;
  const kept = report.variables - report.forgotten.length;
  const facts = [['variables', grouped(report.variables)], ...choiceRows(report)];
  if (helperNames) facts.push(['helpers', helperNames]);
  if (savings !== undefined)
    facts.push(['', `--forget detected would forget those, and save about ${counted(savings, 'operation')}`]);
  if (further > 0) facts.push(['', `--forget defined would forget at least ${grouped(further)} more`]);
  if (report.engines) facts.unshift(['engine', describeEngines(report.engines)]);
  facts.push([
    report.projected ? 'projected' : 'models',
    `${shortCount(report.modelCount)} over the ${grouped(kept)} kept variables`,
  ]);
  facts.push(...weightedRows(weightedCount, weightings, inputWeightedCount), ...verifiedRows(report.verified));
  facts.push([
    'written',
    `${output} (${[form.format, form.smooth && 'smooth', form.renumber && 'renumbered'].filter(Boolean).join(', ')})`,
  ]);
  const { size } = report.steps.at(-1)!;
  const hints = [
    hasHelpers && !plainSteps && !comparePlain && LEFT_OUT,
    !effort && until === 'merge' && size >= LEAST_HINTED && size <= MOST_HINTED && MORE_EFFORT,
  ].filter((hint) => report.engines && hint);
  const sizes = stepTable([...plainRows({ ...report, plainSteps }), ...ownRows(report)]);
  return [sizes, table(facts, 'll'), hints.join('\n')].filter(Boolean).join('\n\n');
}
