import type { IntList } from '../base/int-list.kernel';
import { LIMITS, pastLimit } from '../base/limits';
import { error, type Problem, type ProblemCode } from '../base/problem';
import { quote } from '../base/words';

export const LINE_FEED = 10;
export const CARRIAGE_RETURN = 13;
const SPACE = 32;
const PLUS = 43;
const MINUS = 45;
const ZERO = 48;
const SHORT_TEXT = 12;
const LARGEST_INTEGER = 2 ** 31 - 1;

/** Tab, vertical tab, form feed, space, and the Ctrl-Z that ends DOS files. */
function isBlank(byte: number): boolean {
  return byte === SPACE || byte === 9 || byte === 11 || byte === 12 || byte === 26;
}

function isLineEnd(byte: number): boolean {
  return byte === LINE_FEED || byte === CARRIAGE_RETURN;
}

const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });

function decode(bytes: Uint8Array, start: number, end: number): string {
  // A call of the decoder costs more than a short word does.
  let text = '';
  for (let at = start; end - start <= SHORT_TEXT && at < end && bytes[at] < 128; at++)
    text += String.fromCharCode(bytes[at]);
  return text.length === end - start ? text : utf8.decode(bytes.subarray(start, end));
}

/** Thrown to give up the current line. Not an `Error`: a stack trace for each broken line would be slow. */
export class LineFault {
  constructor(readonly problem: Problem) {}
}

/** Reads tokens from bytes that end with a line end, so that no loop needs a bounds check. */
export class LineScanner {
  bytes: Uint8Array = new Uint8Array(0);
  position = 0;
  line = 1;
  private lineStart = 0;
  private tokenStart = 0;

  load(bytes: Uint8Array): void {
    this.bytes = bytes;
    this.position = this.lineStart = 0;
  }

  get column(): number {
    return this.position - this.lineStart;
  }

  /** Skips blanks, so that `peek` and `column` are at the next token if there is one. */
  hasToken(): boolean {
    const { bytes } = this;
    let { position } = this;
    let byte = bytes[position];
    while (byte <= SPACE && isBlank(byte)) byte = bytes[++position];
    this.position = position;
    return byte > SPACE || !isLineEnd(byte);
  }

  peek(): number {
    return this.bytes[this.position];
  }

  atInteger(): boolean {
    const byte = this.peek();
    return (byte >= ZERO && byte <= ZERO + 9) || byte === MINUS || byte === PLUS;
  }

  /** Takes the next token if it is a single character and gives its code; otherwise gives 0. */
  letter(): number {
    this.tokenStart = this.position;
    const following = this.bytes[this.position + 1];
    return isBlank(following) || isLineEnd(following) ? this.bytes[this.position++] : 0;
  }

  integer(expected: string): number {
    if (!this.hasToken()) throw this.lineFault('syntax', `expected ${expected}, but the line ends`);
    const { bytes } = this;
    let position = (this.tokenStart = this.position);
    const sign = bytes[position];
    if (sign === MINUS || sign === PLUS) position++;
    const firstDigit = position;
    let value = 0;
    let byte = bytes[position];
    for (; byte >= ZERO && byte <= ZERO + 9; byte = bytes[++position]) value = value * 10 + (byte - ZERO);
    const ended = byte === SPACE || isLineEnd(byte) || isBlank(byte);
    if (!ended || position === firstDigit || (sign === MINUS && value === 0)) throw this.unexpected(expected);
    if (value > LARGEST_INTEGER)
      throw this.fault('limit', pastLimit(quote(this.token()), LARGEST_INTEGER, 'for a number'));
    this.position = position;
    return (sign === MINUS ? -value : value) | 0;
  }

  natural(expected: string): number {
    const value = this.integer(expected);
    if (value < 0) throw this.unexpected(expected);
    return value;
  }

  /** A literal, or 0. */
  literal(expected: string): number {
    const literal = this.integer(expected);
    if (literal > LIMITS.variables || literal < -LIMITS.variables) {
      throw this.fault('limit', pastLimit(`variable ${Math.abs(literal)}`, LIMITS.variables, 'variables'));
    }
    return literal;
  }

