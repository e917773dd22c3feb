import type { Rows } from '../../../../server/src/language/evidence/view';
import type { Pane, ToVariables } from '../../variables/messages';
import { button, grouped, html } from '../dom';
import { fill, send } from './host';
import { List } from './list';
import { type Filter, FILTERS, Listing, type Order } from './listing';
import { evidencePart, headline, modelLinks, noticeLine, panePart } from './parts';

const COLUMNS: Record<Order['column'], string> = { name: 'Name', share: 'Models', probability: 'Probability' };
const KEY_HELP = 'T true · F false · Del open · W why · Enter go to';

/** What changes with a click stands below the list or keeps its height, so that no row moves under the mouse. */
export class VariablesPage {
  private readonly headline = html('div', { class: 'headline', role: 'status' });
  private readonly notice = html('p', { class: 'notice' });
  private readonly weighting = html('select', { 'aria-label': 'Weighting' });
  private readonly search = html('input', {
    type: 'text',
    placeholder: 'Search',
    'aria-label': 'Search by name',
    spellcheck: 'false',
  });
  private readonly filter = html(
    'select',
    { 'aria-label': 'Filter' },
    ...Object.keys(FILTERS).map((value) => html('option', { value })),
  );
  private readonly columns = (Object.keys(COLUMNS) as Order['column'][]).map((column) =>
    button(COLUMNS[column], () => this.sortBy(column), { 'data-column': column, title: `Sort by ${column}` }),
  );
  private readonly list = new List();
  private readonly noMatch = html('p', { class: 'no-match quiet' }, 'No variable matches.');
  private readonly models = html('div', { class: 'links models' });
  private readonly evidence = html('section', { class: 'evidence', 'aria-label': 'Evidence' });
  private readonly pane = html('section', { class: 'pane', 'aria-label': 'Answer', 'aria-live': 'polite' });
  readonly element = html(
    'main',
    { hidden: '' },
    this.headline,
    this.notice,
    html('div', { class: 'controls' }, this.weighting),
    html('div', { class: 'controls' }, this.search, this.filter),
    html('div', { class: 'columns' }, ...this.columns),
    this.noMatch,
    this.list.element,
    html('div', { class: 'keys quiet' }, KEY_HELP),
    this.pane,
    this.evidence,
    this.models,
  );
  private listing: Listing | undefined;
  private edition = '';
  private uri = '';
  private order: Order | undefined;

  constructor() {
    const { search, filter, weighting, list } = this;
    for (const control of [search, filter]) control.addEventListener('input', () => this.showList(true));
    weighting.addEventListener('input', () => send({ type: 'weighting', weighting: weighting.selectedIndex }));
    search.addEventListener('keydown', (event) => {
      if (event.key !== 'ArrowDown' && event.key !== 'Enter') return;
      event.preventDefault();
      list.element.focus();
    });
    this.element.addEventListener('keydown', (event) => {
      if (event.key === 'Escape') send({ type: 'close' });
      if (event.key !== '/' || event.target === search) return;
      event.preventDefault();
      search.focus();
      search.select();
    });
  }

  show({ uri, edition, rows, figures, weighting }: ToVariables & { type: 'table' }): void {
    const isOtherFile = uri !== this.uri;
    const listing = (this.listing = new Listing(rows ?? this.listing!.rows, figures));
    [this.uri, this.edition] = [uri, edition];
    if (isOtherFile) [this.search.value, this.filter.value] = ['', 'all'];
    if (rows) this.showWeightings(rows, weighting);
    this.element.hidden = false;
    this.element.classList.remove('outdated');
    this.element.classList.toggle('weighted', figures.isWeighted);
    fill(this.headline, headline(listing));
    fill(this.notice, noticeLine(listing));
    fill(this.evidence, evidencePart(listing));
    fill(this.models, modelLinks(listing));
    this.showList(isOtherFile);
  }

  showPane(pane: Pane | undefined): void {
    if (this.listing) fill(this.pane, panePart(pane, this.listing));
  }

  /** The names stay, so that the list does not jump at each key. */
  withdrawFigures(): void {
    this.element.classList.add('outdated');
    fill(this.headline, [html('strong', {}, 'Counting…')]);
    fill(this.notice, []);
  }

  private showWeightings({ weightings }: Rows, chosen: number): void {
    this.weighting.replaceChildren(...weightings.map((label) => html('option', {}, `Weighting ${label}`)));
    this.weighting.selectedIndex = chosen < weightings.length ? chosen : 0;
    this.weighting.parentElement!.hidden = weightings.length < 2;
  }

  private showList(fromStart: boolean): void {
    const { listing, filter, list } = this;
    if (!listing) return;
    const found = listing.matching(this.search.value);
    for (const option of filter.options) {
      const text = `${FILTERS[option.value as Filter]} (${grouped(found[option.value as Filter].length)})`;
      if (option.text !== text) option.text = text;
    }
    const variables = listing.sorted(found[filter.value as Filter], this.order);
    this.noMatch.hidden = variables.length > 0 || listing.rows.names.length === 0;
    if (fromStart) list.rewind();
    list.show(listing, this.edition, variables);
  }

  /** The likelier direction, the other one, then the order of the numbers again. */
  private sortBy(column: Order['column']): void {
    const first = column !== 'name';
    const { order } = this;
    if (order?.column !== column) this.order = { column, isDescending: first };
    else this.order = order.isDescending === first ? { column, isDescending: !first } : undefined;
    for (const heading of this.columns) {
      const direction = this.order?.isDescending ? 'descending' : 'ascending';
      heading.dataset.order = heading.dataset.column === this.order?.column ? direction : '';
      heading.ariaLabel = `${heading.textContent} ${heading.dataset.order}`.trim();
    }
    this.showList(true);
  }
}
