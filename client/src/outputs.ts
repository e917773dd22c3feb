// What a report says of the file that was written.
import { basename } from 'node:path';
import type { Origin, PruneResult } from '../../server/src/lsp/protocol';
import type { Output, Shown, ShownReport } from './messages';

type Result = Pick<ShownReport, 'origin' | 'view'>;

export function outputOf({ output: path, written }: PruneResult & { kind: 'done' }): Output | undefined {
  return path === undefined ? undefined : { path, name: basename(path), isCurrent: true, written };
}

/** `now` is the origin of the output itself. */
export function fateOf({ written }: Output, now: Origin): Output['fate'] {
  if (now.input === '') return 'gone';
  return written && (written.input !== now.input || written.sidecar !== now.sidecar) ? 'changed' : undefined;
}

/** The same origin gives the same circuits, unless a time limit struck. */
export function isSameResult(one: Result, other: Result): boolean {
  const essence = ({ origin, view: { report } }: Result): string =>
    JSON.stringify([origin, report.steps.map(({ size }) => size), report.projected]);
  return essence(one) === essence(other);
}

/** A report that writes nothing still links to what the report or the table before it wrote. */
export function earlierOutput(earlier: Shown | undefined, uri: string, result: Result): Output | undefined {
  const figures = earlier?.kind === 'table' ? earlier.rows.find((row) => row.uri === uri) : earlier;
  if (figures?.uri !== uri || !figures.output) return undefined;
  const isSame =
    'view' in figures
      ? isSameResult(figures, result)
      : JSON.stringify([figures.origin, figures.result]) ===
        JSON.stringify([result.origin, result.view.report.steps.at(-1)!.size]);
  return { ...figures.output, isCurrent: figures.output.isCurrent && isSame };
}
