export type Sign = '(' | ')' | '!' | '&' | '^' | '|' | '->' | '<-' | '?' | ':' | '<->';

export interface BooleToken {
  /** Each sign in one spelling; `other` is a character that is none. */
  kind: Sign | 'name' | 'other';
  text: string;
  line: number;
  column: number;
}

/** Limboole's spellings, then those of our hints. */
const SPELLINGS: Record<Sign, string[]> = {
  '(': ['('],
  ')': [')'],
  '!': ['!', '~', '-', '¬'],
  '&': ['&', '∧'],
  '^': ['⊕'],
  '|': ['|', '/', '∨'],
  '->': ['->', '→', '⇒'],
  '<-': ['<-', '←', '⇐'],
  '?': ['?'],
  ':': [':'],
  '<->': ['<->', '⇔', '↔'],
};
const SIGNS = new Map(Object.entries(SPELLINGS).flatMap(([sign, texts]) => texts.map((text) => [text, sign as Sign])));
// eslint-disable-next-line no-control-regex
const TOKEN = /(%)|([\p{L}\p{N}_.[\]$@](?:[\p{L}\p{M}\p{N}_.[\]$@-]*[\p{L}\p{M}\p{N}_.[\]$@])?)|<->|->|<-|[^\s\x1a]/gu;

export function* booleTokens(row: string, line: number): Generator<BooleToken> {
  for (const { 0: text, 1: comment, 2: name, index: column } of row.matchAll(TOKEN)) {
    if (comment) return;
    yield { kind: name ? 'name' : (SIGNS.get(text) ?? 'other'), text, line, column };
  }
}

/**
 * Whether the start of a row speaks for an infix formula, against one, or neither. Dashes and slashes are no sign of
 * one, since banners and paths have them.
 */
export function looksInfix(row: string): boolean | undefined {
  const tokens = [...booleTokens(row.slice(0, 200), 1)].slice(0, 3);
  const isProse = ({ kind, text }: BooleToken, at: number): boolean =>
    kind === 'other' || text === '/' || (tokens[at - 1]?.kind === 'name' && ['name', '(', '!'].includes(kind));
  if (tokens.some(isProse)) return false;
  return tokens.some(({ kind, text }) => kind !== 'name' && text !== '-' && text !== ':') || undefined;
}
