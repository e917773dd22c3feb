// It reads the row alone, so that it can answer between two keys, without waiting for an analysis.
import {
  type CompletionItem,
  CompletionItemKind,
  type CompletionList,
  InsertTextFormat,
  type Position,
  Range,
} from 'vscode-languageserver-types';
import { parseText } from '../../formats/parse';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { withNamed } from './header';

/** A longer text is not read for its header's figures. */
const MOST_COUNTED_LENGTH = 1 << 18;

type Line = [label: string, snippet: string, help: string];

const COMMENT_LINES: Line[] = [
  ['c p show', 'c p show ${1:1 2} 0', 'The projection: count over these variables only.'],
  ['c p weight', 'c p weight ${1:1} ${2:0.5} 0', "A literal's weight, such as 0.25 or 1/4. Give its negation one too."],
  [
    'c p auxilliary',
    'c p auxilliary ${1:1 2} 0',
    'Tseitin variables: the others define them, so pruning forgets them.',
  ],
  ['c t mc', 'c t mc', 'The task, for other counters: the model count.'],
  ['c t wmc', 'c t wmc', 'The task, for other counters: the weighted count.'],
  ['c t pmc', 'c t pmc', 'The task, for other counters: the projected count.'],
  ['c t pwmc', 'c t pwmc', 'The task, for other counters: the projected weighted count.'],
  ['c 1 name', 'c ${1:1} ${2:name}', "A variable's name, for hints and evidence."],
];

function headerLine(content: string, row: number): Line[] {
  const help = 'The header: the numbers of variables and of clauses.';
  if (content.length > MOST_COUNTED_LENGTH) return [['p cnf', 'p cnf ${1:0} ${2:0}', help]];
  const parsed = parseText(
    content
      .split(/\r\n|\r|\n/)
      .toSpliced(row, 1)
      .join('\n'),
  );
  const formula = parsed.kind === 'formula' ? parsed.formula : undefined;
  if (formula?.header || parsed.kind === 'circuit') return [];
  return [
    [
      'p cnf',
      `p cnf \${1:${withNamed(content, formula?.variableCount ?? 0)}} \${2:${formula?.clauseCount ?? 0}}`,
      help,
    ],
  ];
}

export function completions(document: TextDocument, position: Position, takesSnippets: boolean): CompletionList {
  const row = document.getText(Range.create(position.line, 0, position.line + 1, 0));
  const typed = row.slice(0, position.character).trimStart();
  // A bare `c` begins any comment, and Enter after it must not take a suggestion.
  if (/^c ?$/.test(typed) || row.slice(position.character).trim() !== '') return { isIncomplete: true, items: [] };
  const lines = [
    ...('p cnf '.startsWith(typed) ? headerLine(document.getText(), position.line) : []),
    ...COMMENT_LINES,
  ];
  const range = Range.create(position.line, position.character - typed.length, position.line, position.character);
  const items = lines
    .filter(([label]) => `${label} `.startsWith(typed) && !/^c \d/.test(typed))
    .map(([label, snippet, detail], index): CompletionItem => ({
      label,
      detail,
      kind: CompletionItemKind.Keyword,
      sortText: `${index}`,
      filterText: `${label} `,
      insertTextFormat: takesSnippets ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
      textEdit: { range, newText: takesSnippets ? snippet : snippet.replace(/\$\{\d:([^}]*)\}/g, '$1') },
    }));
  return { isIncomplete: true, items };
}
