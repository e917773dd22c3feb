import type { TableRow } from '../messages';

export interface Column {
  heading: string;
  /** What is sorted by and exported. */
  value(row: TableRow): number | string | undefined;
}

export interface Order {
  column: Column;
  direction: number;
}

export function shareOf({ input, result }: TableRow, size = result): number | undefined {
  return input && size !== undefined ? size / input : undefined;
}

function field(heading: Exclude<keyof TableRow, 'origin' | 'isFormula' | 'output'>): Column {
  return { heading, value: (row) => row[heading] };
}

export const COLUMNS: Column[] = [
  { heading: 'file', value: ({ name }) => name },
  { heading: 'share', value: (row) => shareOf(row) },
  ...(['input', 'forget', 'artifacts', 'result', 'variables', 'forgotten', 'seconds'] as const).map(field),
];

/** Rows with no value come last either way. */
export function sorted(rows: TableRow[], { value }: Column, direction: number): TableRow[] {
  return rows.toSorted((one, other) => {
    const [a, b] = [value(one), value(other)];
    if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
    return (
      direction * (typeof a === 'string' ? a.localeCompare(b as string, 'en', { numeric: true }) : a - (b as number))
    );
  });
}

/** A spreadsheet would run text that begins like a formula, so that gets an apostrophe. */
function quoted(value: number | string = ''): string {
  const text = `${value}`.replace(/^[-+=@\t\r]/, "'$&");
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function csvOf(rows: TableRow[]): string {
  const columns = [...COLUMNS, field('models'), field('written'), field('note')];
  const lines = [
    columns.map(({ heading }) => heading),
    ...rows.map((row) => columns.map(({ value }) => quoted(value(row)))),
  ];
  return lines.map((fields) => `${fields.join(',')}\n`).join('');
}
