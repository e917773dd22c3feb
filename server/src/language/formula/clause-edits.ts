import type { Range, TextEdit } from 'vscode-languageserver-types';
import { RowEdits } from '../row-edits';
import { isBlank } from '../text';
import type { FormulaAnalysis } from './analysis';

/** Removes `clauses` and writes `replacement` where the first of them stood. */
export interface ClauseChange {
  clauses: number[];
  replacement: number[][];
}

interface Cut {
  range: Range;
  rows: string[];
}

/** Sets the header's two figures and leaves the rest of its line. */
export function writeHeader(
  { text, formula }: Pick<FormulaAnalysis, 'text' | 'formula'>,
  rows: RowEdits,
  clauseCount: number,
  variableCount = formula.variableCount,
): void {
  if (!formula.header) return rows.insertBefore(0, [`p cnf ${variableCount} ${clauseCount}`]);
  for (const line of [formula.header.line, ...formula.header.repeats]) {
    const row = line - 1;
    const [, , variables, clauses] = text.tokens(row);
    const [before, after] = [
      text.row(row).slice(0, variables.range.start.character),
      text.row(row).slice(clauses.range.end.character),
    ];
    rows.replace(row, [`${before}${variableCount} ${clauseCount}${after}`]);
  }
}

/** What is left of a row, and what is written into it, each on a row of its own. */
function afterCuts(row: string, cuts: Cut[]): string[] {
  const rows: string[] = [];
  let pending = '';
  let column = 0;
  for (const cut of cuts.sort((a, b) => a.range.start.character - b.range.start.character)) {
    pending += row.slice(column, cut.range.start.character);
    column = cut.range.end.character;
    if (cut.rows.length === 0) continue;
    rows.push(pending);
    for (const written of cut.rows) rows.push(written);
    pending = '';
  }
  rows.push(pending + row.slice(column));
  return rows.filter((part) => !isBlank(part)).map((part) => part.trim());
}

export function changeClauses(analysis: FormulaAnalysis, changes: ClauseChange[]): TextEdit[] {
  const { text, formula, places } = analysis;
  const cutsByRow = new Map<number, Cut[]>();
  let { clauseCount } = formula;
  for (const { clauses, replacement } of changes) {
    clauseCount += replacement.length - clauses.length;
    const written = replacement.map((clause) => [...clause, 0].join(' '));
    clauses
      .flatMap((clause) => places.clauseParts(clause))
      .forEach((range, index) => {
        if (!cutsByRow.has(range.start.line)) cutsByRow.set(range.start.line, []);
        cutsByRow.get(range.start.line)!.push({ range, rows: index === 0 ? written : [] });
      });
  }
  const rows = new RowEdits(text);
  for (const [row, cuts] of cutsByRow) rows.replace(row, afterCuts(text.row(row), cuts));
  writeHeader(analysis, rows, clauseCount);
  return rows.toEdits();
}
