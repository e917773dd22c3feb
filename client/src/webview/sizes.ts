import type { Engine } from '../../../server/src/compiler/lane';
import type { ReportView } from '../../../server/src/language/report/view';
import type { Step, StepName } from '../../../server/src/pipeline/report';
import type { ShownReport } from '../messages';
import { type Child, grouped, html, link, note, section, table } from './dom';

const EFFECTS: Record<StepName, string> = {
  input: 'as it was read',
  forget: 'Tseitin literals become true',
  artifacts: 'tautologies become true',
  merge: 'equal subcircuits become one',
  smooth: 'padded for the reader',
};

const METHODS: Record<Engine, string> = {
  search: 'decides variables from the top down',
  diagram: 'builds the gates along a line of variables',
  tree: 'regroups the diagram along a tree',
};

export function share(size: number, whole: number): string {
  if (whole === 0) return '100%';
  const percent = (100 * size) / whole;
  return `${percent.toFixed(percent > 0 && percent < 10 ? 1 : 0)}%`;
}

export function duration(milliseconds: number): string {
  if (milliseconds < 1) return '< 1 ms';
  return milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}

function shortTime(milliseconds: number): string {
  const [unit, factor] = milliseconds < 0.001 ? ['ns', 1e6] : milliseconds < 1 ? ['µs', 1e3] : ['ms', 1];
  return `${Number((milliseconds * factor).toPrecision(2))} ${unit}`;
}

/** Our own compiler leaves most steps nothing to do. */
export function tellingSteps({ inputKind, report: { steps } }: ReportView): Step[] {
  return inputKind === 'circuit' ? steps : steps.filter(({ size }, index) => size !== steps[index - 1]?.size);
}

export function stepLabel({ inputKind }: ReportView, step: StepName): string {
  return inputKind === 'formula' && step === 'input' ? 'compiled' : step;
}

interface Row extends Omit<Step, 'name'> {
  label: string;
  effect: string;
}

function bars(rows: Row[]): HTMLElement {
  const longest = Math.max(1, ...rows.map(({ size }) => size));
  const elements = rows.map(({ label, effect, size, milliseconds }, index) => {
    const bar = html('div', { class: index === rows.length - 1 ? 'bar last' : 'bar' });
    bar.style.width = `${(100 * size) / longest}%`;
    return html(
      'li',
      {},
      html('span', { class: 'name' }, html('b', {}, label), html('small', {}, effect)),
      html('div', { class: 'track' }, bar),
      html('span', { class: 'number size' }, grouped(size)),
      html('span', { class: 'number', title: 'Share of the first size' }, share(size, rows[0].size)),
      html('span', { class: 'number note', title: 'Time of the step' }, duration(milliseconds)),
    );
  });
  return html('ol', { class: 'steps' }, ...elements);
}

function formulaParts({ view }: ShownReport, ours: Row[]): Child[] {
  const { plainSteps, projected } = view.report;
  const ownBars = ours.length > 1 && bars(ours);
  if (!view.hasHelpers) return [note('There is no Tseitin variable to forget, and so no artifact.'), ownBars];
  const leftOut = 'The compiler left the Tseitin variables and their artifacts out from the start. ';
  if (!plainSteps) {
    const offer = projected
      ? []
      : [link('Compile plainly as well', { type: 'compare' }), ' to see what that saves; it may take long.'];
    return [note(leftOut, ...offer), ownBars];
  }
  const plain = plainSteps.map((step, index) => ({
    ...step,
    label: index === 0 ? 'plain' : step.name,
    effect: index === 0 ? 'our own search, with every variable' : EFFECTS[step.name],
  }));
  return [
    note(
      leftOut,
      "The first three bars are our own plain search, then the paper's two steps on its circuit. They are not the paper's sizes: its compiler, D4, can start from a far smaller circuit.",
    ),
    bars([...plain, ...ours]),
  ];
}

function circuitParts(rows: Row[]): Child[] {
  return [rows.some(({ size }) => size !== rows[0].size) ? bars(rows) : note('No step changes the size.')];
}

export function sizesSection(shown: ShownReport): Child {
  const { view, formulaName } = shown;
  const { inputKind, evaluation } = view;
  if (view.report.modelCount === '0') return undefined;
  const rows = tellingSteps(view).map((step) => {
    const label = stepLabel(view, step.name);
    return { ...step, label, effect: label === 'compiled' ? 'by our compiler, from the formula' : EFFECTS[step.name] };
  });
  return section(
    'Size in binary operations',
    ...(inputKind === 'formula' ? formulaParts(shown, rows) : circuitParts(rows)),
    evaluation &&
      html(
        'p',
        {},
        `One evaluation under new weights${inputKind === 'formula' ? ', from the plain circuit to ours' : ''}: ${shortTime(evaluation.before)} → `,
        html('strong', {}, shortTime(evaluation.after)),
        '.',
      ),
    inputKind === 'circuit' &&
      formulaName !== undefined &&
      note(
        link(`Compile ${formulaName} instead`, { type: 'compile-formula' }),
        ': from the formula, the result is often many times smaller.',
      ),
  );
}

export function enginesSection({ view }: ShownReport): Child {
  const rows = view.report.engines?.map(({ name, size, won }) => [
    html('b', {}, name),
    METHODS[name],
    size === undefined ? 'unfinished' : grouped(size),
    won && html('span', { class: 'badge proved' }, 'smallest'),
  ]);
  return rows && section('Engines', table(['Engine', 'Method', '#Size', ''], rows));
}
