import * as vscode from 'vscode';

const HEADERS: [RegExp, string][] = [
  [/^\s*p\s+p?w?cnf\b/, 'dimacs'],
  [/^\s*p\s+dnf\b/, 'dnf'],
  [/^\s*aag\s+\d/, 'aiger'],
  [/^\s*nnf\s+\d/, 'nnf'],
];
const MOST_COMMENT_ROWS = 200;

function languageOf(document: vscode.TextDocument): string | undefined {
  for (let row = 0; row < Math.min(document.lineCount, MOST_COMMENT_ROWS); row++) {
    const { text } = document.lineAt(row);
    if (!/^\s*(c(\s|$)|$)/.test(text)) return HEADERS.find(([header]) => header.test(text))?.[1];
  }
  return undefined;
}

/** VS Code reads a file's first line for its language, but not that of a buffer with no name. */
export function recogniseUntitled(): vscode.Disposable {
  // Once only, so that the user can choose another language afterwards.
  const recognised = new WeakSet<vscode.TextDocument>();
  const look = (document: vscode.TextDocument): void => {
    const language = document.isUntitled && !recognised.has(document) && languageOf(document);
    if (!language) return;
    recognised.add(document);
    void vscode.languages.setTextDocumentLanguage(document, language);
  };
  vscode.workspace.textDocuments.forEach(look);
  return vscode.Disposable.from(
    vscode.workspace.onDidOpenTextDocument(look),
    vscode.workspace.onDidChangeTextDocument(({ document }) => look(document)),
  );
}
