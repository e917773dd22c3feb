import type { Monitor } from '../base/monitor';
import { describeProblem, isError, type Problem, Refusal, warning } from '../base/problem';
import { asMemoryRefusal } from '../files/limits';
import { displayName } from '../files/load';
import { describeProgress, UNLIKELY } from '../files/progress';

export const OWN_FAULT = 3;
const MOST_PRINTED = 20;
let isProgressShown = false;

function clearProgress(): void {
  if (isProgressShown) process.stderr.write('\r\x1b[K');
  isProgressShown = false;
}

export function print(text: string, stream: NodeJS.WriteStream = process.stdout): void {
  clearProgress();
  stream.write(`${text}\n`);
}

/** Counts are written as strings, since they pass 2^53 at once. */
export function printJson(value: object): void {
  print(JSON.stringify(value, (_, field) => (typeof field === 'bigint' ? `${field}` : field)));
}

/** Errors come first, since they are why the run ended. */
export function printProblems(problems: Problem[], input: string, most = MOST_PRINTED): void {
  clearProgress();
  const sorted = [...problems.filter(isError), ...problems.filter((problem) => !isError(problem))];
  const lines = sorted.slice(0, most).map((problem) => describeProblem(problem, displayName(input)));
  if (sorted.length > most)
    lines.push(`${displayName(input)}: ${sorted.length - most} more problems; 'tseitin check' lists them`);
  if (lines.length > 0) process.stderr.write(`${lines.join('\n')}\n`);
}

/** The problems behind a refusal. Any other exception is passed on. */
export function problemsOf(thrown: unknown): Problem[] {
  const refusal = asMemoryRefusal(thrown);
  if (refusal instanceof Refusal) return refusal.problems;
  throw thrown;
}

/** One line that is overwritten on a terminal, and a line now and then in a log. Short runs show nothing. */
export function progress(input: string): Monitor {
  const { isTTY, columns } = process.stderr;
  const start = performance.now();
  let next = start + (isTTY ? 500 : 5000);
  let hasWarned = false;
  return (stage, fraction, compiling) => {
    if (compiling?.isUnlikely && !hasWarned) printProblems([warning('limit', UNLIKELY)], input);
    hasWarned ||= compiling?.isUnlikely === true;
    const now = performance.now();
    if (now < next) return;
    next = now + (isTTY ? 100 : 5000);
    const text = `${displayName(input)}: ${describeProgress(stage, fraction, compiling)} (${Math.round((now - start) / 1000)} s)`;
    process.stderr.write(isTTY ? `\r\x1b[K${text.slice(1 - (columns || 80))}` : `${text}\n`);
    isProgressShown = isTTY;
  };
}

/** `alignment` has an `l` or `r` for each column. */
export function table(rows: string[][], alignment: string): string {
  const widths = [...alignment].map((_, column) =>
    rows.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0),
  );
  const pad = (cell: string, column: number): string =>
    alignment[column] === 'r'
      ? cell.padStart(widths[column])
      : cell.padEnd(column + 1 < widths.length ? widths[column] : 0);
  return rows.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}

/** Makes a refusal of the action its message and exit status. */
export function refusing<Flags>(action: (input: string, flags: Flags) => Promise<void>): typeof action {
  return async (input, flags) => {
    try {
      await action(input, flags);
    } catch (thrown) {
      printProblems(problemsOf(thrown), input);
      process.exitCode = 1;
    }
  };
}
