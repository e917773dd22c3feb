import { type Location, type Position, type Range, TextEdit } from 'vscode-languageserver-types';
import { error, Refusal } from '../../base/problem';
import { quote } from '../../base/words';
import type { InfixProgram } from '../../formats/source/boole-program';
import { booleTokens } from '../../formats/source/boole-tokens';
import { constantNamed } from '../../formats/source/constant-names';
import type { LanguageService } from '../service';
import { contains, rangeOfSpan } from '../text';
import { type Mention, type MentionFinder, nameNodes } from './mentions';

function refusal(message: string): Refusal {
  return new Refusal(error('syntax', message));
}

function checkNewName({ syntax: { words } }: InfixProgram, old: string, name: string): void {
  const [first] = booleTokens(name, 1);
  if (first?.kind !== 'name' || first.text !== name)
    throw refusal('A name has letters, digits and -_.[]$@, with no - at either end.');
  // A name of digits decides whether `0` and `1` are constants.
  const hasBit = words.some((word) => /^[01]$/.test(word));
  if (constantNamed(name, false) || (hasBit && [name, old].some((word) => /^\d+$/.test(word))))
    throw refusal('That would change which words are the constants true and false.');
  if (words.includes(name)) throw refusal(`Another variable has the name ${quote(name)} already.`);
}

/** Finding and renaming the names of an infix file. A probability or else the first use stands in for a definition. */
export function infixNames(
  uri: string,
  program: () => InfixProgram,
  mentionsOn: MentionFinder,
): Pick<LanguageService, 'definition' | 'references' | 'highlights' | 'prepareRename' | 'rename'> {
  const mentionAt = (position: Position): Mention | undefined =>
    mentionsOn(position.line).find(({ range }) => contains(range, position));
  const located = (position: Position, nodesOf: (variable: number) => number[]): Location[] => {
    const mention = mentionAt(position);
    const nodes = mention ? nodesOf(mention.variable) : [];
    return nodes.map((node) => ({ uri, range: rangeOfSpan(program().syntax.spanOf(node)) }));
  };
  const references = (position: Position): Location[] =>
    located(position, (variable) => nameNodes(program(), variable));
  const prepareRename = (position: Position): { range: Range; placeholder: string } => {
    const mention = mentionAt(position);
    if (!mention) throw refusal('Put the cursor on a name to rename it.');
    return { range: mention.range, placeholder: program().names.get(mention.variable)!.name };
  };
  return {
    references,
    definition: (position) => located(position, (variable) => [program().homes[variable]]),
    highlights: (position) => references(position).map(({ range }) => ({ range })),
    prepareRename,
    rename(position, wanted): TextEdit[] {
      const [{ placeholder }, name] = [prepareRename(position), wanted.trim()];
      if (name !== placeholder) checkNewName(program(), placeholder, name);
      return references(position).map(({ range }) => TextEdit.replace(range, name));
    },
  };
}
