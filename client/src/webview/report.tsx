import type { ComponentChildren, VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { stepLabel } from '../../../server/src/language/report/size-rows';
import { FATES, holdsResult } from '../changes';
import type { ShownReport } from '../messages';
import { Drawing } from './drawing';
import { useExploration } from './exploration';
import { exportSvg } from './export';
import { Artifacts, Counts, Variables, Warnings } from './findings';
import { grouped, joined, share } from './format';
import { Badge, Button, Link, Note, type OfReport } from './parts';
import { Engines, Sizes } from './sizes';

const MEANINGS = {
  proved: " The circuit has exactly its formula's models. ",
  tested: ' No fault was found, but the proof did not end within its budget. ',
};

function headline({ view: { report, inputKind } }: ShownReport): ComponentChildren {
  if (report.modelCount === '0') return [<strong>Unsatisfiable</strong>, ': there is no model'];
  const [first, last] = [report.steps[0].size, report.steps.at(-1)!.size];
  const result = <strong>{grouped(last)}</strong>;
  // Our plain search is a weak yardstick, so a formula's headline claims no ratio.
  if (inputKind === 'formula') return ['Compiled to ', result, ' operations'];
  if (first === last) return [result, ' operations, as before'];
  return [`${grouped(first)} → `, result, ` operations, ${share(last, first)} of the size`];
}

function Outcome({ shown: { output, view } }: OfReport): VNode {
  const { format, smooth, renumber } = view.report.form;
  const isWritten = Boolean(holdsResult(output));
  const remark = !output ? 'Nothing was written' : output.fate ? ` ${FATES[output.fate]}` : ' holds an earlier result';
  return (
    <Note>
      {isWritten && 'Wrote '}
      {output?.fate === 'gone' ? output.name : output && <Link message={{ type: 'open-output' }}>{output.name}</Link>}
      {isWritten ? ': ' : `${remark}. Output form: `}
      {joined(', ', `${format} syntax`, smooth ? 'smooth' : 'not smooth', renumber && 'renumbered')}.{' '}
      <Link message={{ type: 'open-settings', setting: 'output' }}>Change</Link>
    </Note>
  );
}

function Verdict({ shown: { view, changed } }: OfReport): VNode | undefined {
  const { verified } = view.report;
  return (
    verified && (
      <p class="verdict">
        <Badge tone={verified === 'proved' ? 'proved' : 'assumed'}>{verified}</Badge>
        {MEANINGS[verified]}
        {verified === 'tested' && (
          <Button message={{ type: 'prove' }} disabled={Boolean(changed)}>
            Prove it
          </Button>
        )}
      </p>
    )
  );
}

/** The page for one file. Old figures are struck through, and cannot be exported. */
export function ReportPage({ shown }: OfReport): VNode {
  const { table, inputName, changed, view } = shown;
  const exploration = useExploration(shown);
  const canvas = useRef<SVGSVGElement>(null);
  const exportDrawing = (): void =>
    exportSvg(canvas.current!.querySelector('g')!, `${inputName}: ${stepLabel(view.report, exploration.picture.step)}`);
  const drawArtifact = (artifact: number): void => {
    exploration.goTo({ artifact }, 'input');
    canvas.current!.focus();
  };
  return (
    <main class={changed ? 'old' : undefined}>
      <p class="notice sticky" role="status" hidden={!changed}>
        {changed} since this report. <Link message={{ type: 'refresh' }}>Refresh</Link>
      </p>
      <header>
        {table && (
          <p class="back">
            <Link message={{ type: 'back' }}>← All of {table.title}</Link>
          </p>
        )}
        <h1>{inputName}</h1>
        <p class="headline">{headline(shown)}</p>
        <Verdict shown={shown} />
        <Outcome shown={shown} />
        <div class="actions">
          {!holdsResult(shown.output) && (
            <Button message={{ type: 'write' }} kind="primary">
              Write the pruned circuit
            </Button>
          )}
          <Button message={{ type: 'export-json' }} disabled={Boolean(changed)}>
            Export JSON
          </Button>
          <button onClick={exportDrawing} disabled={Boolean(changed)}>
            Export SVG
          </button>
        </div>
      </header>
      <Warnings shown={shown} />
      <Sizes shown={shown} />
      <Counts shown={shown} />
      <Drawing shown={shown} exploration={exploration} canvas={canvas} />
      <Artifacts shown={shown} draw={drawArtifact} />
      <Variables shown={shown} />
      <Engines shown={shown} />
    </main>
  );
}
