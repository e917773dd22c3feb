import { type Hover, type InlayHint, MarkupKind, type Position, type Range } from 'vscode-languageserver-types';
import { formatVariableList } from '../base/variable-list';
import { counted, grouped } from '../base/words';
import type { Formula } from '../formula/formula';

export type Named = Pick<Formula, 'names'>;

/** VS Code cuts the hints of a line after so many characters. */
export const HINT_LENGTH = 43;
/** An editor's own padding is so narrow that `2 0 1` and `1 model` would read as `2 0 11 model`. */
export const HINT_GAP = '  ';
const MOST_GROUPED_DIGITS = 30;
const LONGEST_NAME = 200;
const LONGEST_TOOLTIP = 2000;
const MOST_WEIGHTINGS = 20;

export function shortened(text: string, length: number): string {
  const characters = [...text.slice(0, 2 * length + 2)];
  return characters.length > length ? `${characters.slice(0, length - 1).join('')}…` : text;
}

/** `12,345`, or rounded like `1.2e34`. */
export function shortCount(count: bigint): string {
  if (count < 10_000_000n) return grouped(count);
  const digits = count.toString();
  const rounded = `${Math.round(Number(digits.slice(0, 3)) / 10)}`;
  return `${rounded[0]}.${rounded[1]}e${digits.length + rounded.length - 3}`;
}

export function shortModels(count: bigint): string {
  return `${shortCount(count)} model${count === 1n ? '' : 's'}`;
}

/** Markdown, with every digit. */
export function exactModels(count: bigint): string {
  const digits = count.toString();
  return digits.length <= MOST_GROUPED_DIGITS
    ? `**${counted(count, 'model')}**`
    : `**${shortCount(count)} models** (${code(digits)})`;
}

/** Four digits of a weighted count or a probability, whose exponent may be past a double's. */
export function shortWeight(weight: string): string {
  const [digits, power] = weight.split('e');
  const [rounded, carry] = Number(digits).toExponential(3).split('e');
  return power ? `${Number(rounded)}e${Number(power) + Number(carry)}` : `${Number(Number(weight).toPrecision(4))}`;
}

/** Markdown for one value, or for a vector's values as a list under their labels. */
export function byWeighting(values: string[], labels: string[], indent = ''): string {
  if (labels.length < 2) return ` ${values[0]}`;
  const items = values.slice(0, MOST_WEIGHTINGS).map((value, entry) => `weighting ${escaped(labels[entry])}: ${value}`);
  if (values.length > items.length) items.push(`and ${values.length - items.length} more`);
  return items.map((item) => `\n${indent}- ${item}`).join('');
}

/** The variable's name if a comment gives one, else its number. Control characters could break a line or a hover. */
export function variableLabel(formula: Named | undefined, variable: number): string {
  const name = formula?.names.get(variable)?.name;
  return name ? shortened(name.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, ' '), LONGEST_NAME) : `${variable}`;
}

export function literalLabel(formula: Named | undefined, literal: number): string {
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

export function trailingHint(position: Position, label: string, length = HINT_LENGTH): InlayHint {
  const shown = shortened(HINT_GAP + label, length);
  const isCut = shown !== HINT_GAP + label;
  return { position, label: shown, paddingLeft: true, ...(isCut && { tooltip: shortened(label, LONGEST_TOOLTIP) }) };
}

export function hoverOf(range: Range, paragraphs: (string | false | undefined)[]): Hover {
  return { range, contents: { kind: MarkupKind.Markdown, value: paragraphs.filter(Boolean).join('\n\n') } };
}

/** By name where at most so many are listed, else by ranges of numbers. */
export function variableLabels(formula: Named | undefined, variables: number[], most: number): string {
  if (variables.length > most) return formatVariableList(variables, most).replaceAll(',', ', ');
  return variables.map((variable) => variableLabel(formula, variable)).join(', ');
}
