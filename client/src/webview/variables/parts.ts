// What stands above and below the list.
import type { Notice, ShownModel, Why } from '../../../../server/src/language/evidence/view';
import type { Pane } from '../../variables/messages';
import { button, type Child, grouped, html } from '../dom';
import { action, icon, send } from './host';
import type { Listing } from './listing';

const MODEL_TITLES: Record<ShownModel['kind'], string> = {
  any: 'A model',
  random: 'A random model',
  best: 'The most probable model',
};
const REMEDIES: Record<NonNullable<Notice['remedy']>, string> = {
  count: 'Count with no limit',
  why: 'Why?',
  problems: 'Show the problems',
};

function heading(title: string, ...controls: Child[]): HTMLElement {
  return html('div', { class: 'heading' }, html('h2', { title }, title), ...controls);
}

export function headline({ figures }: Listing): Child[] {
  const { count, exactCount, weightedCount, notice, evidence } = figures;
  const given = evidence.filter(({ literal }) => literal).length;
  return [
    html('strong', { title: exactCount ?? '' }, count ?? (notice ? 'Not counted' : 'Counting…')),
    weightedCount && html('span', { class: 'quiet' }, `weighted ${weightedCount}`),
    given > 0 && html('span', { class: 'badge' }, `given ${grouped(given)} assumption${given > 1 ? 's' : ''}`),
  ];
}

export function noticeLine({ figures: { notice } }: Listing): Child[] {
  return notice ? [`${notice.text} `, notice.remedy && action(REMEDIES[notice.remedy], { type: notice.remedy })] : [];
}

export function modelLinks({ figures }: Listing): Child[] {
  const { shares, probabilities, statuses } = figures;
  if (!shares && statuses.every((status) => status === 'unknown' || status === 'absent')) return [];
  return [
    html('span', { class: 'quiet' }, 'Show a model:'),
    action('any', { type: 'model', kind: 'any' }),
    shares && action('random', { type: 'model', kind: 'random' }),
    probabilities && action('most probable', { type: 'model', kind: 'best' }),
  ];
}

export function evidencePart({ rows, figures: { evidence } }: Listing): Child[] {
  if (evidence.length === 0) return [];
  const chips = evidence.map(({ assumption, label, literal }) => {
    const title = `${literal ? '' : 'It has no effect while the file has no such variable to assume. '}Take back ${label}`;
    const attributes = { class: literal ? 'chip' : 'chip idle', title, 'aria-label': title };
    const chip = button('', () => send({ type: 'change', change: { kind: 'drop', assumption } }), attributes);
    // Two chips may read alike, and must still differ for `fill`.
    chip.dataset.variable = `${assumption.variable}`;
    chip.append(html('span', {}, label), icon('false'));
    return chip;
  });
  const isInEffect = evidence.some(({ literal }) => literal);
  return [
    heading('Evidence', action('Clear', { type: 'change', change: { kind: 'clear' } }, 'Leave every variable open')),
    html('div', { class: 'chips' }, ...chips),
    isInEffect &&
      html(
        'div',
        { class: 'links' },
        action('Copy as --assume', { type: 'copy' }),
        rows.canWrite && action('Write into the file', { type: 'write' }, 'Add it to the text as unit clauses'),
      ),
  ];
}

function whyBody({ premises, steps, conclusion }: Why): Child[] {
  const items = steps.map(({ text, range }, index) => {
    const line = `line ${grouped(range.start.line + 1)}`;
    const step = button('', () => send({ type: 'step', index }), { class: 'step', title: `Show ${line}` });
    step.append(html('code', {}, text), html('span', { class: 'quiet' }, line));
    return html('li', {}, step);
  });
  return [...premises.map((premise) => html('p', {}, premise)), html('ol', {}, ...items), html('p', {}, conclusion)];
}

function modelBody({ literals, weight }: ShownModel, listing: Listing): Child[] {
  const side = (title: string, sign: number): Child => {
    const names = literals.filter((literal) => sign * literal > 0).map((literal) => listing.label(sign * literal));
    const count = html('b', {}, `${title} (${grouped(names.length)}): `);
    return names.length > 0 && html('p', { class: sign > 0 ? '' : 'quiet' }, count, names.join(', '));
  };
  return [
    html(
      'p',
      {},
      html('b', {}, 'Weight: '),
      weight ?? (listing.rows.weightings.length > 0 ? 'not counted' : '1, like every model'),
    ),
    side('True', 1),
    side('False', -1),
  ];
}

export function panePart(pane: Pane | undefined, listing: Listing): Child[] {
  if (!pane) return [];
  const [title, body] =
    pane.kind === 'why'
      ? [pane.why.title, whyBody(pane.why)]
      : pane.kind === 'model'
        ? [MODEL_TITLES[pane.model.kind], modelBody(pane.model, listing)]
        : [pane.title, [html('p', {}, pane.text)]];
  const close = button('', () => send({ type: 'close' }), {
    class: 'tool',
    title: 'Close (Escape)',
    'aria-label': 'Close',
  });
  close.append(icon('false'));
  return [heading(title, close), html('div', { class: 'body', tabindex: 0 }, ...body)];
}
