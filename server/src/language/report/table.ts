// The paper's table, with a row for each file. The editor and the command line both show it.
import { grouped } from '../../base/words';
import type { PruneReport, StepName } from '../../pipeline/report';
import { share, shortTime } from './units';
import type { Evaluation } from './view';

export interface FileRow extends Partial<Evaluation> {
  name: string;
  /** Why it has no figures, or no output. */
  note?: string;
  isFormula?: boolean;
  variables?: number;
  forgotten?: number;
  /** Before and after the paper's steps. For a formula they are those of our plain search, where that was cheap. */
  input?: number;
  forget?: number;
  artifacts?: number;
  result?: number;
  models?: string;
  seconds?: number;
  written?: string;
  verified?: string;
  engine?: string;
}

export function figuresOf(report: PruneReport, evaluation: Evaluation | undefined): Omit<FileRow, 'name'> {
  const { steps, plainSteps, engines } = report;
  const sizeAfter = (step: StepName): number | undefined =>
    (engines ? plainSteps : steps)?.find(({ name }) => name === step)?.size;
  return {
    isFormula: engines !== undefined,
    variables: report.variables,
    forgotten: report.forgotten.length,
    input: sizeAfter('input'),
    forget: sizeAfter('forget'),
    artifacts: sizeAfter('artifacts'),
    result: steps.at(-1)!.size,
    models: report.modelCount,
    seconds: steps.reduce((sum, { milliseconds }) => sum + milliseconds, 0) / 1000,
    verified: report.verified,
    engine: engines?.find(({ won }) => won)!.name,
    note: report.warnings[0]?.message,
    ...evaluation,
  };
}

export interface Column {
  title: string;
  /** What is sorted by. */
  value(row: FileRow): number | string | undefined;
  text?(figure: number): string;
  /** Where the means are shown, they are of the shares of this figure. */
  whole?: 'input' | 'before';
}

export interface Order {
  column: Column;
  direction: number;
}

export function shareOf({ input }: FileRow, size: number | undefined): number | undefined {
  return input && size !== undefined ? size / input : undefined;
}

export const RESULT: Column = { title: 'result', value: ({ result }) => result, whole: 'input' };

export const COLUMNS: Column[] = [
  { title: 'file', value: ({ name }) => name },
  { title: 'd-DNNF', value: ({ input }) => input, whole: 'input' },
  { title: 'd-DNNF+p', value: ({ forget }) => forget, whole: 'input' },
  { title: 'd-DNNF+t', value: ({ artifacts }) => artifacts, whole: 'input' },
  RESULT,
  { title: 'share', value: (row) => shareOf(row, row.result), text: (part) => share(part, 1) },
  { title: 'before', value: ({ before }) => before, text: shortTime, whole: 'before' },
  { title: 'after', value: ({ after }) => after, text: shortTime, whole: 'before' },
  { title: 'variables', value: ({ variables }) => variables },
  { title: 'forgotten', value: ({ forgotten }) => forgotten },
  { title: 'seconds', value: ({ seconds }) => seconds, text: (seconds) => seconds.toFixed(2) },
];

export function cellText(row: FileRow, { value, text = grouped }: Column): string {
  const figure = value(row) ?? '–';
  return typeof figure === 'string' ? figure : text(figure);
}

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/** The paper gives the arithmetic means. For the geometric ones, a circuit that has become a constant counts as 1. */
export function meanShares(rows: FileRow[], { value, whole }: Column): { mean: number; geometric: number } | undefined {
  const measured = rows.filter((row) => whole && row[whole] && value(row) !== undefined);
  const shares = (ofNothing: number): number[] =>
    measured.map((row) => (Number(value(row)) || ofNothing) / row[whole!]!);
  return measured.length > 0
    ? { mean: mean(shares(0)), geometric: Math.exp(mean(shares(1).map(Math.log))) }
    : undefined;
}

/** With a cell for each column. There are none for a single file. */
export function meanRows(rows: FileRow[]): string[][] {
  if (rows.filter(({ input }) => input).length < 2) return [];
  const means = COLUMNS.slice(1).map((column) => meanShares(rows, column));
  return [
    ['mean', ...means.map((own) => (own ? share(own.mean, 1) : ''))],
    ['geometric mean', ...means.map((own) => (own ? share(own.geometric, 1) : ''))],
  ];
}

/** What the columns mean, a sentence at a time. */
export function legendOf(rows: FileRow[]): string[] {
  return [
    'Sizes are binary operations: as given (d-DNNF), without the helper variables (+p), without the artifacts (+t), and our result.',
    'Before and after are the times of one evaluation of the d-DNNF and of the result.',
    ...(rows.some(({ isFormula, input }) => isFormula && input)
      ? ["A formula's d-DNNF is from our own plain search, and can be far larger than another compiler's."]
      : []),
    ...(meanRows(rows).length > 0 && rows.some(({ input, result }) => input && result === 0)
      ? ['The geometric means count a size of 0 as 1.']
      : []),
    ...(rows.some(({ artifacts, result }) => result! > artifacts!)
      ? ['A result can be larger than d-DNNF+t, as when smooth output needs padding.']
      : []),
  ];
}

/** Rows with no value come last either way. */
export function sorted<Row extends FileRow>(rows: Row[], { value }: Column, direction: number): Row[] {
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

/** Scripts depend on these names and on their order. */
function csvFields(row: FileRow): Record<string, number | string | undefined> {
  const { name: file, input, forget, artifacts, result, variables, forgotten, seconds, models, written, note } = row;
  const [before_ms, after_ms] = [row.before, row.after].map((time) => time && Number(time.toPrecision(3)));
  return {
    ...{ file, share: shareOf(row, result), input, forget, artifacts, result, variables, forgotten, seconds, models },
    ...{ written, note, before_ms, after_ms, verified: row.verified, engine: row.engine },
  };
}

export function csvOf(rows: FileRow[]): string {
  const lines = [Object.keys(csvFields({ name: '' })), ...rows.map((row) => Object.values(csvFields(row)).map(quoted))];
  return lines.map((fields) => `${fields.join(',')}\n`).join('');
}
