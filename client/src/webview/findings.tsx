// The report's sections of text: counts, variables, artifacts and warnings.
import type { ComponentChildren, VNode } from 'preact';
import type { ForgottenGroup, KeptGroup } from '../../../server/src/choice/choice';
import { grouped, joined } from './format';
import { Badge, Button, LineLink, Link, Note, type OfReport, Section, Table } from './parts';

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
  'one-hot': 'exactly one of a group is true',
  undeclared: 'the file does not say that they are helpers',
  unproved: 'hidden, and not proved to be defined',
};

const VERDICTS = {
  proved: 'The kept variables determine these, so every count stays the same.',
  assumed: 'Not proved: no clash was seen in sampled models.',
  refuted: 'Two models agree on the kept variables and differ on these.',
};

function Count({ digits }: { digits: string }): VNode {
  if (digits.length <= LONGEST_COUNT)
    return <code>{/^\d+$/.test(digits) ? BigInt(digits).toLocaleString('en-US') : digits}</code>;
  return (
    <details>
      <summary>
        <code>{`${digits[0]}.${digits.slice(1, 7)}… × 10^${digits.length - 1}`}</code>
      </summary>
      <code>{digits}</code>
    </details>
  );
}

export function Counts({ shown }: OfReport): VNode {
  const { report, weightings } = shown.view;
  const row = (label: string, before: string, after: string): ComponentChildren[] => [
    label,
    before === after ? <Count digits={after} /> : [<Count digits={before} />, ' → ', <Count digits={after} />],
    before === after ? <Badge tone="proved">same</Badge> : <Badge tone="refuted">differs</Badge>,
  ];
  const earlier = report.inputWeightedCount?.split(';');
  const rows = [
    row(report.projected ? 'Projected' : 'Models', report.inputModelCount, report.modelCount),
    ...(report.weightedCount?.split(';') ?? []).map((weighted, entry) =>
      row(weightings.length > 1 ? `Weighted ${weightings[entry]}` : 'Weighted', earlier![entry], weighted),
    ),
  ];
  const bound =
    report.mergeErrorBits && `The chance that merging changed the function is below 2^-${report.mergeErrorBits}.`;
  return (
    <Section title="Counts">
      <Table headings={['', 'Before and after', '']} rows={rows} />
      <Note>{joined(' ', 'Each is computed from its own circuit.', bound)}</Note>
    </Section>
  );
}

/** Runs of unnamed variables are joined, as in `7–12`. */
function variableList(variables: number[], names: Record<number, string>): string {
  const parts: string[] = [];
  let index = 0;
  for (; index < variables.length && parts.length < MOST_RANGES; index++) {
    const first = variables[index];
    while (!names[first] && variables[index + 1] === variables[index] + 1 && !names[variables[index + 1]]) index++;
    parts.push(names[first] ? `${names[first]} (${first})` : [...new Set([first, variables[index]])].join('–'));
  }
  if (index < variables.length) parts.push(`and ${grouped(variables.length - index)} more`);
  return parts.join(', ');
}

export function Variables({ shown }: OfReport): VNode {
  const { report, names, furtherDefined } = shown.view;
  const row = (
    fate: string,
    group: ForgottenGroup | KeptGroup,
    verdict?: keyof typeof VERDICTS,
  ): ComponentChildren[] => [
    fate,
    grouped(group.variables.length),
    [REASONS[group.reason], <code class="variables">{variableList(group.variables, names)}</code>],
    verdict && (
      <Badge tone={verdict} title={VERDICTS[verdict]}>
        {verdict}
      </Badge>
    ),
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
  return (
    <Section title="Variables">
      <Table headings={['', '#Number', 'Reason', 'Verdict']} rows={rows} />
      {report.keptGroups.some(({ reason }) => reason === 'refuted' || reason === 'unproved') && (
        <Note>
          Variables that may not be defined stay, so that the count does.{' '}
          <Link message={{ type: 'project' }}>Project them away</Link> for the projected count.
        </Note>
      )}
      {furtherDefined > 0 && (
        <Note>
          Gates of other shapes define {grouped(furtherDefined)} more.{' '}
          <Link message={{ type: 'open-settings', setting: 'forget' }}>Forget those too</Link> by setting it to
          'defined'.
        </Note>
      )}
    </Section>
  );
}

export function Artifacts({ shown, draw }: OfReport & { draw(artifact: number): void }): VNode | undefined {
  const { largestArtifacts, artifactCount, pictures } = shown.view;
  if (artifactCount === 0) return undefined;
  const isWhole = pictures[0].startsAtRoot && pictures[0].nodes.every(({ hidden }) => hidden === 0);
  const rows = largestArtifacts.map(({ line, savings, keptVariables, tseitinVariables }, index) => [
    line === undefined ? `artifact ${index + 1}` : <LineLink line={line} shown={shown} />,
    grouped(savings),
    grouped(keptVariables),
    grouped(tseitinVariables),
    !isWhole && (
      <button class="link word" aria-label={`Draw artifact ${index + 1}`} onClick={() => draw(index)}>
        draw
      </button>
    ),
  ]);
  return (
    <Section title={rows.length < artifactCount ? `Largest of ${grouped(artifactCount)} artifacts` : 'Artifacts'}>
      <Table headings={['Where', '#Saves', '#Kept', '#Tseitin', '']} rows={rows} />
      <Note>The operations that each saves alone, and its kept and Tseitin variables.</Note>
    </Section>
  );
}

export function Warnings({ shown }: OfReport): VNode | undefined {
  const { report, isUnpaired } = shown.view;
  if (report.warnings.length === 0 && !isUnpaired) return undefined;
  return (
    <ul class="notice" aria-label="Warnings">
      {report.warnings.map(({ file, line, message }) => (
        <li>
          {!file && line ? (
            <LineLink line={line} shown={shown} />
          ) : (
            joined(', ', file?.replace(/.*[\\/]/, ''), line && `line ${line}`)
          )}
          {file || line ? `: ${message}` : message}
        </li>
      ))}
      {isUnpaired && (
        <li>
          <Button message={{ type: 'choose-formula' }} kind="primary">
            Choose the circuit's formula…
          </Button>
        </li>
      )}
    </ul>
  );
}
