import type { ShownReport, ToWebview } from '../messages';
import { button, type Child, grouped, html, send } from './dom';
import { Drawing } from './drawing';
import { artifactsSection, countsSection, variablesSection, warningsSection } from './findings';
import { enginesSection, share, sizesSection } from './sizes';
import './style.css';

const staleNotice = html(
  'p',
  { class: 'notice', role: 'status' },
  'The file has changed since this report. ',
  button('Refresh', () => send({ type: 'refresh' }), { class: 'link' }),
);

function headline({ view: { report, inputKind } }: ShownReport): Child[] {
  const [first, last] = [(report.plainSteps ?? report.steps)[0].size, report.steps.at(-1)!.size];
  const result = html('strong', {}, grouped(last));
  if (first === last) return [result, inputKind === 'formula' ? ' operations' : ' operations, as before'];
  return [`${grouped(first)} → `, result, ` operations, ${share(last, first)} of the size`];
}

function header(shown: ShownReport, drawing: Drawing): HTMLElement {
  const { format, smooth, renumber } = shown.view.report.form;
  const form = [`${format} syntax`, smooth ? 'smooth' : 'not smooth', renumber && 'renumbered'].filter(Boolean);
  const outcome = shown.outputName
    ? ['Wrote ', button(shown.outputName, () => send({ type: 'open-output' }), { class: 'link' }), ': ']
    : ['Nothing was written. Output form: '];
  const change = button('Change', () => send({ type: 'open-settings' }), { class: 'link' });
  return html(
    'header',
    {},
    html('h1', {}, shown.inputName),
    html('p', { class: 'headline' }, ...headline(shown)),
    html('p', { class: 'note' }, ...outcome, `${form.join(', ')}. `, change),
    html(
      'div',
      { class: 'actions' },
      !shown.outputName && button('Write the pruned circuit', () => send({ type: 'write' }), { class: 'primary' }),
      button('Export JSON', () => send({ type: 'export-json' })),
      button('Export SVG', () => drawing.export()),
    ),
  );
}

function render(shown: ShownReport): void {
  const drawing = new Drawing(shown);
  staleNotice.hidden = true;
  const sections = [
    warningsSection(shown),
    sizesSection(shown),
    enginesSection(shown),
    countsSection(shown),
    drawing.element,
    artifactsSection(shown, (scene) => drawing.showScene(scene)),
    variablesSection(shown),
  ];
  document.body.replaceChildren(html('main', {}, staleNotice, header(shown, drawing), ...sections));
}

window.addEventListener('message', ({ data }: MessageEvent<ToWebview>) => {
  if (data.type === 'report') render(data.shown);
  else if (data.type === 'stale') staleNotice.hidden = false;
});
send({ type: 'ready' });
