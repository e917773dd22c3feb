// It reads the words alone, so that it can answer between two keys, whatever state the statement is in.
import {
  type CompletionItem,
  CompletionItemKind,
  type CompletionList,
  InsertTextFormat,
  type Position,
} from 'vscode-languageserver-types';
import { booleTokens, COUNTING_WORDS, countingWord, isWord } from '../../formats/source/boole-tokens';
import { rangeOfSpan, type Text } from '../text';

/** A longer text is not read for its names. */
const MOST_READ_LENGTH = 1 << 20;

const COUNTING_HELP = { exactly: 'Exactly', atleast: 'At least', atmost: 'At most' };

/** All but the one that is being typed. */
function nameItems(text: Text, typed: Position): CompletionItem[] {
  const items = new Map<string, CompletionItem>();
  for (let row = 0; row < text.rowCount; row++) {
    const tokens = [...booleTokens(text.row(row), row + 1)];
    tokens.forEach((token, at) => {
      const [{ text: label, column }, before, after] = [token, tokens[at - 1]?.kind, tokens[at + 1]?.kind];
      if (!isWord(token) || (row === typed.line && column === typed.character)) return;
      if (after === ':=')
        items.set(label, { label, kind: CompletionItemKind.Function, detail: `Defined on line ${row + 1}` });
      else if (before === '::')
        items.set(label, { label, kind: CompletionItemKind.Variable, detail: `Its probability is on line ${row + 1}` });
      else if (!items.has(label) && !(after === '(' && countingWord(label)) && !/^(true|false)$/i.test(label))
        items.set(label, { label, kind: CompletionItemKind.Variable });
    });
  }
  return [...items.values()];
}

/** Unasked, nothing is offered between words, so that Enter after a blank takes no suggestion. */
export function infixCompletions(
  text: Text,
  position: Position,
  takesSnippets: boolean,
  isAskedFor: boolean,
): CompletionList {
  const { line, character } = position;
  const current = [...booleTokens(text.row(line), line + 1)].find(
    ({ kind, column, endColumn }) => kind === 'name' && column < character && character <= endColumn,
  );
  const isInComment = text.row(line).slice(0, character).includes('%');
  if (isInComment || (current ? !isWord(current) : !isAskedFor)) return { isIncomplete: true, items: [] };
  const range = { start: current ? rangeOfSpan(current).start : position, end: position };
  const names = text.content.length > MOST_READ_LENGTH ? [] : nameItems(text, range.start);
  const constants = ['true', 'false'].map((label) => ({ label, kind: CompletionItemKind.Constant }));
  const counts = COUNTING_WORDS.map((label) => ({
    label,
    kind: CompletionItemKind.Keyword,
    detail: `${COUNTING_HELP[label]} so many of the formulas are true: ${label}(2, a, b, c)`,
    insertTextFormat: takesSnippets ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
    textEdit: { range, newText: takesSnippets ? `${label}(\${1:1}, $2)` : `${label}(` },
  }));
  const plain = [...names, ...constants].map((item) => ({ ...item, textEdit: { range, newText: item.label } }));
  return { isIncomplete: false, items: [...plain, ...counts] };
}
