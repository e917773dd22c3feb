import type { ShownReport } from '../messages';
import { button, type Child, grouped, html, link, note, send } from './dom';
import { Drawing } from './drawing';
import { artifactsSection, countsSection, variablesSection, warningsSection } from './findings';
import { relabelLines } from './lines';
import { enginesSection, share, sizesSection } from './sizes';

function headline({ view: { report, inputKind } }: ShownReport): Child[] {
  if (report.modelCount === '0') return [html('strong', {}, 'Unsatisfiable'), ': there is no model'];
  const [first, last] = [
    (inputKind === 'formula' ? report.plainSteps : report.steps)?.[0].size,
    report.steps.at(-1)!.size,
  ];
  const result = html('strong', {}, grouped(last));
  if (first === undefined) return ['Compiled to ', result, ' operations'];
  if (first === last)
    return [result, inputKind === 'formula' ? ' operations, as in a plain compilation' : ' operations, as before'];
  return [
    `${grouped(first)} → `,
    result,
    ` operations, ${share(last, first)} of ${inputKind === 'formula' ? 'a plain compilation' : 'the size'}`,
  ];
}

function outcome({ output }: ShownReport): Child[] {
  if (!output) return ['Nothing was written. Output form: '];
  const file = link(output.name, { type: 'open-output' });
  return output.isCurrent ? ['Wrote ', file, ': '] : [file, ' holds an earlier result. Output form: '];
}

/** The page for one file. */
export class ReportPage {
  readonly element: HTMLElement;
  readonly drawing: Drawing;
  private readonly staleNotice = html(
    'p',
    { class: 'notice sticky', role: 'status' },
    'The file has changed since this report. ',
    link('Refresh', { type: 'refresh' }),
  );

  constructor(readonly shown: ShownReport) {
    const drawing = (this.drawing = new Drawing(shown));
    this.staleNotice.hidden = shown.edits !== 'lost' && shown.edits.length === 0;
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
  }

  showEdits(edits: ShownReport['edits']): void {
    const before = this.shown.edits;
    this.shown.edits = edits;
    this.staleNotice.hidden = edits !== 'lost' && edits.length === 0;
    // Most keys move no line.
    if (edits !== 'lost' && edits.slice(before.length).every(({ added, removed }) => added + removed === 0)) return;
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
      note(...outcome(shown), `${form.join(', ')}. `, link('Change', { type: 'open-settings', setting: 'output' })),
      html(
        'div',
        { class: 'actions' },
        !shown.output?.isCurrent &&
          button('Write the pruned circuit', () => send({ type: 'write' }), { class: 'primary' }),
        button('Export JSON', () => send({ type: 'export-json' })),
        button('Export SVG', () => this.drawing.export()),
      ),
    );
  }
}
