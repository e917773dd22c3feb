// The table of several files: on the terminal, as CSV and as a plot.
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { error, isError, Refusal } from '../../base/problem';
import { counted, printable } from '../../base/words';
import type { Outcome } from '../../files/measured-job';
import { descriptorOf, followLinks, identityOf, isFile, sidecarPath } from '../../files/names';
import { checkOutputPath, writeOutput } from '../../files/write-output';
import { isOurName } from '../../language/report/folder';
import { plotSvg } from '../../language/report/plot';
import { cellText, COLUMNS, csvOf, figuresOf, type FileRow, legendOf, meanRows } from '../../language/report/table';
import { table } from '../terminal';
import type { Task } from './plan';

export type Result = Task & Outcome;

function rowOf({ input: name, output, report, asides, problems }: Result): FileRow {
  if (!report) return { name, note: problems!.find(isError)?.message };
  const figures = figuresOf({ ...report, plainSteps: asides!.plainSteps }, asides!.evaluation);
  return { name, ...figures, written: basename(output) };
}

/** `isCompared`: with `--compare-plain`. */
export function tableSummary(results: Result[], isCompared: boolean): string {
  const rows = results.map(rowOf);
  const remarks = (['verified', 'engine'] as const).filter((field) => rows.some((row) => row[field]));
  const head = [...COLUMNS.map(({ title }) => title), ...remarks];
  const lines = rows.map((row) =>
    row.result === undefined
      ? [printable(row.name), 'refused']
      : [
          printable(row.name),
          ...COLUMNS.slice(1).map((column) => cellText(row, column)),
          ...remarks.map((field) => row[field] ?? ''),
        ],
  );
  const uncompared = isCompared ? 0 : rows.filter(({ isFormula, input }) => isFormula && input === undefined).length;
  const gaining = results.filter(({ asides }) => asides?.further).length;
  const savings = results.reduce((sum, { asides }) => sum + (asides?.savings ?? 0), 0);
  const notes = [
    ...legendOf(rows),
    ...(uncompared > 0
      ? [`--compare-plain would fill in the paper's sizes for ${counted(uncompared, 'formula')}`]
      : []),
    ...(gaining > 0 ? [`--forget defined would forget more in ${counted(gaining, 'file')}`] : []),
    ...(savings > 0 ? [`--forget detected would save about ${counted(savings, 'operation')} in all`] : []),
  ];
  return `${table([head, ...lines, ...meanRows(rows)], 'l'.padEnd(head.length, 'r'))}\n\n${notes.join('\n')}`;
}

/** The files of `--csv` and `--plot`. They are replaced after each row, so that a run that is stopped keeps those. */
export class Exports {
  private readonly files: [path: string, textOf: (rows: FileRow[]) => string][] = [];
  private writing: Promise<unknown> = Promise.resolve();

  /** Refuses, before the long work, a file that cannot be written or that would cost the user another. */
  constructor({ csv, plot }: { csv?: string; plot?: string }, tasks: Task[]) {
    if (csv !== undefined) this.files.push([csv, csvOf]);
    if (plot !== undefined) this.files.push([plot, plotSvg]);
    if (this.files.length === 0) return;
    const used = tasks.flatMap(({ input, cnf = input, output }) => [input, cnf, output]);
    const sidecars = used.flatMap((path) => [path, followLinks(path)]).map(sidecarPath);
    const taken = new Set([...used, ...sidecars].map(identityOf));
    for (const [file] of this.files) {
      const target = identityOf(file);
      if (taken.has(target) || isOurName(target.replace(/\.json$/i, '')))
        throw new Refusal(
          error('file', 'the table and the plot each need a file of their own: choose another name', { file }),
        );
      taken.add(target);
      checkOutputPath(file);
    }
  }

  /** A device or a pipe cannot be replaced, so it gets only the last table. */
  save(results: Result[], isLast: boolean): Promise<unknown> {
    const isDevice = (path: string): boolean =>
      descriptorOf(followLinks(path)) !== undefined || (existsSync(path) && !isFile(path));
    return (this.writing = this.writing.then(async () => {
      for (const [path, textOf] of this.files)
        if (isLast || !isDevice(path)) await writeOutput(path, [Buffer.from(textOf(results.map(rowOf)))]);
    }));
  }
}
