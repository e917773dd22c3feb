import { type Diagnostic, DiagnosticSeverity, Range } from 'vscode-languageserver-types';
import { isError, type Problem } from '../base/problem';
import { grouped } from '../base/words';
import { forEditor } from './advice';
import type { Text } from './text';

export const DEFINITION_CODE = 'tseitin-definition';
export const ARTIFACT_CODE = 'tseitin-artifact';
export const REDUNDANT_CODE = 'redundant';
export const CONTRADICTION_CODE = 'contradiction';
export const UNSATISFIABLE_CODE = 'unsatisfiable';
export const DEAD_CODE = 'dead-feature';
export const FALSE_OPTIONAL_CODE = 'false-optional';
export const SOURCE = 'tseitin';

/** VS Code draws 500 diagnostics of a file and drops the rest without a word. */
export const MOST_DIAGNOSTICS = 480;

/** A problem of another file, such as the formula, or of no line in particular goes on `homeRow`. */
export function problemDiagnostic(text: Text, problem: Problem, homeRow: number): Diagnostic {
  const { file, line, column, endColumn, code } = problem;
  const row = file || !line ? homeRow : Math.min(line, text.rowCount) - 1;
  const whole = text.rangeOf(row);
  const within = (character: number): number => Math.min(character, whole.end.character);
  const isPlaced = !file && column !== undefined;
  const place = file ? `${file.replace(/.*[\\/]/, '')}${line ? `:${line}` : ''}: ` : '';
  return {
    range: isPlaced ? Range.create(row, within(column), row, within(endColumn ?? Infinity)) : whole,
    severity: isError(problem) ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code,
    source: SOURCE,
    message: place + forEditor(problem).message,
  };
}

/** About the whole file. A setting that turns off the findings of the code `about` turns it off too. */
export function notice(text: Text, homeRow: number, message: string, about?: string): Diagnostic {
  const severity = DiagnosticSeverity.Information;
  return { range: text.rangeOf(homeRow), severity, code: 'limit', source: SOURCE, message, data: about && { about } };
}

/** Errors, then warnings. `room` is how many more diagnostics the editor will draw. */
export function problemDiagnostics(
  text: Text,
  problems: Problem[],
  homeRow: number,
): { listed: Diagnostic[]; room: number } {
  const ordered = [...problems.filter(isError), ...problems.filter((problem) => !isError(problem))];
  const listed = ordered.slice(0, MOST_DIAGNOSTICS).map((problem) => problemDiagnostic(text, problem, homeRow));
  const room = MOST_DIAGNOSTICS - listed.length;
  if (listed.length < problems.length)
    listed.push(notice(text, homeRow, `Only ${listed.length} of ${grouped(problems.length)} problems are marked.`));
  return { listed, room };
}
