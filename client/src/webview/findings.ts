// The report's sections of text: counts, variables, artifacts and warnings.
import type { ForgottenGroup, KeptGroup } from '../../../server/src/choice/choice';
import type { ShownReport } from '../messages';
import { button, type Child, grouped, html, link, note, section, send, table } from './dom';
import { lineLink } from './lines';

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
  const short = `${digits[0]}.${digits.slice(1, 7)}… × 10^${digits.length - 1}`;
  return html('details', {}, html('summary', {}, html('code', {}, short)), html('code', {}, digits));
}

export function countsSection({ view: { report, weightings } }: ShownReport): HTMLElement {
  const row = (label: string, before: string, after: string): Child[] => [
    label,
    before === after ? count(after) : html('span', {}, count(before), ' → ', count(after)),
    html('span', { class: before === after ? 'badge proved' : 'badge refuted' }, before === after ? 'same' : 'differs'),
  ];
  const rows = [row(report.projected ? 'Projected' : 'Models', report.inputModelCount, report.modelCount)];
  const earlier = report.inputWeightedCount?.split(';');
  report.weightedCount
    ?.split(';')
    .forEach((weighted, entry) =>
      rows.push(row(weightings.length > 1 ? `Weighted ${weightings[entry]}` : 'Weighted', earlier![entry], weighted)),
    );
  const bound =
    report.mergeErrorBits && `The chance that merging changed the function is below 2^-${report.mergeErrorBits}.`;
  return section(
    'Counts',
    table(['', 'Before and after', ''], rows),
    note(`Each is computed from its own circuit. ${bound || ''}`),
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

export function variablesSection({ view: { report, names, furtherDefined } }: ShownReport): HTMLElement {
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
  const offer =
    report.keptGroups.some(({ reason }) => reason === 'refuted') &&
    note(
      'Refuted variables stay, so that the count does. ',
      link('Project them away', { type: 'project' }),
      ' for the projected count.',
    );
  const further =
    furtherDefined > 0 &&
    note(
      `Gates of other shapes define ${grouped(furtherDefined)} more. `,
      link('Forget those too', { type: 'open-settings', setting: 'forget' }),
      " by setting it to 'defined'.",
    );
  return section('Variables', table(['', '#Number', 'Reason', 'Verdict'], rows), offer, further);
}

export function artifactsSection(shown: ShownReport, draw: (artifact: number) => void): Child {
  const { largestArtifacts, artifactCount, pictures } = shown.view;
  if (artifactCount === 0) return undefined;
  const isWhole = pictures[0].startsAtRoot && pictures[0].nodes.every(({ hidden }) => hidden === 0);
  const rows = largestArtifacts.map(({ line, savings, keptVariables, tseitinVariables }, index) => [
    line === undefined ? `artifact ${index + 1}` : lineLink(line, shown),
    grouped(savings),
    grouped(keptVariables),
    grouped(tseitinVariables),
    !isWhole && button('draw', () => draw(index), { class: 'link', 'aria-label': `Draw artifact ${index + 1}` }),
  ]);
  const title = rows.length < artifactCount ? `Largest of ${grouped(artifactCount)} artifacts` : 'Artifacts';
  return section(title, table(['Where', '#Saves alone', '#Kept variables', '#Tseitin variables', ''], rows));
}

export function warningsSection(shown: ShownReport): Child {
  const { report, isUnpaired } = shown.view;
  const items = report.warnings.map(({ file, line, message }) => {
    if (!file && line) return html('li', {}, lineLink(line, shown), `: ${message}`);
    const place = [file?.replace(/.*[\\/]/, ''), line && `line ${line}`].filter(Boolean).join(', ');
    return html('li', {}, place ? `${place}: ${message}` : message);
  });
  if (isUnpaired)
    items.push(
      html(
        'li',
        {},
        button("Choose the circuit's formula…", () => send({ type: 'choose-formula' }), { class: 'primary' }),
      ),
    );
  return items.length > 0 && html('ul', { class: 'notice', 'aria-label': 'Warnings' }, ...items);
}
