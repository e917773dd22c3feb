import { TextDocument } from 'vscode-languageserver-textdocument';
import { Position, Range } from 'vscode-languageserver-types';

export interface Token {
  text: string;
  /** NaN unless the token is an integer. */
  value: number;
  range: Range;
}

/** The readers' blanks; `\s` also covers a byte-order mark. */
// eslint-disable-next-line no-control-regex
const TOKEN = /[^\s\x1a]+/g;

export function isBlank(text: string): boolean {
  return text.search(TOKEN) < 0;
}

export function contains({ start, end }: Range, { line, character }: Position): boolean {
  const isFromStart = line > start.line || (line === start.line && character >= start.character);
  return isFromStart && (line < end.line || (line === end.line && character <= end.character));
}

/** The first index in `0..length` that passes a test which all later ones pass too. */
export function firstPassing(length: number, test: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** A document by lines. A `row` counts from 0, as in LSP; the core's `line` counts from 1. */
export class Text {
  private readonly document: TextDocument;

  constructor(
    readonly uri: string,
    readonly content: string,
  ) {
    this.document = TextDocument.create(uri, '', 0, content);
  }

  get rowCount(): number {
    return this.document.lineCount;
  }

  /** With its line end. */
  wholeRow(row: number): string {
    return this.document.getText(Range.create(row, 0, row + 1, 0));
  }

  row(row: number): string {
    const whole = this.wholeRow(row);
    return whole.slice(0, whole.endsWith('\r\n') ? -2 : /[\r\n]/.test(whole.slice(-1)) ? -1 : undefined);
  }

  /** The line end for new lines near a row: its own, else that of the row above. */
  lineEndNear(row: number): string {
    return this.wholeRow(row).slice(this.row(row).length) || (row > 0 ? this.lineEndNear(row - 1) : '\n');
  }

  endOf(row: number): Position {
    return Position.create(row, this.row(row).length);
  }

  rangeOf(firstRow: number, lastRow = firstRow): Range {
    return Range.create(Position.create(firstRow, 0), this.endOf(lastRow));
  }

  /** The tokens of a row, or of a part of it. */
  tokens(row: number, from = 0, to = Infinity): Token[] {
    return Array.from(this.row(row).slice(from, to).matchAll(TOKEN), ({ 0: text, index }) => ({
      text,
      value: /^[-+]?\d+$/.test(text) ? Number(text) : NaN,
      range: Range.create(row, from + index, row, from + index + text.length),
    }));
  }
}
