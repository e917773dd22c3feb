import type { Span } from '../../base/span';

type Operator = '!' | '&' | '^' | '|' | '->' | '<-' | '?' | ':' | '<->';
export type Sign = Operator | '⊤' | '⊥' | '(' | ')' | ',' | ';' | ':=' | '::';

export interface BooleToken extends Span {
  /** Each sign in one spelling; `other` is a character that is none. A number is a `name`, since it can be one. */
  kind: Sign | 'name' | 'other';
  text: string;
}

/** These are names like any other, unless a bracket follows. */
export const COUNTING_WORDS = ['exactly', 'atleast', 'atmost'] as const;

/** Limboole's spellings, those of our hints, and those that people type. */
const SPELLINGS: Record<Sign, string[]> = {
  '⊤': ['⊤'],
  '⊥': ['⊥'],
  '(': ['('],
  ')': [')'],
  ',': [','],
  ';': [';'],
  ':=': [':='],
  '::': ['::'],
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
  /(%)|([\p{L}\p{N}_.[\]$@](?:[\p{L}\p{M}\p{N}_.[\]$@-]*[\p{L}\p{M}\p{N}_.[\]$@])?)|<[-=]>|[-=]>|<-|&&|\|\||==|:[:=]|[^\s\x1a]/gu;

export function* booleTokens(row: string, line: number): Generator<BooleToken> {
  for (const { 0: text, 1: comment, 2: name, index: column } of row.matchAll(TOKEN)) {
    if (comment) return;
    yield {
      kind: name ? 'name' : (SIGNS.get(text) ?? 'other'),
      text,
      line,
      column,
      endLine: line,
      endColumn: column + text.length,
    };
  }
}

/** A name that cannot be part of a probability or a bound. */
export function isWord({ kind, text }: BooleToken): boolean {
  return kind === 'name' && !/^[\d.]+(e-?\d*)?$/i.test(text);
}

export function countingWord(text: string): (typeof COUNTING_WORDS)[number] | undefined {
  return COUNTING_WORDS.find((word) => word === text.toLowerCase());
}

/**
 * Whether the start of a row speaks for an infix formula, against one, or neither. Dashes and slashes are no sign of
 * one, since banners and paths have them, and neither is a `=`, since settings do.
 */
export function looksInfix(row: string): boolean | undefined {
  if (/^\s*\[[^\]]*\]\s*$/.test(row)) return false;
  if (/^\s*[-+.\d][-+.,/\de\s]{0,400}::/i.test(row)) return true;
  // A comma is no sign either way: tables have them, and so has a count that spans rows.
  const all = [...booleTokens(row.slice(0, 200).split(',', 1)[0], 1)];
  const tokens = all.slice(0, all[1]?.text === '=' ? 5 : 3);
  const isProse = ({ kind, text }: BooleToken, at: number): boolean =>
    ['other', '::'].includes(kind) ||
    text === '/' ||
    (kind === ';' && at === 0) ||
    (tokens[at - 1]?.kind === 'name' &&
      ['name', '(', '!'].includes(kind) &&
      !(kind === '(' && countingWord(tokens[at - 1].text)));
  if (tokens.some(isProse) || (tokens[0]?.kind === '<->' && tokens[0].text.startsWith('='))) return false;
  return tokens.some(({ kind, text }) => kind !== 'name' && !['-', ':', '='].includes(text)) || undefined;
}
