import { Range } from 'vscode-languageserver-types';
import { booleTokens } from '../../formats/source/boole-tokens';
import type { Formula } from '../../formula/formula';
import { lazy } from '../lazy';
import type { Text } from '../text';

export interface Mention {
  variable: number;
  range: Range;
}

/** From a row of a source to the variables that stand in it. */
export type MentionFinder = (row: number) => Mention[];

function mention({ source }: Formula, variable: number | undefined, range: Range): Mention[] {
  return variable && variable <= source!.variableCount ? [{ variable, range }] : [];
}

/** The whole row that gives a variable its name. */
export function declarations(text: Text, formula: Formula): MentionFinder {
  const byLine = lazy(() => new Map(Array.from(formula.names, ([variable, { line }]) => [line, variable])));
  return (row) => mention(formula, byLine().get(row + 1), text.rangeOf(row));
}

export function termMentions(text: Text, formula: Formula): MentionFinder {
  const declared = declarations(text, formula);
  return (row) =>
    /^\s*[-+\d]/.test(text.row(row))
      ? text
          .tokens(row, 0, text.row(row).search(/c|$/))
          .flatMap(({ value, range }) => mention(formula, Math.abs(value), range))
      : declared(row);
}

export function infixMentions(text: Text, formula: Formula): MentionFinder {
  const byName = lazy(() => new Map(Array.from(formula.names, ([variable, { name }]) => [name, variable])));
  return (row) =>
    [...booleTokens(text.row(row), row + 1)].flatMap(({ text: name, column }) =>
      mention(formula, byName().get(name), Range.create(row, column, row, column + name.length)),
    );
}
