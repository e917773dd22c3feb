import { TextDocuments } from 'vscode-languageserver/node';
import { TextDocument, type TextDocumentContentChangeEvent } from 'vscode-languageserver-textdocument';

/** The library patches its table of lines, which goes wrong where an edit joins a CR and an LF into one line end. */
function update(document: TextDocument, changes: TextDocumentContentChangeEvent[], version: number): TextDocument {
  for (const change of changes) {
    const isAfterLoneReturn =
      'range' in change && document.getText()[document.offsetAt(change.range.start) - 1] === '\r';
    TextDocument.update(document, [change], version);
    if (isAfterLoneReturn || change.text.endsWith('\r')) {
      TextDocument.update(document, [{ text: document.getText() }], version);
    }
  }
  return document;
}

/** Asking for the lines has their table made now, and not while the first edit waits. */
function create(...content: Parameters<typeof TextDocument.create>): TextDocument {
  const document = TextDocument.create(...content);
  setImmediate(() => document.lineCount);
  return document;
}

export function createDocuments(): TextDocuments<TextDocument> {
  return new TextDocuments({ create, update });
}
