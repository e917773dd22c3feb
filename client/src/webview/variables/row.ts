import { html } from '../dom';
import { icon } from './host';
import { describe, type Listing, probabilityText, type Row, shareText } from './listing';

/** Long names tend to begin alike, so one that does not fit is cut in the middle. */
const KEPT_ENDING = 8;

/** A row's elements. The list has a screenful of them, and gives each the variable that is at its place. */
export class RowElement {
  private readonly toggles = [true, false].map((value) =>
    html('span', { class: 'toggle', 'data-action': `${value}` }, icon(`${value}`), icon('barred')),
  );
  private readonly start = html('span', { class: 'start' });
  private readonly ending = html('span', {});
  private readonly name = html('span', { class: 'name' }, this.start, this.ending);
  private readonly why = html('span', { class: 'why link', 'data-action': 'why' }, 'Why?');
  private readonly share = html('span', { class: 'share' });
  private readonly bar = html('span', { class: 'fill' });
  private readonly probability = html('span', { class: 'probability' });
  readonly element = html(
    'div',
    { class: 'row', role: 'option' },
    ...this.toggles,
    html('span', { class: 'label' }, this.name, this.why),
    this.share,
    html('span', { class: 'bar' }, this.bar),
    this.probability,
  );

  show(row: Row, { rows, figures }: Listing): void {
    const { element } = this;
    const lines = describe(row, figures.isWeighted);
    element.id = `variable-${row.variable}`;
    element.title = lines.join('\n');
    element.ariaLabel = lines.join('. ');
    element.dataset.status = row.assumed === undefined ? row.status : `assumed-${row.assumed}`;
    element.classList.toggle('tseitin', row.isTseitin);
    element.classList.toggle('uncounted', row.probability === undefined);
    const letters = [...row.label];
    this.ending.textContent = letters.length > 2 * KEPT_ENDING ? letters.splice(-KEPT_ENDING).join('') : '';
    this.start.textContent = letters.join('');
    this.why.hidden = row.forced === undefined || row.assumed !== undefined || !rows.canExplain;
    this.share.textContent = shareText(row);
    this.probability.textContent = probabilityText(row);
    this.bar.style.width = `${100 * Math.min(1, Math.max(0, row.probability ?? 0))}%`;
    [true, false].forEach((value, index) => {
      const toggle = this.toggles[index];
      const state =
        row.assumed === value ? 'on' : row.forced === value ? 'held' : row.forced === !value ? 'barred' : 'off';
      const barred = `${value ? 'True' : 'False'} would leave no model${rows.canExplain ? '. Click to see why' : ''}`;
      toggle.dataset.state = state;
      toggle.title = state === 'on' ? 'Leave it open again' : state === 'barred' ? barred : `Assume it is ${value}`;
    });
  }
}
