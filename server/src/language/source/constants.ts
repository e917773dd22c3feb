import { CodeActionKind, Range, TextEdit } from 'vscode-languageserver-types';
import { isError, type Problem } from '../../base/problem';
import { booleTokens } from '../../formats/source/boole-tokens';
import { constantMeantBy } from '../../formats/source/constant-names';
import { problemDiagnostic } from '../diagnostics';
import type { Action } from '../service';
import type { Text } from '../text';

/** Every place of a name in an infix formula. */
export function rangesOfName(text: Text, name: string): Range[] {
  return Array.from({ length: text.rowCount }, (_, row) => (text.row(row).includes(name) ? row : -1))
    .flatMap((row) => (row < 0 ? [] : [...booleTokens(text.row(row), row + 1)]))
    .filter((token) => token.text === name)
    .map(({ line, column }) => Range.create(line - 1, column, line - 1, column + name.length));
}

/** The fix for a variable that is named like a constant. */
export function constantActions(text: Text, problems: Problem[], { start, end }: Range): Action[] {
  return problems.flatMap((problem) => {
    const { line = 0, column, endColumn } = problem;
    const name = text.row(line - 1).slice(column, endColumn);
    const constant = constantMeantBy(name);
    if (!constant || isError(problem) || line - 1 < start.line || line - 1 > end.line) return [];
    return {
      title: `Replace every '${name}' by the constant ${constant}`,
      kind: CodeActionKind.QuickFix,
      diagnostic: problemDiagnostic(text, problem, 0),
      isPreferred: true,
      edit: () => rangesOfName(text, name).map((range) => TextEdit.replace(range, constant)),
    };
  });
}
