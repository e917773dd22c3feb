import { type Position, Range, TextEdit } from 'vscode-languageserver-types';
import { error, Refusal } from '../../base/problem';
import type { Token } from '../text';
import type { FormulaAnalysis } from './analysis';
import { insertBelowHeader } from './declarations';

function refusal(message: string): Refusal {
  return new Refusal(error('syntax', message));
}

/** A literal, or the name in a comment that gives one. */
function subjectAt({ formula, places, text }: FormulaAnalysis, position: Position): Token {
  const literal = places.literalAt(position);
  if (literal) return literal;
  const named = places.commentTokens(position.line).find(({ value }) => value);
  if (named && formula.names.get(Math.abs(named.value))?.line === position.line + 1)
    return { ...named, range: text.rangeOf(position.line) };
  throw refusal('Put the cursor on a literal to name its variable.');
}

export function prepareRename(analysis: FormulaAnalysis, position: Position): { range: Range; placeholder: string } {
  const { value, range } = subjectAt(analysis, position);
  const variable = Math.abs(value);
  return { range, placeholder: analysis.formula.names.get(variable)?.name.replace(/^¬/, '') ?? `x${variable}` };
}

/** A Tseitin variable stays one: its number gets the `$` that marks a generated name. */
export function rename(analysis: FormulaAnalysis, position: Position, wanted: string): TextEdit[] {
  const { formula, places, text, variables } = analysis;
  const [variable, name] = [Math.abs(subjectAt(analysis, position).value), wanted.trim()];
  if (/[\p{Cc}\p{Zl}\p{Zp}]/u.test(name) || /^([-+]?\d+$|[-¬!]|$)/.test(name))
    throw refusal('A name is one line of text that is not a number and does not begin with a sign.');
  for (const [other, entry] of formula.names)
    if (entry.name === name && other !== variable) throw refusal(`Variable ${other} has that name already.`);
  const named = formula.names.get(variable);
  const marker = (named ? named.generated : variables.isForgotten(variable)) ? '$' : '';
  if (!named) return insertBelowHeader(analysis, `c ${variable}${marker} ${name}`);
  const number = places.commentTokens(named.line - 1).find(({ text }) => /^-?\d+\$?$/.test(text))!;
  const range = Range.create(number.range.start, text.endOf(named.line - 1));
  return [TextEdit.replace(range, `${parseInt(number.text)}${marker} ${name}`)];
}
