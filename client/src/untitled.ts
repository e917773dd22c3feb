import * as vscode from 'vscode';
import { SOURCES } from '../../server/src/formats/registry';

const HEADERS: [RegExp | undefined, string][] = [
  [/^p\s+p?w?cnf\b/, 'dimacs'],
  [/^(nnf|sdd)\s+\d/, 'nnf'],
  ...Object.entries(SOURCES).map(([language, { header }]): [RegExp | undefined, string] => [header, language]),
];
const MOST_COMMENT_ROWS = 200;
const NAME = String.raw`[\p{L}\p{N}_.[\]$@⊤⊥]+`;
const OPERAND = String.raw`[\s(!~¬]*${NAME}[\s)]*`;
const OPERATOR = String.raw`(&&?|\|\|?|<?[-=]>|<-|[∧∨⊕^→←⇒⇐⇔↔])`;
const INFIX = new RegExp(String.raw`^${OPERAND}${OPERATOR}${OPERAND}($|%|=|\?|;|${OPERATOR})`, 'u');
/** A probability or a count. */
const STATEMENT = /^\s*([.\d][-+.\d/e]*\s*::\s*[^\s;(]+\s*;|(\S+\s*:=\s*)?(exactly|atleast|atmost)\(\d+,)/;
/** Two words in a row, which no formula has. */
const PROSE = /^[^%]*[\p{L}\p{N}]\s+[\p{L}\p{N}]/u;

function languageOf(document: vscode.TextDocument): string | undefined {
  for (let row = 0; row < Math.min(document.lineCount, MOST_COMMENT_ROWS); row++) {
    const { text } = document.lineAt(row);
    const start = text.slice(0, 200);
    if ((STATEMENT.test(start) || INFIX.test(start.replace(/^\s*\S+\s*:=/, ''))) && !PROSE.test(start)) return 'boole';
    if (!/^\s*(c(\s|$)|%|$)/.test(start)) return HEADERS.find(([header]) => header?.test(start.trimStart()))?.[1];
  }
  return undefined;
}

/** VS Code reads a file's first line for its language, but not that of a buffer with no name. */
export function recogniseUntitled(): vscode.Disposable {
  // Once only, so that the user can choose another language afterwards.
  const recognised = new WeakSet<vscode.TextDocument>();
  const guessed = new WeakSet<vscode.TextDocument>();
  const look = (document: vscode.TextDocument): void => {
    // A note can begin like a formula, as in "Tom & Jerry are".
    if (guessed.has(document) && document.languageId === 'boole' && PROSE.test(document.lineAt(0).text.slice(0, 200))) {
      guessed.delete(document);
      void vscode.languages.setTextDocumentLanguage(document, 'plaintext');
    }
    const language = document.isUntitled && !recognised.has(document) && languageOf(document);
    if (!language || (language === 'boole' && document.languageId !== 'plaintext')) return;
    if (language === 'boole') guessed.add(document);
    recognised.add(document);
    void vscode.languages.setTextDocumentLanguage(document, language);
  };
  vscode.workspace.textDocuments.forEach(look);
  return vscode.Disposable.from(
    vscode.workspace.onDidOpenTextDocument(look),
    vscode.workspace.onDidChangeTextDocument(({ document }) => look(document)),
  );
}
