// The page for several files.
import type { ShownTable, TableRow } from '../messages';
import { type Column, COLUMNS, csvOf, shareOf, sorted } from './columns';
import { button, type Child, grouped, html, link, note, section, send, svg } from './dom';
import { exportSvg } from './export';
import { PLOT, scatterPlot } from './scatter';
import { share } from './sizes';

/** It outlasts a page, since each finished file brings a new one. */
let order = { column: COLUMNS[0], direction: 1 };

function cell(row: TableRow, { heading, value }: Column): HTMLElement {
  if (heading === 'file') return html('td', {}, link(row.name, { type: 'open-row', uri: row.uri }));
  const figure = value(row) as number | undefined;
  const text =
    figure === undefined
      ? '–'
      : heading === 'share'
        ? share(figure, 1)
        : heading === 'seconds'
          ? figure.toFixed(2)
          : grouped(figure);
  return html('td', { class: 'number' }, text);
}

function rowElements(row: TableRow): HTMLElement[] {
  const figures = html('tr', row.note ? { class: 'noted' } : {}, ...COLUMNS.map((column) => cell(row, column)));
  const remark = html(
    'td',
    { colspan: COLUMNS.length, class: row.result === undefined && !row.changed ? 'failure' : 'note' },
    row.note,
  );
  return row.note ? [figures, html('tr', {}, remark)] : [figures];
}

function sortableTable(rows: TableRow[]): HTMLElement {
  const body = html('tbody');
  const heads = COLUMNS.map((column, index) => {
    const sort = (): void => {
      order = { column, direction: order.column === column ? -order.direction : 1 };
      fill();
    };
    return html('th', { scope: 'col', class: index > 0 ? 'number' : '' }, button(column.heading, sort));
  });
  function fill(): void {
    const direction = order.direction > 0 ? 'ascending' : 'descending';
    heads.forEach((head, index) =>
      head.setAttribute('aria-sort', COLUMNS[index] === order.column ? direction : 'none'),
    );
    body.replaceChildren(...sorted(rows, order.column, order.direction).flatMap(rowElements));
  }
  fill();
  return html(
    'div',
    { class: 'scroller' },
    html('table', { class: 'files' }, html('thead', {}, html('tr', {}, ...heads)), body),
  );
}

function headline(measured: TableRow[], total: number): Child {
  const shares = measured.map((row) => shareOf(row, Math.max(1, row.result!))!);
  const mean = Math.exp(shares.reduce((sum, part) => sum + Math.log(part), 0) / shares.length);
  const files = `${measured.length === total ? 'all' : `${measured.length} of the`} ${total} files`;
  return (
    shares.length > 0 &&
    html(
      'p',
      { class: 'headline' },
      html('strong', {}, share(mean, 1)),
      ` of the size is left${total > 1 ? `, as a geometric mean over ${files}` : ''}`,
    )
  );
}

/** The row of a file that has changed loses its figures. */
function current(row: TableRow): TableRow {
  return row.changed ? { uri: row.uri, name: row.name, changed: row.changed, note: `${row.changed} since.` } : row;
}

export function tablePage({ title, rows: stored, total, isRunning }: ShownTable): HTMLElement {
  const rows = stored.map(current);
  const measured = rows.filter(({ input }) => input);
  const outdated = rows.filter(({ changed }) => changed);
  const unsized = rows.filter(({ input, result }) => !input && result !== undefined);
  const plot = measured.length > 0 ? scatterPlot(measured) : undefined;
  const [refused, written] = [
    rows.filter(({ result, changed }) => result === undefined && !changed),
    stored.filter((row) => row.written),
  ];
  const tally = [
    `${rows.length} of ${total} file${total === 1 ? '' : 's'}${isRunning ? ' so far' : ''}`,
    refused.length > 0 && `${refused.length} refused`,
    unsized.length > 0 && `${unsized.length} with no size to compare with`,
    outdated.length > 0 && `${outdated.length} changed since`,
    `${written.length || 'nothing'} written`,
  ];
  const exportCsv = (): void =>
    send({ type: 'export', extension: 'csv', text: csvOf(sorted(rows, order.column, order.direction)) });
  return html(
    'main',
    {},
    html(
      'header',
      {},
      html('h1', {}, title),
      headline(measured, total),
      measured.some(({ isFormula }) => isFormula) &&
        note(
          "A formula is compared with our own plain search, which can be far larger than another compiler's circuit.",
        ),
      html('p', { class: 'note', role: 'status' }, `${tally.filter(Boolean).join(', ')}.`),
      html(
        'div',
        { class: 'actions' },
        outdated.length > 0 && !isRunning && button('Refresh', () => send({ type: 'refresh' }), { class: 'primary' }),
        rows.length > 0 && button('Export CSV', exportCsv),
        plot && button('Export SVG', () => exportSvg(plot, PLOT.width, PLOT.height, title)),
      ),
    ),
    plot &&
      section(
        'What is left',
        svg(
          'svg',
          {
            class: 'scatter',
            viewBox: `0 0 ${PLOT.width} ${PLOT.height}`,
            role: 'img',
            'aria-label': 'The share that is left against the size',
          },
          plot,
        ),
      ),
    section(
      'Files',
      sortableTable(rows),
      note(
        "Sizes are binary operations. A formula's first three are those of our own plain search, not the paper's, where that was quick. Click a file for its own report.",
      ),
    ),
  );
}
