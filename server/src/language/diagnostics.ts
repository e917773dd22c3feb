import { type Diagnostic, DiagnosticSeverity, Range } from 'vscode-languageserver-types';
import { isError, type Problem } from '../base/problem';
import { grouped } from '../base/words';
import { forEditor } from './advice';
import type { Text } from './text';

export const DEFINITION_CODE = 'tseitin-definition';
export const ARTIFACT_CODE = 'tseitin-artifact';
export const SOURCE = 'tseitin';

/** VS Code draws 500 diagnostics of a file and drops the rest without a word. */
const MOST_DIAGNOSTICS = 480;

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

export interface Findings<T> {
  /** The most valuable first. */
  ranked: T[];
  diagnose: (finding: T) => Diagnostic;
  /** Which ones are marked, as in `largest of 900 artifacts`. */
  selection: string;
  code: string;
}

/** Errors, then warnings, then as many findings as there is room for, with a notice of what is left out. */
export function diagnosticsOf<T>(
  text: Text,
  problems: Problem[],
  homeRow: number,
  findings: Findings<T>,
): Diagnostic[] {
  const ordered = [...problems.filter(isError), ...problems.filter((problem) => !isError(problem))];
  const listed = ordered.slice(0, MOST_DIAGNOSTICS).map((problem) => problemDiagnostic(text, problem, homeRow));
  const marked = findings.ranked.slice(0, MOST_DIAGNOSTICS - listed.length).map(findings.diagnose);
  const notice = (message: string, data?: object): Diagnostic => {
    const severity = DiagnosticSeverity.Information;
    return { range: text.rangeOf(homeRow), severity, code: 'limit', source: SOURCE, message, data };
  };
  if (listed.length < problems.length) {
    listed.push(notice(`Only ${listed.length} of ${grouped(problems.length)} problems are marked.`));
  }
  if (marked.length < findings.ranked.length) {
    const message = `Only the ${marked.length} ${findings.selection} are marked. Hints, hovers and actions work on every line.`;
    listed.push(notice(message, { about: findings.code }));
  }
  return [...listed, ...marked];
}
