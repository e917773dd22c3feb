import { CodeActionKind, type Range, TextEdit } from 'vscode-languageserver-types';
import { isError, type Problem } from '../../base/problem';
import { constantMeantBy } from '../../formats/source/constant-names';
import { problemDiagnostic } from '../diagnostics';
import type { Action } from '../service';
import type { Text } from '../text';
import { rangesOfName } from './infix-names';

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
