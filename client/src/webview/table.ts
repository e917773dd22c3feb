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
    { colspan: COLUMNS.length, class: row.result === undefined ? 'failure' : 'note' },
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

function headline(measured: TableRow[]): Child {
  const shares = measured.map((row) => shareOf(row, Math.max(1, row.result!))!);
  const mean = Math.exp(shares.reduce((sum, part) => sum + Math.log(part), 0) / shares.length);
  return (
    shares.length > 0 &&
    html('p', { class: 'headline' }, html('strong', {}, share(mean, 1)), ' of the size is left, as a geometric mean')
  );
}

export function tablePage({ title, rows, total, isRunning }: ShownTable): HTMLElement {
  const measured = rows.filter(({ input }) => input);
  const plot = measured.length > 0 ? scatterPlot(measured) : undefined;
  const [refused, written] = [rows.filter(({ result }) => result === undefined), rows.filter((row) => row.written)];
  const tally = [
    `${rows.length} of ${total} file${total === 1 ? '' : 's'}${isRunning ? ' so far' : ''}`,
    refused.length > 0 && `${refused.length} refused`,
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
      headline(measured),
      html('p', { class: 'note', role: 'status' }, `${tally.filter(Boolean).join(', ')}.`),
      html(
        'div',
        { class: 'actions' },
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
        "Sizes are binary operations. A formula's first three are those of a plain compilation, where that was quick. Click a file for its own report.",
      ),
    ),
  );
}
