import type { ShownReport } from '../messages';
import { button, type Child, grouped, html, link, note, send } from './dom';
import { Drawing } from './drawing';
import { artifactsSection, countsSection, variablesSection, warningsSection } from './findings';
import { relabelLines } from './lines';
import { enginesSection, share, sizesSection } from './sizes';

function headline({ view }: ShownReport): Child[] {
  const { report, inputKind } = view;
  if (report.modelCount === '0') return [html('strong', {}, 'Unsatisfiable'), ': there is no model'];
  const result = html('strong', {}, grouped(report.steps.at(-1)!.size));
  // Our plain search is a weak yardstick, so a formula's headline claims no ratio.
  if (inputKind === 'formula') return ['Compiled to ', result, ' operations'];
  const [first, last] = [report.steps[0].size, report.steps.at(-1)!.size];
  if (first === last) return [result, ' operations, as before'];
  return [`${grouped(first)} → `, result, ` operations, ${share(last, first)} of the size`];
}

function outcome({ output }: ShownReport): Child[] {
  if (!output) return ['Nothing was written. Output form: '];
  const file = link(output.name, { type: 'open-output' });
  return output.isCurrent ? ['Wrote ', file, ': '] : [file, ' holds an earlier result. Output form: '];
}

const MEANINGS = {
  proved: " The circuit has exactly its formula's models. ",
  tested: ' No fault was found, but the proof did not end within its budget. ',
};

function verdict({ view: { report } }: ShownReport): Child {
  const { verified } = report;
  if (!verified) return undefined;
  return html(
    'p',
    { class: 'verdict' },
    html('span', { class: `badge ${verified === 'proved' ? 'proved' : 'assumed'}` }, verified),
    MEANINGS[verified],
    verified === 'tested' && button('Prove it', () => send({ type: 'prove' })),
  );
}

/** The page for one file. */
export class ReportPage {
  readonly element: HTMLElement;
  readonly drawing: Drawing;
  private readonly staleNotice = html('p', { class: 'notice sticky', role: 'status' });
  private readonly exports = [
    button('Export JSON', () => send({ type: 'export-json' })),
    button('Export SVG', () => this.drawing.export()),
  ];

  constructor(readonly shown: ShownReport) {
    const drawing = (this.drawing = new Drawing(shown));
    this.element = html(
      'main',
      {},
      this.staleNotice,
      this.header(),
      warningsSection(shown),
      sizesSection(shown),
      countsSection(shown),
      drawing.element,
      artifactsSection(shown, (artifact) => drawing.showArtifact(artifact)),
      variablesSection(shown),
      enginesSection(shown),
    );
    this.showChange(shown.changed);
  }

  /** Old figures are struck through, and cannot be exported. */
  showChange(changed: string | undefined): void {
    const { staleNotice, shown } = this;
    if (changed !== shown.changed || !staleNotice.firstChild)
      staleNotice.replaceChildren(
        `${changed ?? 'Nothing has changed'} since this report. `,
        link('Refresh', { type: 'refresh' }),
      );
    shown.changed = changed;
    staleNotice.hidden = !changed;
    this.element.classList.toggle('old', Boolean(changed));
    for (const control of this.exports) control.disabled = Boolean(changed);
  }

  showEdits(edits: ShownReport['edits']): void {
    const before = this.shown.edits;
    this.shown.edits = edits;
    // Most keys move no line.
    const moves = (list: ShownReport['edits']): string =>
      JSON.stringify(list === 'lost' ? list : list.filter(({ added, removed }) => added + removed > 0));
    if (moves(edits) === moves(before)) return;
    relabelLines(this.shown);
    this.drawing.redraw();
  }

  private header(): HTMLElement {
    const { shown } = this;
    const { format, smooth, renumber } = shown.view.report.form;
    const form = [`${format} syntax`, smooth ? 'smooth' : 'not smooth', renumber && 'renumbered'].filter(Boolean);
    return html(
      'header',
      {},
      shown.table && html('p', { class: 'back' }, link(`← All of ${shown.table.title}`, { type: 'back' })),
      html('h1', {}, shown.inputName),
      html('p', { class: 'headline' }, ...headline(shown)),
      verdict(shown),
      note(...outcome(shown), `${form.join(', ')}. `, link('Change', { type: 'open-settings', setting: 'output' })),
      html(
        'div',
        { class: 'actions' },
        !shown.output?.isCurrent &&
          button('Write the pruned circuit', () => send({ type: 'write' }), { class: 'primary' }),
        ...this.exports,
      ),
    );
  }
}
