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

/** Whether a row has a sign, and nothing that prose or another format has. */
export function looksInfix(row: string): boolean {
  const kinds = Array.from(booleTokens(row.slice(0, 200), 1), ({ kind }) => kind);
  const isProse = kinds.some(
    (kind, at) => kind === 'other' || (kinds[at - 1] === 'name' && ['name', '(', '!'].includes(kind)),
  );
  return (
    !isProse &&
    kinds.some((kind) => kind !== 'name' && kind !== ':' && kind !== '?') &&
    /[^-\w\s]/.test(row.slice(0, 200))
  );
}
