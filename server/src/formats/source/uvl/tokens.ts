// UVL's tokens, in the lines that its indentation is about: a line goes on while a bracket or a comment is open.
import type { Problem } from '../../../base/problem';
import { type Span, spanning } from '../../../base/span';
import { quote } from '../../../base/words';
import type { LineFault } from '../../line-scanner';
import { fault, NOT_UTF8 } from '../fault';

export interface Token extends Span {
  /** `quoted` is in double quotes and `string` in single ones. */
  kind: 'word' | 'quoted' | 'string' | 'number' | 'sign';
  /** With its quotes. */
  text: string;
}

/** A name, with those of the imports that lead to it. */
export interface Reference extends Span {
  parts: string[];
}

const TOKEN =
  // eslint-disable-next-line no-control-regex
  /(\/\/|\/\*)|([\p{L}_][\p{L}\p{M}\p{N}_#\u00a7%?\\';]*)|("[^"]*")|('[^']*')|(-?(?:\d*\.)?\d+(?:[eE][-+]?\d+)?)|<[=-]>|[=-]>|[<>=!]=|\.\.|&&|\|\||[^\s\x1a]/gu;

/** Reads the tokens of one line from left to right. */
export class Line {
  at = 0;

  constructor(
    readonly indent: string,
    readonly tokens: Token[],
  ) {}

  peek(ahead = 0): Token | undefined {
    return this.tokens[this.at + ahead];
  }

  get previous(): Token {
    return this.tokens[this.at - 1];
  }

  /** Takes the next token if it is this sign or keyword. */
  takes(text: string): boolean {
    const isNext = this.peek()?.text === text;
    if (isNext) this.at++;
    return isNext;
  }

  expect(text: string, expected = `'${text}'`): void {
    if (!this.takes(text)) throw this.unexpected(expected);
  }

  expectEnd(advice = ''): void {
    if (this.peek()) throw this.unexpected('the end of the line', advice);
  }

  get isAtName(): boolean {
    const kind = this.peek()?.kind;
    return kind === 'word' || kind === 'quoted';
  }

  reference(expected: string): Reference {
    const [first, parts] = [this.peek()!, [this.name(expected)]];
    while (this.takes('.')) parts.push(this.name('a name'));
    return { ...spanning(first, this.previous), parts };
  }

  unexpected(expected: string, advice = ''): LineFault {
    const token = this.peek();
    if (!token) return fault(this.previous, `expected ${expected} after ${quote(this.previous.text)}`);
    if (token.text === '\ufffd') return fault(token, NOT_UTF8);
    if (token.text === '"' || token.text === "'") return fault(token, 'this quote is not closed on its line');
    return fault(token, `expected ${expected}, found ${quote(token.text)}${advice}`);
  }

  private name(expected: string): string {
    if (!this.isAtName) {
      const isNumber = this.peek()?.kind === 'number';
      throw this.unexpected(expected, isNumber ? ': a name that begins with a digit needs double quotes' : '');
    }
    const token = this.tokens[this.at++];
    if (token.kind === 'word') return token.text;
    if (token.text.includes('\ufffd')) throw fault(token, NOT_UTF8);
    if (token.text.includes('.')) throw fault(token, "a name cannot have a '.', which follows the name of an import");
    if (token.text === '""') throw fault(token, 'a name cannot be empty');
    return token.text.slice(1, -1);
  }
}

/** Takes a file row by row. */
export class Lines {
  private tokens: Token[] = [];
  private indent = '';
  private readonly brackets: Token[] = [];
  private comment: Span | undefined;

  /** Gives the line that this row ends, if that has any token. */
  read(row: string, line: number): Line | undefined {
    if (!this.comment && this.brackets.length === 0) this.indent = /^\s*/.exec(row)![0];
    for (let from = 0; ;) {
      if (this.comment) {
        from = row.indexOf('*/', from) + 2;
        if (from === 1) return undefined;
        this.comment = undefined;
      }
      TOKEN.lastIndex = from;
      const match = TOKEN.exec(row);
      if (!match || match[1] === '//') break;
      from = TOKEN.lastIndex;
      const kind = match[2] ? 'word' : match[3] ? 'quoted' : match[4] ? 'string' : match[5] ? 'number' : 'sign';
      const token: Token = { kind, text: match[0], line, column: match.index, endLine: line, endColumn: from };
      if (match[1]) this.comment = token;
      else this.push(token);
    }
    if (this.brackets.length > 0 || this.tokens.length === 0) return undefined;
    const { indent, tokens } = this;
    this.tokens = [];
    return new Line(indent, tokens);
  }

  /** Whether all that was read since the last line is comments. */
  get isBlank(): boolean {
    return this.tokens.length === 0;
  }

  /** What is still open, at the file's end. */
  unclosed(): Problem | undefined {
    const [open, name] = this.comment ? [this.comment, 'comment'] : [this.brackets[0], 'bracket'];
    return open && fault(open, `this ${name} is never closed, or the file is cut short`).problem;
  }

  private push(token: Token): void {
    this.tokens.push(token);
    if (token.kind !== 'sign') return;
    if ('([{'.includes(token.text)) this.brackets.push(token);
    else if (')]}'.includes(token.text)) this.brackets.pop();
  }
}