  /** Pushes the literals before the next 0, and gives their highest variable. */
  literalsUpToZero(literals: IntList, expected: string): number {
    const { bytes } = this;
    const mostVariables = LIMITS.variables;
    let highest = 0;
    for (let { position } = this; ;) {
      // Most of a large file is literals between single spaces. Anything else takes the careful way.
      const isSpaced = bytes[position] === SPACE;
      const isNegative = isSpaced ? +(bytes[position + 1] === MINUS) : 0;
      let end = position + 1 + isNegative;
      let variable = 0;
      if (isSpaced)
        for (let digit; (digit = bytes[end] - ZERO) >>> 0 <= 9 && variable <= mostVariables; end++)
          variable = (10 * variable + digit) | 0;
      let literal = (variable ^ -isNegative) + isNegative;
      if (variable === 0 || variable > mostVariables || bytes[end] !== SPACE) {
        this.position = position;
        literal = this.literal(expected);
        if (literal === 0) return highest;
        variable = Math.abs(literal);
        end = this.position;
      }
      literals.push(literal);
      highest = Math.max(highest, variable);
      position = end;
    }
  }

  /** A figure of a header, held against its limit before anything is allocated for it. */
  announced(unit: string, limit: number): number {
    const value = this.natural(`the number of ${unit}`);
    if (value > limit) throw this.fault('limit', pastLimit(`the header's ${value}`, limit, unit));
    return value;
  }

  /** The next token, or '' at the line's end. */
  word(): string {
    this.hasToken();
    this.tokenStart = this.position;
    this.position = this.tokenEnd();
    return this.token();
  }

  restOfLine(): string {
    const start = this.position;
    while (!isLineEnd(this.bytes[this.position])) this.position++;
    return decode(this.bytes, start, this.position);
  }

  /** From the line's start, without consuming it. */
  wholeLine(): string {
    let end = this.position;
    while (!isLineEnd(this.bytes[end])) end++;
    return decode(this.bytes, this.lineStart, end);
  }

  /** Whether the byte is among the next so many. */
  isAhead(byte: number, distance: number): boolean {
    const end = Math.min(this.position + distance, this.bytes.length);
    for (let at = this.position; at < end; at++) if (this.bytes[at] === byte) return true;
    return false;
  }

  /** The start of what is left of the line, with single spaces, without consuming it. */
  preview(): string {
    const { bytes } = this;
    let text = '';
    for (let at = this.position; text.length < 80 && !isLineEnd(bytes[at]); at++) {
      if (!isBlank(bytes[at])) text += String.fromCharCode(bytes[at]);
      else if (!isBlank(bytes[at - 1])) text += ' ';
    }
    return text;
  }

  expectLineEnd(): void {
    if (!this.hasToken()) return;
    this.tokenStart = this.position;
    throw this.unexpected('the end of the line');
  }

  nextLine(): void {
    const { bytes } = this;
    let { position } = this;
    while (!isLineEnd(bytes[position])) position++;
    const pair =
      bytes[position] === CARRIAGE_RETURN && position + 1 < bytes.length && bytes[position + 1] === LINE_FEED;
    this.position = this.lineStart = position + (pair ? 2 : 1);
    this.line++;
  }

  unexpected(expected: string): LineFault {
    return this.fault('syntax', `expected ${expected}, found ${quote(this.token())}`);
  }

  /** A fault at the token that was read last. Only ASCII precedes it, so bytes are columns. */
  fault(code: ProblemCode, message: string): LineFault {
    const column = this.tokenStart - this.lineStart;
    return new LineFault(error(code, message, { line: this.line, column, endColumn: column + this.token().length }));
  }

  lineFault(code: ProblemCode, message: string): LineFault {
    return new LineFault(error(code, message, { line: this.line }));
  }

  private tokenEnd(): number {
    let end = this.tokenStart;
    while (!isBlank(this.bytes[end]) && !isLineEnd(this.bytes[end])) end++;
    return end;
  }

  private token(): string {
    return decode(this.bytes, this.tokenStart, this.tokenEnd());
  }
}
