// The report's sections of text: counts, variables, artifacts and warnings.
import type { ForgottenGroup, KeptGroup } from '../../../server/src/choice/choice';
import type { ShownReport } from '../messages';
import { button, type Child, grouped, html, lineLink, section, send, table } from './dom';

const MOST_RANGES = 40;
const LONGEST_COUNT = 40;

const REASONS: Record<ForgottenGroup['reason'] | KeptGroup['reason'], string> = {
  declared: 'the formula declares them auxiliary or leaves them out of the projection',
  detected: 'gates define them',
  listed: 'listed by you',
  earlier: 'forgotten by an earlier pruning',
  projected: 'projected away, defined or not',
  weighted: 'they carry weights',
  named: 'a comment names them',
  requested: 'kept at your request',
  refuted: 'the other variables do not determine them',
};

const VERDICTS = {
  proved: 'The kept variables determine these, so every count stays the same.',
  assumed: 'Not proved: no clash was seen in sampled models.',
  refuted: 'Two models agree on the kept variables and differ on these.',
};

function count(digits: string): Child {
  if (digits.length <= LONGEST_COUNT) {
    return html('code', {}, /^\d+$/.test(digits) ? BigInt(digits).toLocaleString('en-US') : digits);
  }
  if (!/^\d+$/.test(digits)) return html('code', {}, digits.replaceAll(';', '; '));
  const short = `${digits[0]}.${digits.slice(1, 7)}… × 10^${digits.length - 1}`;
  return html('details', {}, html('summary', {}, html('code', {}, short)), html('code', {}, digits));
}

export function countsSection({ view: { report } }: ShownReport): HTMLElement {
  const row = (label: string, before: string, after: string): Child[] => [
    label,
    count(before),
    count(after),
    html('span', { class: before === after ? 'badge proved' : 'badge refuted' }, before === after ? 'same' : 'differs'),
  ];
  const rows = [row(report.projected ? 'Projected' : 'Models', report.inputModelCount, report.modelCount)];
  if (report.weightedCount && report.inputWeightedCount) {
    rows.push(row('Weighted', report.inputWeightedCount, report.weightedCount));
  }
  const bound =
    report.mergeErrorBits && `The chance that merging changed the function is below 2^-${report.mergeErrorBits}.`;
  return section(
    'Counts',
    table(['', 'Before', 'After', ''], rows),
    html('p', { class: 'note' }, `Each is computed from its own circuit. ${bound || ''}`),
  );
}

/** Runs of unnamed variables are joined, as in `7–12`. */
function variableList(variables: number[], names: Record<number, string>): HTMLElement {
  const parts: string[] = [];
  let index = 0;
  for (; index < variables.length && parts.length < MOST_RANGES; index++) {
    const first = variables[index];
    while (!names[first] && variables[index + 1] === variables[index] + 1 && !names[variables[index + 1]]) index++;
    parts.push(names[first] ? `${names[first]} (${first})` : [...new Set([first, variables[index]])].join('–'));
  }
  if (index < variables.length) parts.push(`and ${grouped(variables.length - index)} more`);
  return html('code', { class: 'variables' }, parts.join(', '));
}

export function variablesSection({ view: { report, names } }: ShownReport): HTMLElement {
  const row = (fate: string, group: ForgottenGroup | KeptGroup, verdict?: keyof typeof VERDICTS): Child[] => [
    fate,
    grouped(group.variables.length),
    html('span', {}, REASONS[group.reason], variableList(group.variables, names)),
    verdict && html('span', { class: `badge ${verdict}`, title: VERDICTS[verdict] }, verdict),
  ];
  const rows = [
    ...report.forgottenGroups.map((group) =>
      row('Forgotten', group, group.reason === 'projected' ? undefined : group.verdict),
    ),
    ...report.keptGroups.map((group) => row('Kept', group, group.reason === 'refuted' ? 'refuted' : undefined)),
  ];
  const protectedCount = report.keptGroups.reduce((sum, { variables }) => sum + variables.length, 0);
  const inputCount = report.variables - report.forgotten.length - protectedCount;
  if (inputCount > 0) rows.push(['Kept', grouped(inputCount), 'inputs', '']);
  const project = button('Project them away', () => send({ type: 'project' }), { class: 'link' });
  const offer =
    report.keptGroups.some(({ reason }) => reason === 'refuted') &&
    html(
      'p',
      { class: 'note' },
      'Refuted variables stay, so that the count does. ',
      project,
      ' for the projected count.',
    );
  return section('Variables', table(['', '#Number', 'Reason', 'Verdict'], rows), offer);
}

export function artifactsSection({ view, hasLines }: ShownReport, draw: (scene: number) => void): Child {
  const { largestArtifacts, artifactCount, scenes } = view;
  if (artifactCount === 0) return undefined;
  const rows = largestArtifacts.map(({ line, savings, keptVariables, tseitinVariables, scene }, index) => [
    line === undefined ? `artifact ${index + 1}` : hasLines ? lineLink(line) : `line ${grouped(line)}`,
    grouped(savings),
    grouped(keptVariables),
    grouped(tseitinVariables),
    scenes.length > 1 &&
      button('draw', () => draw(scene), { class: 'link', 'aria-label': `Draw artifact ${index + 1}` }),
  ]);
  const title = rows.length < artifactCount ? `Largest of ${grouped(artifactCount)} artifacts` : 'Artifacts';
  return section(title, table(['Where', '#Saves alone', '#Kept variables', '#Tseitin variables', ''], rows));
}

export function warningsSection({ view, hasLines }: ShownReport): Child {
  const items = view.report.warnings.map(({ file, line, message }) => {
    if (!file && line && hasLines) return html('li', {}, lineLink(line), `: ${message}`);
    const place = [file?.replace(/.*[\\/]/, ''), line && `line ${line}`].filter(Boolean).join(', ');
    return html('li', {}, place ? `${place}: ${message}` : message);
  });
  return items.length > 0 && html('ul', { class: 'notice', 'aria-label': 'Warnings' }, ...items);
}
