// The fixes for a header that is wrong, misspelt or missing.
import { CodeActionKind, type Range, TextEdit } from 'vscode-languageserver-types';
import { type Problem, warning } from '../../base/problem';
import { counted } from '../../base/words';
import { parseText } from '../../formats/parse';
import { problemDiagnostic } from '../diagnostics';
import { RowEdits } from '../row-edits';
import { type Action, type LanguageService, silentService } from '../service';
import type { Text } from '../text';
import type { FormulaAnalysis } from './analysis';
import { writeHeader } from './clause-edits';

const FORMATS = ['cnf', 'dnf'];
const HEADER = /^\s*p\s*([a-z]*)(?:\s+(\d+))?(?:\s+(\d+))?\s*$/i;

/**
 * A number of variables, with those that follow it and have only a name so far. They must follow without a gap, since
 * `c 2024 was a good year` reads like a name too.
 */
export function withNamed(content: string, variableCount: number): number {
  // Most files name no further variable, and are spared a second reading of their comments.
  if (!new RegExp(`^[ \\t]*c[ \\t]+(varname[ \\t]+)?-?${variableCount + 1}\\b`, 'm').test(content))
    return variableCount;
  const comments = content.match(/^[ \t]*c.*/gm)!;
  const parsed = parseText([`p cnf ${variableCount + comments.length} 0`, ...comments].join('\n'));
  let count = variableCount;
  while (parsed.kind === 'formula' && parsed.formula.names.has(count + 1)) count++;
  return count;
}

function fix(title: string, text: Text, problem: Problem | undefined, edit: () => TextEdit[]): Action {
  const diagnostic = problem && problemDiagnostic(text, problem, 0);
  return { title, kind: CodeActionKind.QuickFix, diagnostic, isPreferred: problem !== undefined, edit };
}

function figures(variableCount: number, clauseCount: number): string {
  return `${counted(variableCount, 'variable')}, ${counted(clauseCount, 'clause')}`;
}

export function headerActions(analysis: FormulaAnalysis): Action[] {
  const { text, formula, problems } = analysis;
  const problem = problems.find(({ code, severity }) => code === 'header' && severity === 'warning');
  const variableCount = withNamed(text.content, formula.variableCount);
  if (!problem && (!formula.header || variableCount === formula.variableCount)) return [];
  const rows = new RowEdits(text);
  writeHeader(analysis, rows, formula.clauseCount, variableCount);
  const title = `${formula.header ? 'Correct the' : 'Add a'} header: ${figures(variableCount, formula.clauseCount)}`;
  return [fix(title, text, problem, () => rows.toEdits())];
}

/** The format whose letters the word has in any order, or else with one of them lost, added or replaced. */
function formatMeantBy(word: string): string | undefined {
  const distance = (format: string): number =>
    Math.max(word.length, format.length) - [...format].filter((letter) => word.includes(letter)).length;
  return word === ''
    ? FORMATS[0]
    : FORMATS.toSorted((a, b) => distance(a) - distance(b)).find((format) => distance(format) <= 1);
}

/** For a header that is misspelt, or has no figures yet. */
export function brokenHeaderActions({ formula, problems, text }: FormulaAnalysis, { start, end }: Range): Action[] {
  const problem = problems.find(
    ({ line }) => line && start.line < line && line <= end.line + 1 && HEADER.test(text.row(line - 1)),
  );
  if (!problem || formula.header) return [];
  const row = problem.line! - 1;
  const [, word, variables = '0', clauses] = HEADER.exec(text.row(row))!;
  const format = formatMeantBy(word.toLowerCase());
  // Figures that are there stay, so that a file which is cut short is still found out.
  const variableCount = clauses
    ? variables
    : withNamed(text.content, Math.max(formula.variableCount, Number(variables)));
  const header = `p ${format} ${variableCount} ${clauses ?? formula.clauseCount}`;
  if (!format || header === text.row(row).trim()) return [];
  const title = `${clauses ? 'Correct' : 'Complete'} the header: ${header}`;
  return [fix(title, text, problem, () => [TextEdit.replace(text.rangeOf(row), header)])];
}

/** For a text of comments alone. If they name variables, it is a formula that lacks its header. */
export function draftService(text: Text): LanguageService {
  const variableCount = withNamed(text.content, 0);
  if (variableCount === 0) return silentService([]);
  const message = `this names ${counted(variableCount, 'variable')}, but has no header and no clause yet`;
  const problem = warning('header', message, { line: 1 });
  const rows = new RowEdits(text);
  rows.insertBefore(0, [`p cnf ${variableCount} 0`]);
  const action = fix(`Add a header: ${figures(variableCount, 0)}`, text, problem, () => rows.toEdits());
  return {
    ...silentService([action.diagnostic!]),
    summary: () => ({ state: 'faulty', text: 'no header yet', details: [`T${message.slice(1)}.`] }),
    actions: ({ start }, isAskedFor) => (isAskedFor || start.line === 0 ? [action] : []),
  };
}
