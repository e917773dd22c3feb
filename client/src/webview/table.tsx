// The page for several files.
import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { ShownTable, TableRow } from '../messages';
import { type Column, COLUMNS, csvOf, type Order, shareOf, sorted } from './columns';
import { exportSvg } from './export';
import { counted, grouped, joined, share } from './format';
import { send } from './host';
import { Button, Link, Note, Section } from './parts';
import { ScatterPlot } from './scatter';

interface Sorting {
  order: Order;
  sortBy(column: Column): void;
}

function figureText(row: TableRow, { heading, value }: Column): string {
  const figure = value(row) as number | undefined;
  if (figure === undefined) return '–';
  return heading === 'share' ? share(figure, 1) : heading === 'seconds' ? figure.toFixed(2) : grouped(figure);
}

function FileRow({ row }: { row: TableRow }): VNode {
  return (
    <>
      <tr class={row.note ? 'noted' : undefined}>
        <td>
          <Link message={{ type: 'open-row', uri: row.uri }}>{row.name}</Link>
        </td>
        {COLUMNS.slice(1).map((column) => (
          <td class="number">{figureText(row, column)}</td>
        ))}
      </tr>
      {row.note && (
        <tr>
          <td colspan={COLUMNS.length} class={row.result === undefined && !row.changed ? 'failure' : 'note'}>
            {row.note}
          </td>
        </tr>
      )}
    </>
  );
}

function Files({ rows, order, sortBy }: Sorting & { rows: TableRow[] }): VNode {
  const direction = order.direction > 0 ? 'ascending' : 'descending';
  return (
    <div class="scroller">
      <table class="files">
        <thead>
          <tr>
            {COLUMNS.map((column, index) => (
              <th
                scope="col"
                class={index > 0 ? 'number' : ''}
                aria-sort={column === order.column ? direction : 'none'}
              >
                <button onClick={() => sortBy(column)}>{column.heading}</button>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <FileRow key={row.uri} row={row} />
          ))}
        </tbody>
      </table>
    </div>
  );
}

function Headline({ measured, total }: { measured: TableRow[]; total: number }): VNode {
  const shares = measured.map((row) => shareOf(row, Math.max(1, row.result!))!);
  const mean = Math.exp(shares.reduce((sum, part) => sum + Math.log(part), 0) / shares.length);
  const files = `${measured.length === total ? 'all' : `${measured.length} of the`} ${total} files`;
  return (
    <p class="headline">
      <strong>{share(mean, 1)}</strong> of the size is left{total > 1 && `, as a geometric mean over ${files}`}
    </p>
  );
}

/** The row of a file that has changed loses its figures. */
function current(row: TableRow): TableRow {
  const { uri, name, changed, written } = row;
  return changed ? { uri, name, changed, written, note: `${changed} since.` } : row;
}

function tally(rows: TableRow[], { total, isRunning }: ShownTable): string {
  const having = (test: (row: TableRow) => unknown, words: string): string | 0 => {
    const { length } = rows.filter(test);
    return length && `${grouped(length)} ${words}`;
  };
  const done = `${grouped(rows.length)} of ${counted(total, 'file')}`;
  return joined(
    ', ',
    isRunning ? `${done} so far` : rows.length < total ? `Cancelled after ${done}` : done,
    having(({ result, changed }) => result === undefined && !changed, 'refused'),
    having(({ input, result }) => !input && result !== undefined, 'with no size to compare with'),
    having(({ changed }) => changed, 'changed since'),
    having(({ written }) => written, 'written') || 'nothing written',
  );
}

export function TablePage({ table, order, sortBy }: Sorting & { table: ShownTable }): VNode {
  const { title, total, isRunning } = table;
  const rows = sorted(table.rows.map(current), order.column, order.direction);
  const measured = rows.filter(({ input }) => input);
  const isIncomplete = rows.length < total || rows.some(({ changed }) => changed);
  const plot = useRef<SVGGElement>(null);
  return (
    <main>
      <header>
        <h1>{title}</h1>
        {measured.length > 0 && <Headline measured={measured} total={total} />}
        {measured.some(({ isFormula }) => isFormula) && (
          <Note>
            A formula is compared with our own plain search, which can be far larger than another compiler's circuit.
          </Note>
        )}
        <p class="note" role="status">
          {tally(rows, table)}.
        </p>
        <div class="actions">
          <Button
            message={{ type: 'refresh' }}
            kind={isIncomplete && !isRunning ? 'primary' : undefined}
            disabled={isRunning}
          >
            Refresh
          </Button>
          {rows.length > 0 && (
            <button onClick={() => send({ type: 'export', extension: 'csv', text: csvOf(rows) })}>Export CSV</button>
          )}
          {measured.length > 0 && <button onClick={() => exportSvg(plot.current!, title)}>Export SVG</button>}
        </div>
      </header>
      {measured.length > 0 && (
        <Section title="What is left">
          <ScatterPlot rows={measured} plot={plot} />
        </Section>
      )}
      <Section title="Files">
        <Files rows={rows} order={order} sortBy={sortBy} />
        <Note>
          Sizes are binary operations. A formula's first three are those of our own plain search, not the paper's, where
          that was quick. Click a file for its own report.
        </Note>
      </Section>
    </main>
  );
}
