import { Range } from 'vscode-languageserver-types';
import { booleTokens } from '../../formats/source/boole-tokens';
import type { Formula } from '../../formula/formula';
import { lazy } from '../lazy';
import type { Text } from '../text';

export interface Mention {
  variable: number;
  range: Range;
}

/** Gives a function from a row of a source to the variables that stand in it. */
export function mentionFinder(text: Text, { source, names }: Formula): (row: number) => Mention[] {
  const byName = lazy(() => new Map(Array.from(names, ([variable, { name }]) => [name, variable])));
  const byLine = lazy(() => new Map(Array.from(names, ([variable, { line }]) => [line, variable])));
  const mention = (variable: number | undefined, range: Range): Mention[] =>
    variable && variable <= source!.variableCount ? [{ variable, range }] : [];
  return (row) => {
    if (source!.format === 'boole') {
      return [...booleTokens(text.row(row), row + 1)].flatMap(({ text: name, column }) =>
        mention(byName().get(name), Range.create(row, column, row, column + name.length)),
      );
    }
    if (source!.format === 'aiger' || !/^\s*[-+\d]/.test(text.row(row)))
      return mention(byLine().get(row + 1), text.rangeOf(row));
    return text
      .tokens(row, 0, text.row(row).search(/c|$/))
      .flatMap(({ value, range }) => mention(Math.abs(value), range));
  };
}
