import { type Position, Range, TextEdit } from 'vscode-languageserver-types';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { error, Refusal } from '../../base/problem';
import { nameVariables, variablesWhere } from '../../base/variable-list';
import { quote } from '../../base/words';
import { choose } from '../../choice/choose';
import { type ParsedFormula, parseText } from '../../formats/parse';
import type { Token } from '../text';
import type { FormulaAnalysis } from './analysis';
import { insertBelowHeader } from './declarations';
import { subjectAt } from './navigation';

function refusal(message: string): Refusal {
  return new Refusal(error('syntax', message));
}

function renamedAt(analysis: FormulaAnalysis, position: Position): Token {
  const token = subjectAt(analysis, position);
  if (!token) throw refusal('Put the cursor on a literal to name its variable.');
  return token;
}

/** The variables that the edits would turn into Tseitin variables, or back. */
function turnedBy({ text, forget }: FormulaAnalysis, edits: TextEdit[]): number[] {
  const edited = TextDocument.applyEdits(TextDocument.create(text.uri, '', 0, text.content), edits);
  const [before, after] = [text.content, edited].map(
    (content) => choose(parseText(content) as ParsedFormula, { forget }).forgotten,
  );
  return variablesWhere(before.length - 1, (variable) => before[variable] !== after[variable]);
}

function naming(analysis: FormulaAnalysis, variable: number, marker: string, name: string): TextEdit[] {
  const { formula, places, text } = analysis;
  const named = formula.names.get(variable);
  if (!named) return insertBelowHeader(analysis, `c ${variable}${marker} ${name}`);
  const number = places.commentTokens(named.line - 1).find(({ text }) => /^-?\d+\$?$/.test(text))!;
  const range = Range.create(number.range.start, text.endOf(named.line - 1));
  return [TextEdit.replace(range, `${parseInt(number.text)}${marker} ${name}`)];
}

export function prepareRename(analysis: FormulaAnalysis, position: Position): { range: Range; placeholder: string } {
  const { value, range } = renamedAt(analysis, position);
  const variable = Math.abs(value);
  return { range, placeholder: analysis.formula.names.get(variable)?.name.replace(/^¬/, '') ?? `x${variable}` };
}

/** A name can protect its variable, so the `$` that marks a generated one is set so that no role changes. */
export function rename(analysis: FormulaAnalysis, position: Position, wanted: string): TextEdit[] {
  const { formula, variables } = analysis;
  const [variable, name] = [Math.abs(renamedAt(analysis, position).value), wanted.trim()];
  if (/[\p{Cc}\p{Zl}\p{Zp}]/u.test(name) || /^([-+]?\d+$|[-¬!]|$)/.test(name))
    throw refusal('A name is one line of text that is not a number and does not begin with a sign.');
  for (const [other, entry] of formula.names)
    if (entry.name === name && other !== variable) throw refusal(`Variable ${other} has that name already.`);
  const isHelper = variables.isForgotten(variable) && formula.names.get(variable)?.generated !== false;
  const ways = (isHelper ? ['$', ''] : ['', '$']).map((marker) => naming(analysis, variable, marker, name));
  const harmless = ways.find((edits) => turnedBy(analysis, edits).length === 0);
  if (harmless) return harmless;
  const turned = nameVariables(turnedBy(analysis, ways[0]));
  throw refusal(
    `The name ${quote(name)} would change whether ${turned} is forgotten, since only names that do not look generated protect. To mean that, edit the comment.`,
  );
}
