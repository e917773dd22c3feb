import { html } from '../dom';
import { send } from './host';
import type { Listing, Row } from './listing';
import { RowElement } from './row';

/** As in VS Code's own lists, and in style.css. */
const ROW_HEIGHT = 22;
const SPARE_ROWS = 8;

type Act = 'true' | 'false' | 'open' | 'cycle' | 'why' | 'place';

const KEYS: Record<string, Act> = {
  t: 'true',
  f: 'false',
  ' ': 'cycle',
  delete: 'open',
  backspace: 'open',
  w: 'why',
  '?': 'why',
  enter: 'place',
};

/** Open, true, false and round again, past what would leave no model. */
function nextValue({ assumed, forced }: Row): boolean | undefined {
  if (assumed === undefined) return forced ?? true;
  return assumed && forced === undefined ? false : undefined;
}

/** The variables. Only those in sight have elements, so their number does not matter. */
export class List {
  private readonly canvas = html('div', { class: 'canvas', role: 'presentation' });
  readonly element = html(
    'div',
    { class: 'list', role: 'listbox', tabindex: 0, 'aria-label': 'Variables' },
    this.canvas,
  );
  private readonly pool: RowElement[] = [];
  private listing: Listing | undefined;
  private edition: string | undefined;
  private variables: number[] = [];
  /** The place of the keyboard's row, or -1. */
  private current = -1;

  constructor() {
    const { element } = this;
    element.addEventListener('scroll', () => this.draw());
    element.addEventListener('click', (event) => this.click(event, undefined));
    element.addEventListener('dblclick', (event) => this.click(event, 'place'));
    element.addEventListener('keydown', (event) => this.press(event));
    element.addEventListener('focus', () => this.current < 0 && element.matches(':focus-visible') && this.moveTo(0));
    new ResizeObserver(() => this.draw()).observe(element);
  }

  /** The keyboard stays with its variable, or at its place if that has left the list. */
  show(listing: Listing, edition: string, variables: number[]): void {
    const kept = variables.indexOf(this.variables[this.current]);
    this.current = kept >= 0 ? kept : Math.min(this.current, variables.length - 1);
    [this.listing, this.edition, this.variables] = [listing, edition, variables];
    this.canvas.style.height = `${ROW_HEIGHT * variables.length}px`;
    this.draw();
  }

  rewind(): void {
    this.current = -1;
    this.element.scrollTop = 0;
  }

  private draw(): void {
    const { element, pool, variables, listing } = this;
    const first = Math.max(0, Math.floor(element.scrollTop / ROW_HEIGHT) - SPARE_ROWS);
    const length = Math.min(variables.length - first, Math.ceil(element.clientHeight / ROW_HEIGHT) + 2 * SPARE_ROWS);
    while (pool.length > Math.max(0, length)) pool.pop()!.element.remove();
    while (pool.length < length) this.canvas.append(pool[pool.push(new RowElement()) - 1].element);
    pool.forEach((shown, offset) => {
      const place = first + offset;
      shown.show(listing!.row(variables[place]), listing!);
      shown.element.style.top = `${ROW_HEIGHT * place}px`;
      shown.element.ariaSelected = `${place === this.current}`;
      shown.element.ariaPosInSet = `${place + 1}`;
      shown.element.ariaSetSize = `${variables.length}`;
    });
    if (this.current < 0) element.removeAttribute('aria-activedescendant');
    else element.setAttribute('aria-activedescendant', `variable-${variables[this.current]}`);
    // The headings end where the rows do.
    document.body.style.setProperty('--scrollbar', `${element.offsetWidth - element.clientWidth}px`);
  }

  private moveTo(place: number): void {
    const { element } = this;
    this.current = Math.min(Math.max(0, place), this.variables.length - 1);
    const top = ROW_HEIGHT * this.current;
    element.scrollTop = Math.min(top, Math.max(element.scrollTop, top + ROW_HEIGHT - element.clientHeight));
    this.draw();
  }

  private click({ target }: MouseEvent, onName: Act | undefined): void {
    const row = (target as Element).closest('.row');
    if (!row) return;
    const control = (target as Element).closest<HTMLElement>('[data-action]')?.dataset.action as Act | undefined;
    this.current = Number(row.ariaPosInSet) - 1;
    this.draw();
    if (control ? !onName : onName) this.act((control ?? onName)!);
  }

  private press(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const page = Math.max(1, Math.floor(this.element.clientHeight / ROW_HEIGHT) - 1);
    const steps: Record<string, number> = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -page,
      PageDown: page,
      Home: -Infinity,
      End: Infinity,
    };
    const [step, act] = [steps[event.key], KEYS[event.key.toLowerCase()]];
    if (!step && !act) return;
    event.preventDefault();
    this.moveTo(this.current + (step ?? 0));
    if (act) this.act(act);
  }

  private act(act: Act): void {
    const { listing, edition } = this;
    const variable = this.variables[this.current];
    if (!listing || !variable) return;
    const row = listing.row(variable);
    if (act === 'place') return send({ type: 'place', variable, edition });
    if (row.status === 'absent') return;
    const value =
      act === 'cycle' ? nextValue(row) : act === 'open' || act === `${row.assumed}` ? undefined : act === 'true';
    if (act !== 'why' && (value === undefined || row.forced !== !value))
      send({ type: 'change', change: { kind: 'set', variable, value }, edition });
    else if (row.forced !== undefined) send({ type: 'why', literal: row.forced ? variable : -variable, edition });
  }
}
