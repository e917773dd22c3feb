// A client gets only what it has declared that it understands.
import {
  type ClientCapabilities,
  type Diagnostic,
  type DocumentSymbol,
  type Hover,
  type MarkupContent,
  MarkupKind,
  type SymbolInformation,
} from 'vscode-languageserver/node';

/** Undoes the little Markdown that our hovers use: code spans, escapes and bold. */
function plainText(markdown: string): string {
  return markdown.replace(
    /\\([^\w\s]|_)|(`+)(.+?)(?<!`)\2(?!`)|\*\*/g,
    (_, escaped?: string, fence = '', span = '') => escaped ?? (fence.length > 1 ? span.slice(1, -1) : span),
  );
}

export function hoverFor({ textDocument }: ClientCapabilities, hover: Hover | undefined): Hover | undefined {
  if (!hover || textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown)) return hover;
  return {
    ...hover,
    contents: { kind: MarkupKind.PlainText, value: plainText((hover.contents as MarkupContent).value) },
  };
}

/** Only the extension has the command that a hover's "Why?" names. Users' text never starts a paragraph. */
export function withoutCommands(hover: Hover | undefined): Hover | undefined {
  const contents = hover?.contents as MarkupContent;
  return (
    hover && { ...hover, contents: { ...contents, value: contents.value.replace(/\n\n\[Why\?\]\(command:\S*/g, '') } }
  );
}

export function symbolsFor(
  { textDocument }: ClientCapabilities,
  uri: string,
  symbols: DocumentSymbol[] | undefined,
): DocumentSymbol[] | SymbolInformation[] | undefined {
  if (textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport) return symbols;
  return symbols?.map(({ name, kind, range }) => ({ name, kind, location: { uri, range } }));
}

export function diagnosticFor({ textDocument }: ClientCapabilities, diagnostic: Diagnostic): Diagnostic {
  const { tagSupport, relatedInformation, dataSupport } = textDocument?.publishDiagnostics ?? {};
  return {
    ...diagnostic,
    tags: tagSupport && diagnostic.tags?.filter((tag) => tagSupport.valueSet.includes(tag)),
    relatedInformation: relatedInformation ? diagnostic.relatedInformation : undefined,
    data: dataSupport ? diagnostic.data : undefined,
  };
}
