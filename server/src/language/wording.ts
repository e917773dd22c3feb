import { type Hover, type InlayHint, MarkupKind, type Position, type Range } from 'vscode-languageserver-types';
import { grouped } from '../base/words';
import type { Formula } from '../formula/formula';

/** VS Code cuts the hints of a line after so many characters. */
export const HINT_LENGTH = 43;
/** An editor's own padding is so narrow that `2 0 1` and `1 model` would read as `2 0 11 model`. */
const HINT_GAP = '  ';
const LONGEST_NAME = 60;

export function shortened(text: string, length: number): string {
  const characters = [...text.slice(0, 2 * length + 2)];
  return characters.length > length ? `${characters.slice(0, length - 1).join('')}…` : text;
}

/** `12,345` or `1.2e34`. */
export function shortCount(count: bigint): string {
  if (count < 10_000_000n) return grouped(count);
  const digits = count.toString();
  return `${digits[0]}.${digits[1]}e${digits.length - 1}`;
}

/** The variable's name if a comment gives one, else its number. Control characters could break a line or a hover. */
export function variableLabel(formula: Formula | undefined, variable: number): string {
  const name = formula?.names.get(variable)?.name;
  return name ? shortened(name.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, ' '), LONGEST_NAME) : `${variable}`;
}

export function literalLabel(formula: Formula | undefined, literal: number): string {
  return `${literal < 0 ? '¬' : ''}${variableLabel(formula, Math.abs(literal))}`;
}

/** A Markdown code span, inside which nothing is markup. */
export function code(text: string): string {
  const longestRun = (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
  const fence = '`'.repeat(longestRun + 1);
  return longestRun > 0 ? `${fence} ${text} ${fence}` : `${fence}${text}${fence}`;
}

/** Plain text as Markdown. */
export function escaped(text: string): string {
  return text.replace(/[\\`*_[\]<>&~$#!|]/g, '\\$&').replace(/[\r\n]/g, ' ');
}

export function trailingHint(position: Position, label: string): InlayHint {
  return { position, label: shortened(HINT_GAP + label, HINT_LENGTH), paddingLeft: true };
}

export function hoverOf(range: Range, paragraphs: (string | false | undefined)[]): Hover {
  return { range, contents: { kind: MarkupKind.Markdown, value: paragraphs.filter(Boolean).join('\n\n') } };
}
