export type Sign = '⊤' | '⊥' | '(' | ')' | '!' | '&' | '^' | '|' | '->' | '<-' | '?' | ':' | '<->';

export interface BooleToken {
  /** Each sign in one spelling; `other` is a character that is none. */
  kind: Sign | 'name' | 'other';
  text: string;
  line: number;
  column: number;
}

/** Limboole's spellings, those of our hints, and those that people type. */
const SPELLINGS: Record<Sign, string[]> = {
  '⊤': ['⊤'],
  '⊥': ['⊥'],
  '(': ['('],
  ')': [')'],
  '!': ['!', '~', '-', '¬'],
  '&': ['&', '∧', '&&'],
  '^': ['⊕', '^'],
  '|': ['|', '/', '∨', '||'],
  '->': ['->', '→', '⇒', '=>'],
  '<-': ['<-', '←', '⇐'],
  '?': ['?'],
  ':': [':'],
  '<->': ['<->', '⇔', '↔', '<=>', '=', '=='],
};
const SIGNS = new Map(Object.entries(SPELLINGS).flatMap(([sign, texts]) => texts.map((text) => [text, sign as Sign])));
const TOKEN =
  // eslint-disable-next-line no-control-regex
  /(%)|([\p{L}\p{N}_.[\]$@](?:[\p{L}\p{M}\p{N}_.[\]$@-]*[\p{L}\p{M}\p{N}_.[\]$@])?)|<[-=]>|[-=]>|<-|&&|\|\||==|[^\s\x1a]/gu;

export function* booleTokens(row: string, line: number): Generator<BooleToken> {
  for (const { 0: text, 1: comment, 2: name, index: column } of row.matchAll(TOKEN)) {
    if (comment) return;
    yield { kind: name ? 'name' : (SIGNS.get(text) ?? 'other'), text, line, column };
  }
}

/**
 * Whether the start of a row speaks for an infix formula, against one, or neither. Dashes and slashes are no sign of
 * one, since banners and paths have them, and neither is a `=`, since settings do.
 */
export function looksInfix(row: string): boolean | undefined {
  if (/^\s*\[[^\]]*\]\s*$/.test(row)) return false;
  const all = [...booleTokens(row.slice(0, 200), 1)];
  const tokens = all.slice(0, all[1]?.text === '=' ? 5 : 3);
  const isProse = ({ kind, text }: BooleToken, at: number): boolean =>
    kind === 'other' || text === '/' || (tokens[at - 1]?.kind === 'name' && ['name', '(', '!'].includes(kind));
  if (tokens.some(isProse) || (tokens[0]?.kind === '<->' && tokens[0].text.startsWith('='))) return false;
  return tokens.some(({ kind, text }) => kind !== 'name' && !['-', ':', '='].includes(text)) || undefined;
}
