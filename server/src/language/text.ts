import { Position, Range } from 'vscode-languageserver-types';
import { IntList } from '../base/int-list.kernel';
import type { Span } from '../base/span';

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

/** Searching is several times faster than a look at each character. */
function rowStartsOf(content: string): Int32Array {
  const starts = new IntList();
  starts.push(0);
  if (content.includes('\r'))
    for (const { index, 0: end } of content.matchAll(/\r\n?|\n/g)) starts.push(index + end.length);
  else for (let at = content.indexOf('\n'); at >= 0; at = content.indexOf('\n', at + 1)) starts.push(at + 1);
  return starts.view();
}

/** A document by lines. A `row` counts from 0, as in LSP; the core's `line` counts from 1. */
export class Text {
  private readonly rowStarts: Int32Array;

  constructor(
    readonly uri: string,
    readonly content: string,
  ) {
    this.rowStarts = rowStartsOf(content);
  }

  get rowCount(): number {
    return this.rowStarts.length;
  }

  /** With its line end. */
  wholeRow(row: number): string {
    return row >= 0 && row < this.rowCount ? this.content.slice(this.rowStarts[row], this.rowStarts[row + 1]) : '';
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

export function rangeOfSpan({ line, column, endLine, endColumn }: Span): Range {
  return Range.create(line - 1, column, endLine - 1, endColumn);
}
