// The page for several files.
import type { VNode } from 'preact';
import { plotSvg } from '../../../server/src/language/report/plot';
import {
  cellText,
  type Column,
  COLUMNS,
  csvOf,
  legendOf,
  meanRows,
  meanShares,
  type Order,
  RESULT,
  sorted,
} from '../../../server/src/language/report/table';
import type { ShownTable, TableRow } from '../messages';
import { counted, grouped, joined, share } from './format';
import { send } from './host';
import { Button, Link, Note, Section } from './parts';
import { ScatterPlot } from './scatter';

interface Sorting {
  order: Order;
  sortBy(column: Column): void;
}

function FileRow({ row }: { row: TableRow }): VNode {
  return (
    <>
      <tr class={row.note ? 'noted' : undefined}>
        <td>
          <Link message={{ type: 'open-row', uri: row.uri }}>{row.name}</Link>
        </td>
        {COLUMNS.slice(1).map((column) => (
          <td class="number">{cellText(row, column)}</td>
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
                <button onClick={() => sortBy(column)}>{column.title}</button>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <FileRow key={row.uri} row={row} />
          ))}
        </tbody>
        <tfoot>
          {meanRows(rows).map(([label, ...cells]) => (
            <tr>
              <th scope="row">{label}</th>
              {cells.map((cell) => (
                <td class="number">{cell}</td>
              ))}
            </tr>
          ))}
        </tfoot>
      </table>
    </div>
  );
}

function Headline({ measured, total }: { measured: TableRow[]; total: number }): VNode {
  const files = `${measured.length === total ? 'all' : `${measured.length} of the`} ${total} files`;
  return (
    <p class="headline">
      <strong>{share(meanShares(measured, RESULT)!.geometric, 1)}</strong> of the size is left
      {total > 1 && `, as a geometric mean over ${files}`}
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
  return (
    <main>
      <header>
        <h1>{title}</h1>
        {measured.length > 0 && <Headline measured={measured} total={total} />}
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
          {measured.length > 0 && (
            <button onClick={() => send({ type: 'export', extension: 'svg', text: plotSvg(rows) })}>Export SVG</button>
          )}
        </div>
      </header>
      {measured.length > 0 && (
        <Section title="What is left">
          <ScatterPlot rows={measured} />
        </Section>
      )}
      <Section title="Files">
        <Files rows={rows} order={order} sortBy={sortBy} />
        <Note>{legendOf(rows).join(' ')} Click a file for its own report.</Note>
      </Section>
    </main>
  );
}
