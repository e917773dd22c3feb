// Edits to what a formula says about its variables.
import { Range, TextEdit } from 'vscode-languageserver-types';
import { variablesWhere } from '../../base/variable-list';
import { parseText } from '../../formats/parse';
import { RowEdits } from '../row-edits';
import type { FormulaAnalysis } from './analysis';

export function insertBelowHeader({ text, formula }: FormulaAnalysis, comment: string): TextEdit[] {
  const rows = new RowEdits(text);
  if (formula.header) rows.insertAfter(formula.header.line - 1, [comment]);
  else rows.insertBefore(0, [comment]);
  return rows.toEdits();
}

function looksGenerated(name: string): boolean {
  const parsed = parseText(`p cnf 1 0\nc 1 ${name}`);
  return parsed.kind === 'formula' && parsed.formula.names.get(1)?.generated === true;
}

/** A name that is not an encoder's protects a detected variable. */
function giveName(analysis: FormulaAnalysis, variable: number): TextEdit[] {
  const named = analysis.formula.names.get(variable);
  if (!named) return insertBelowHeader(analysis, `c ${variable} x${variable}`);
  const tokens = analysis.places.commentTokens(named.line - 1);
  const edits = [TextEdit.replace(tokens.find(({ value }) => value)!.range, `${variable}`)];
  return looksGenerated(named.name) ? [...edits, TextEdit.insert(tokens.at(-1)!.range.end, ' (kept)')] : edits;
}

export function keepVariable(analysis: FormulaAnalysis, variable: number): TextEdit[] {
  const { formula, places } = analysis;
  const { shown, auxiliary } = formula;
  if (!shown && !auxiliary) return giveName(analysis, variable);
  const edits = (auxiliary?.lines ?? []).flatMap((line) =>
    places
      .commentTokens(line - 1)
      .flatMap(({ value, range }, index, tokens) =>
        value === variable ? TextEdit.del(Range.create(tokens[index - 1].range.end, range.end)) : [],
      ),
  );
  if (shown && !shown.variables.includes(variable)) {
    const lastListed = places.commentTokens(shown.lines.at(-1)! - 1).findLast(({ value }) => value !== 0)!;
    edits.push(TextEdit.insert(lastListed.range.end, ` ${variable}`));
  }
  return edits;
}

/** One line, since some counters stop at a second. */
export function recordProjection(analysis: FormulaAnalysis): TextEdit[] {
  const kept = variablesWhere(analysis.formula.variableCount, (variable) => !analysis.variables.isForgotten(variable));
  return insertBelowHeader(analysis, ['c p show', ...kept, 0].join(' '));
}
