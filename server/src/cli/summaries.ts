import { formatVariableList } from '../base/variable-list';
import { counted, grouped } from '../base/words';
import type { Choice, KeptGroup } from '../choice/choice';
import type { Verified } from '../pipeline/flaws';
import type { Pruned } from '../pipeline/prune';
import type { EngineResult, PruneReport, Step, StepName } from '../pipeline/report';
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

function stepTable(title: string, steps: Step[]): string {
  const rows = steps.map(({ name, size, milliseconds }) => [
    name,
    grouped(size),
    share(size, steps[0].size),
    `${grouped(milliseconds)} ms`,
  ]);
  return table([[title, 'size', 'share', 'time'], ...rows], 'lrrr');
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

/**
 * What the summary tells beyond the report. `further`: how many more variables `--forget defined` would forget.
 * `savings`: the operations that `--forget detected` would save, where the reader's needs kept the gates.
 */
export type Asides = Pick<Pruned, 'weightings' | 'helperNames'> & { further: number; savings?: number };

export function pruneSummary(
  report: PruneReport,
  output: string,
  { weightings, helperNames, further, savings }: Asides,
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
  const { steps, plainSteps } = report;
  const isLeftOut = report.engines && report.forgotten.length > 0 && steps[0].size === steps[1]?.size;
  const plain = plainSteps ? [stepTable('plain', plainSteps)] : isLeftOut ? [LEFT_OUT] : [];
  return [stepTable('step', steps), ...plain, table(facts, 'll')].join('\n\n');
}

/** A row for each file, as in the paper's table. */
export function batchSummary(results: { input: string; report?: PruneReport; asides?: Asides }[]): string {
  const order: StepName[] = ['input', 'forget', 'artifacts', 'merge', 'smooth'];
  const names = order.filter((name) => results.some(({ report }) => report?.steps.some((step) => step.name === name)));
  const rows = results.map(({ input, report }) => {
    if (!report) return [input, 'refused'];
    const { steps } = report;
    const sizes = names
      .map((name) => steps.find((step) => step.name === name))
      .map((step) => (step ? grouped(step.size) : '-'));
    const time = steps.reduce((sum, step) => sum + step.milliseconds, 0);
    return [
      input,
      grouped(report.variables),
      grouped(report.forgotten.length),
      ...sizes,
      share(steps.at(-1)!.size, steps[0].size),
      `${grouped(time)} ms`,
      report.verified ?? '',
      report.engines?.find(({ won }) => won)!.name ?? '',
    ];
  });
  const head = [
    'file',
    'variables',
    'forgotten',
    ...names,
    'share',
    'time',
    results.some(({ report }) => report?.verified) ? 'verified' : '',
    results.some(({ report }) => report?.engines) ? 'engine' : '',
  ];
  const gaining = results.filter(({ asides }) => asides?.further).length;
  const savings = results.reduce((sum, { asides }) => sum + (asides?.savings ?? 0), 0);
  return [
    table([head, ...rows], 'l'.padEnd(head.length, 'r')),
    ...(gaining > 0 ? [`--forget defined would forget more in ${counted(gaining, 'file')}`] : []),
    ...(savings > 0 ? [`--forget detected would save about ${counted(savings, 'operation')} in all`] : []),
  ].join('\n\n');
}
