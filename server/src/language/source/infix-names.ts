import { type Location, type Position, Range, TextEdit } from 'vscode-languageserver-types';
import { error, Refusal } from '../../base/problem';
import { quote } from '../../base/words';
import { booleTokens } from '../../formats/source/boole-tokens';
import { constantNamed } from '../../formats/source/constant-names';
import type { Formula } from '../../formula/formula';
import type { LanguageService } from '../service';
import { contains, type Text } from '../text';
import type { Mention } from './mentions';

export function rangesOfName(text: Text, name: string): Range[] {
  return Array.from({ length: text.rowCount }, (_, row) => row)
    .flatMap((row) => (text.row(row).includes(name) ? [...booleTokens(text.row(row), row + 1)] : []))
    .filter((token) => token.text === name)
    .map(({ line, column }) => Range.create(line - 1, column, line - 1, column + name.length));
}

function refusal(message: string): Refusal {
  return new Refusal(error('syntax', message));
}

/** Finding and renaming the variables of an infix formula. A name's first use stands for its definition. */
export function infixNames(
  text: Text,
  { names }: Formula,
  mentionsOn: (row: number) => Mention[],
): Pick<LanguageService, 'definition' | 'references' | 'highlights' | 'prepareRename' | 'rename'> {
  const mentionAt = (position: Position): Mention | undefined =>
    mentionsOn(position.line).find(({ range }) => contains(range, position));
  const references = (position: Position): Location[] => {
    const mention = mentionAt(position);
    return mention
      ? rangesOfName(text, names.get(mention.variable)!.name).map((range) => ({ uri: text.uri, range }))
      : [];
  };
  const prepareRename = (position: Position): { range: Range; placeholder: string } => {
    const mention = mentionAt(position);
    if (!mention) throw refusal('Put the cursor on a name to rename it.');
    return { range: mention.range, placeholder: names.get(mention.variable)!.name };
  };
  return {
    references,
    definition: (position) => references(position).slice(0, 1),
    highlights: (position) => references(position).map(({ range }) => ({ range })),
    prepareRename,
    rename(position, wanted): TextEdit[] {
      const [{ placeholder }, name] = [prepareRename(position), wanted.trim()];
      const [first] = booleTokens(name, 1);
      if (first?.kind !== 'name' || first.text !== name)
        throw refusal('A name has letters, digits and -_.[]$@, with no - at either end.');
      // A name of digits decides whether `0` and `1` are constants.
      const isNumeral = (word: string): boolean => /^\d+$/.test(word);
      const hasBit = Array.from({ length: text.rowCount }, (_, row) => [...booleTokens(text.row(row), 0)]).some(
        (tokens) => tokens.some((token) => /^[01]$/.test(token.text)),
      );
      if (name !== placeholder && (constantNamed(name, false) || (hasBit && [name, placeholder].some(isNumeral))))
        throw refusal('That would change which words are the constants true and false.');
      if (name !== placeholder && [...names.values()].some((other) => other.name === name))
        throw refusal(`Another variable has the name ${quote(name)} already.`);
      return rangesOfName(text, placeholder).map((range) => TextEdit.replace(range, name));
    },
  };
}
