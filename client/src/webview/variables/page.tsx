import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Pane } from '../../variables/messages';
import { joined } from '../format';
import { send } from './controls';
import { List } from './list';
import type { Filter, Listing, Order } from './listing';
import { Answer, EvidenceChips, Headline, ModelLinks } from './parts';
import { type Folding, Tree } from './tree';

const COLUMNS: Record<Order['column'], string> = { name: 'Name', share: 'Models', probability: 'Probability' };
const KEY_HELP = 'T true · F false · Del open · W why · Enter go to';

export interface Content {
  uri: string;
  revision: string;
  weighting: number;
  listing: Listing;
  pane: Pane | undefined;
  /** The figures are withdrawn. The names stay, so that the list does not jump at each key. */
  isOutdated: boolean;
}

interface Sorting {
  order: Order | undefined;
  sortBy(column: Order['column']): void;
}

function Columns({ order, sortBy }: Sorting): VNode {
  return (
    <div class="columns">
      {(Object.keys(COLUMNS) as Order['column'][]).map((column) => {
        const direction = column !== order?.column ? '' : order.isDescending ? 'descending' : 'ascending';
        return (
          <button
            data-column={column}
            data-order={direction}
            title={`Sort by ${column}`}
            aria-label={joined(' ', COLUMNS[column], direction)}
            onClick={() => sortBy(column)}
          >
            {COLUMNS[column]}
          </button>
        );
      })}
    </div>
  );
}

function Weighting({ labels, chosen }: { labels: string[]; chosen: number }): VNode {
  return (
    <div class="controls">
      <select
        aria-label="Weighting"
        value={chosen < labels.length ? chosen : 0}
        onInput={({ currentTarget }) => send({ type: 'weighting', weighting: currentTarget.selectedIndex })}
      >
        {labels.map((label, index) => (
          <option value={index}>Weighting {label}</option>
        ))}
      </select>
    </div>
  );
}

/** What changes with a click stands below the list or keeps its height, so that no row moves under the mouse. */
export function VariablesPage(props: Content & Sorting & { isHidden: boolean }): VNode {
  const { revision, weighting, listing, pane, isOutdated, isHidden, order, sortBy } = props;
  const [search, setSearch] = useState('');
  const [filter, setFilter] = useState<Filter>('all');
  const [searchBox, list] = [useRef<HTMLInputElement>(null), useRef<HTMLDivElement>(null)];
  const found = useMemo(() => listing.matching(search), [listing, search]);
  const { rows, figures } = listing;
  const [folding, setFolding] = useState<Folding>(new Map());
  // A search, a filter or an order takes features out of their tree.
  const isWhole = search.trim() === '' && filter === 'all' && !order;
  const tree = useMemo(
    () => (isWhole && rows.tree ? new Tree(rows.names, rows.tree, folding) : undefined),
    [rows, folding, isWhole],
  );
  const variables = useMemo(() => tree?.shown() ?? listing.sorted(found[filter], order), [tree, found, filter, order]);

  function pressInSearch(event: KeyboardEvent): void {
    if (event.key !== 'ArrowDown' && event.key !== 'Enter') return;
    event.preventDefault();
    list.current!.focus();
  }

  function press(event: KeyboardEvent): void {
    if (event.key === 'Escape') send({ type: 'close' });
    if (event.key !== '/' || event.target === searchBox.current) return;
    event.preventDefault();
    searchBox.current!.focus();
    searchBox.current!.select();
  }

  // The list has the keyboard whenever the page has it and nothing else in the page does.
  useLayoutEffect(() => {
    const claim = (): void => {
      if (document.hasFocus() && document.activeElement === document.body) list.current!.focus({ preventScroll: true });
    };
    claim();
    window.addEventListener('focus', claim);
    return () => window.removeEventListener('focus', claim);
  });

  return (
    <main
      class={joined(' ', figures.isWeighted && 'weighted', rows.tree && 'features', isOutdated && 'outdated')}
      hidden={isHidden}
      onKeyDown={press}
    >
      <Headline figures={figures} isOutdated={isOutdated} />
      {rows.weightings.length > 1 && <Weighting labels={rows.weightings} chosen={weighting} />}
      <div class="controls">
        <input
          ref={searchBox}
          type="text"
          placeholder="Search"
          aria-label="Search by name"
          spellcheck={false}
          value={search}
          onInput={({ currentTarget }) => setSearch(currentTarget.value)}
          onKeyDown={pressInSearch}
        />
        <select
          aria-label="Filter"
          value={filter}
          onInput={({ currentTarget }) => setFilter(currentTarget.value as Filter)}
        >
          {listing.filters.map((value) => (
            <option value={value}>
              {isOutdated ? listing.filterName(value) : listing.filterLabel(value, found[value].length)}
            </option>
          ))}
        </select>
      </div>
      <Columns order={order} sortBy={sortBy} />
      {variables.length === 0 && rows.names.length > 0 && (
        <p class="no-match quiet">{listing.isUnsettled(filter) ? 'None is known so far.' : 'No variable matches.'}</p>
      )}
      <List
        element={list}
        listing={listing}
        revision={revision}
        variables={variables}
        tree={tree}
        fold={(variable) => setFolding(tree!.toggled(variable))}
        selection={JSON.stringify([search, filter, order])}
      />
      <div class="keys quiet">{KEY_HELP}</div>
      {pane && <Answer pane={pane} listing={listing} />}
      {figures.evidence.length > 0 && <EvidenceChips listing={listing} />}
      <ModelLinks figures={figures} />
    </main>
  );
}
