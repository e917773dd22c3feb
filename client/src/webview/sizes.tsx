import type { VNode } from 'preact';
import type { Engine } from '../../../server/src/compiler/meter';
import { ownRows, plainRows, type SizeRow } from '../../../server/src/language/report/size-rows';
import type { ReportView } from '../../../server/src/language/report/view';
import { duration, grouped, share, shortTime } from './format';
import { Badge, Link, Note, type OfReport, Section, Table } from './parts';

const METHODS: Record<Engine, string> = {
  search: 'decides variables from the top down',
  diagram: 'builds the gates along a line of variables',
  tree: 'regroups the diagram along a tree',
  frontier: 'sweeps the formula, a group of variables at a time',
};

function Bars({ rows }: { rows: SizeRow[] }): VNode {
  const longest = Math.max(1, ...rows.map(({ size }) => size));
  return (
    <ol class="steps">
      {rows.map(({ label, effect, size, milliseconds }, index) => (
        <li>
          <span class="name">
            <b>{label}</b>
            <small>{effect}</small>
          </span>
          <div class="track">
            <div
              class={index === rows.length - 1 ? 'bar last' : 'bar'}
              style={{ width: `${(100 * size) / longest}%` }}
            />
          </div>
          <span class="number size">{grouped(size)}</span>
          <span class="number" title="Share of the first size">
            {share(size, rows[0].size)}
          </span>
          <span class="number note" title="Time of the step">
            {duration(milliseconds)}
          </span>
        </li>
      ))}
    </ol>
  );
}

function FormulaBars({ view, ours }: { view: ReportView; ours: SizeRow[] }): VNode {
  const { projected } = view.report;
  const plain = view.hasHelpers ? plainRows(view.report) : [];
  const rows = [...plain, ...ours];
  return (
    <>
      <Note>
        {view.hasHelpers
          ? 'The compiler left the Tseitin variables and their artifacts out from the start. '
          : 'There is no Tseitin variable to forget, and so no artifact.'}
        {plain.length > 0 &&
          "The first three bars are our own plain search, then the paper's two steps on its circuit. They are not the paper's sizes: its compiler, D4, can start from a far smaller circuit."}
        {view.hasHelpers && plain.length === 0 && !projected && (
          <>
            <Link message={{ type: 'compare' }}>Compile plainly as well</Link> to see what that saves; it may take long.
          </>
        )}
      </Note>
      {rows.length > 1 && <Bars rows={rows} />}
    </>
  );
}

export function Sizes({ shown: { view, formulaName } }: OfReport): VNode | undefined {
  const { evaluation } = view;
  const isFormula = view.inputKind === 'formula';
  if (view.report.modelCount === '0') return undefined;
  const rows = ownRows(view.report);
  const isChanged = rows.some(({ size }) => size !== rows[0].size);
  return (
    <Section title="Size in binary operations">
      {isFormula && <FormulaBars view={view} ours={rows} />}
      {!isFormula && (isChanged ? <Bars rows={rows} /> : <Note>No step changes the size.</Note>)}
      {evaluation && (
        <p>
          One evaluation under new weights{isFormula && ', from the plain circuit to ours'}:{' '}
          {shortTime(evaluation.before)} → <strong>{shortTime(evaluation.after)}</strong>.
        </p>
      )}
      {!isFormula && formulaName !== undefined && (
        <Note>
          <Link message={{ type: 'compile-formula' }}>Compile {formulaName} instead</Link>: from the formula, the result
          is often many times smaller.
        </Note>
      )}
    </Section>
  );
}

export function Engines({ shown }: OfReport): VNode | undefined {
  const rows = shown.view.report.engines?.map(({ name, size, won }) => [
    <b>{name}</b>,
    METHODS[name],
    size === undefined ? 'unfinished' : grouped(size),
    won && <Badge tone="proved">smallest</Badge>,
  ]);
  return (
    rows && (
      <Section title="Engines">
        <Table headings={['Engine', 'Method', '#Size', '']} rows={rows} />
      </Section>
    )
  );
}
