// Which variables the list has, in which order, and what each row says. Nothing here touches the page.
import type { Branch, Figures, Rows, Status } from '../../../../server/src/language/evidence/view';
import { grouped } from '../format';

export const FILTERS = {
  all: 'All',
  open: 'Open',
  'always-true': 'Always true',
  'always-false': 'Always false',
  'false-optional': 'False-optional',
  implied: 'Implied',
  true: 'True now',
  false: 'False now',
  tseitin: 'Tseitin',
};
export type Filter = keyof typeof FILTERS;

const FEATURE_FILTERS = { ...FILTERS, 'always-true': 'Core', 'always-false': 'Dead' };

export interface Order {
  column: 'name' | 'share' | 'probability';
  isDescending: boolean;
}

export interface Row {
  variable: number;
  /** Its name, or else its number. */
  label: string;
  status: Status;
  isTseitin: boolean;
  /** Only for a feature. */
  branch?: Branch;
  isFalseOptional: boolean;
  assumed?: boolean;
  /** The value that it would have even if it were not assumed. */
  forced?: boolean;
  share?: number;
  probability?: number;
}

/** The likelier direction, the other one, then the order of the numbers again. */
export function nextOrder(order: Order | undefined, column: Order['column']): Order | undefined {
  const first = column !== 'name';
  if (order?.column !== column) return { column, isDescending: first };
  return order.isDescending === first ? { column, isDescending: !first } : undefined;
}

const collator = new Intl.Collator('en', { numeric: true });

export class Listing {
  private readonly assumed: Map<number, boolean>;
  private readonly falseOptional: Set<number>;

  constructor(
    readonly rows: Rows,
    readonly figures: Figures,
  ) {
    const literals = figures.evidence.flatMap(({ literal }) => literal ?? []);
    this.assumed = new Map(literals.map((literal) => [Math.abs(literal), literal > 0]));
    this.falseOptional = new Set(figures.falseOptional);
  }

  /** Those that make sense for this file. */
  get filters(): Filter[] {
    return (Object.keys(FILTERS) as Filter[]).filter(
      (filter) => filter !== (this.rows.tree ? 'tseitin' : 'false-optional'),
    );
  }

  filterName(filter: Filter): string {
    return (this.rows.tree ? FEATURE_FILTERS : FILTERS)[filter];
  }

  label(variable: number): string {
    return this.rows.names[variable - 1] || `${variable}`;
  }

  row(variable: number): Row {
    const { statuses, shares, probabilities = shares } = this.figures;
    const status = statuses[variable - 1];
    const figure = (column?: number[]): number | undefined =>
      status === 'absent' ? undefined : column?.[variable - 1];
    return {
      variable,
      label: this.label(variable),
      status,
      isTseitin: this.rows.isTseitin[variable - 1],
      branch: this.rows.tree?.[variable - 1],
      isFalseOptional: this.falseOptional.has(variable),
      assumed: this.assumed.get(variable),
      forced: status.endsWith('-true') || (status.endsWith('-false') ? false : undefined),
      share: figure(shares),
      probability: this.figures.isWeighted && !this.figures.probabilities ? undefined : figure(probabilities),
    };
  }

  /** The variables that have all words of the search in their names, or that word as their number, by filter. */
  matching(search: string): Record<Filter, number[]> {
    const words = search.toLowerCase().split(/\s+/).filter(Boolean);
    const found = Object.fromEntries(Object.keys(FILTERS).map((filter) => [filter, [] as number[]]));
    for (let variable = 1; variable <= this.rows.names.length; variable++) {
      const label = words.length > 0 ? this.label(variable).toLowerCase() : '';
      if (!words.every((word) => label.includes(word) || word === `${variable}`)) continue;
      const { status, assumed, forced, isTseitin, isFalseOptional } = this.row(variable);
      const value = assumed ?? forced;
      found.all.push(variable);
      if (value !== undefined) found[`${value}`].push(variable);
      else if (status === 'open') found.open.push(variable);
      if (status.startsWith('always')) found[status].push(variable);
      if (assumed === undefined && status.startsWith('implied')) found.implied.push(variable);
      if (isFalseOptional) found['false-optional'].push(variable);
      if (isTseitin) found.tseitin.push(variable);
    }
    return found as Record<Filter, number[]>;
  }

  /** Whether variables of which nothing is known yet may belong to the filter too. */
  isUnsettled(filter: Filter): boolean {
    if (filter === 'false-optional') return !this.figures.falseOptional || !this.figures.shares;
    return filter !== 'all' && filter !== 'tseitin' && this.figures.statuses.includes('unknown');
  }

  /** With the number of variables that it has, as far as that is known. */
  filterLabel(filter: Filter, count: number): string {
    const name = this.filterName(filter);
    if (!this.isUnsettled(filter)) return `${name} (${grouped(count)})`;
    return count > 0 ? `${name} (${grouped(count)} or more)` : name;
  }

  /** Rows with no figure come last. */
  sorted(variables: number[], order: Order | undefined): number[] {
    if (!order) return variables;
    const { column } = order;
    const sign = order.isDescending ? -1 : 1;
    if (column === 'name') return variables.toSorted((a, b) => sign * collator.compare(this.label(a), this.label(b)));
    const keys = new Float64Array(this.rows.names.length + 1);
    for (const variable of variables) keys[variable] = sign * (this.row(variable)[column] ?? sign * Number.MAX_VALUE);
    return variables.toSorted((a, b) => keys[a] - keys[b]);
  }
}

/** Only a variable with one value gets 0% or 100%. */
export function shareText({ share, assumed, forced }: Row): string {
  if (share === undefined) return '';
  if ((assumed ?? forced) !== undefined) return (assumed ?? forced) ? '100%' : '0%';
  if (share < 0.001 || share > 0.999) return share < 0.5 ? '<0.1%' : '>99.9%';
  return `${(100 * share).toFixed(share < 0.01 || share > 0.99 ? 1 : 0)}%`;
}

export function probabilityText({ probability, assumed, forced }: Row): string {
  if (probability === undefined) return '';
  if ((assumed ?? forced) !== undefined) return (assumed ?? forced) ? '1' : '0';
  const text = Math.abs(probability) < 10 ? probability.toFixed(2) : probability.toExponential(0);
  return /^-?[01]\.00$/.test(text) ? `≈${Number(text)}` : text;
}

/** For a tooltip and a screen reader. */
export function describe(row: Row, isWeighted: boolean): string[] {
  const { variable, label, status, assumed, forced, share, probability } = row;
  const state =
    assumed !== undefined
      ? `Assumed ${assumed}`
      : {
          always: `Always ${forced}`,
          implied: `Implied ${forced} by the evidence`,
          open: 'Open',
          absent: 'Forgotten or projected away',
        }[status.split('-')[0]];
  const digits = (value: number): number => Number(value.toPrecision(4));
  const isOpen = (assumed ?? forced) === undefined && share !== undefined;
  const percent = share! > 0.9999 ? 'nearly all' : share === 0 ? 'very few' : `${digits(100 * share!)}%`;
  return [
    label === `${variable}` ? `Variable ${variable}` : `${label} (variable ${variable})`,
    [state, row.isTseitin && 'Tseitin variable', row.branch?.group, row.isFalseOptional && 'false-optional']
      .filter(Boolean)
      .join(' · '),
    isOpen && `True in ${percent} of the models`,
    isOpen && isWeighted && probability !== undefined && `Weighted probability ${digits(probability)}`,
  ].filter((line): line is string => !!line);
}
