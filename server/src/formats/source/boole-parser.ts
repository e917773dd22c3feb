// Infix statements. Formulas go by operator precedence with two stacks, so that no depth of brackets can overflow the
// call stack.
import { LIMITS, pastLimit } from '../../base/limits';
import { error, type Problem, Refusal } from '../../base/problem';
import { parseRational } from '../../base/rational';
import { type Span, spanning } from '../../base/span';
import { quote } from '../../base/words';
import { LineFault } from '../line-scanner';
import { InfixSyntax, type NodeKind } from './boole-syntax';
import { type BooleToken, booleTokens, countingWord, isWord, type Sign } from './boole-tokens';
import { fault, NOT_UTF8 } from './fault';

/** How tightly each operator binds. A bracket and a `?` wait for their partners instead. */
const BINDING: Partial<Record<Sign, number>> = { '<->': 1, ':': 2, '->': 3, '<-': 3, '|': 4, '^': 5, '&': 6, '!': 7 };
const OPERAND = "a name, '!' or '('";
/** As in `+1e+0/4e+0`. */
const MOST_NUMBER_TOKENS = 8;

interface Operator {
  token: BooleToken;
  operands: number;
  /** Only for the bracket of a count. */
  counting?: { word: BooleToken; bound: number };
}

function* tokensOf(rows: string[]): Generator<BooleToken, undefined> {
  for (let index = 0; index < rows.length; index++) yield* booleTokens(rows[index] ?? '', index + 1);
}

class InfixParser {
  readonly syntax = new InfixSyntax();
  private readonly numbers = new Map<string, number>();
  private readonly ahead: BooleToken[] = [];
  private operators: Operator[] = [];
  private operands: number[] = [];
  private last!: BooleToken;

  constructor(private readonly tokens: Iterator<BooleToken, undefined>) {}

  /** After a fault the rest of its statement is not read, since all that follows there would be one too. */
  readAll(report: (problem: Problem) => void): void {
    this.syntax.firstLine = this.peek()?.line ?? 1;
    let isEmpty = true;
    for (; this.peek(); this.ahead.shift()) {
      if (!this.inStatement()) continue;
      isEmpty = false;
      const start = this.syntax.nodeCount;
      try {
        this.readStatement();
      } catch (thrown) {
        if (!(thrown instanceof LineFault)) throw thrown;
        report(thrown.problem);
        if (start < this.syntax.nodeCount && this.syntax.kindOf(start) === 'label') this.syntax.unfinished.push(start);
        this.skipStatement();
      }
    }
    if (isEmpty) report(error('syntax', 'there is no formula', { line: 1 }));
  }

  private peek(offset = 0): BooleToken | undefined {
    for (let next; this.ahead.length <= offset && (next = this.tokens.next().value);) this.ahead.push(next);
    return this.ahead[offset];
  }

  private inStatement(): boolean {
    return (this.peek()?.kind ?? ';') !== ';';
  }

  private take(expected: string): BooleToken {
    const token = this.peek();
    if (!token) throw fault(this.last, `the formula is cut short: expected ${expected} after ${quote(this.last.text)}`);
    if (token.kind === ';') throw this.unexpected(token, expected);
    return (this.last = this.ahead.shift()!);
  }

  private unexpected(token: BooleToken, expected: string): LineFault {
    if (token.text === '\ufffd') return fault(token, NOT_UTF8);
    if (token.kind === 'other') return fault(token, `${quote(token.text)} is neither an operator nor part of a name`);
    if (token.kind === ':=') return fault(token, "':=' follows one name at the start of a statement");
    if (token.kind === '::') return fault(token, "'::' stands between a number and one name, as in '0.1::rain;'");
    return fault(token, `expected ${expected}, found ${quote(token.text)}`);
  }

  /** Its names are still noted, so that a renaming reaches them. */
  private skipStatement(): void {
    while (this.inStatement()) {
      const [token, next] = [this.ahead.shift()!, this.peek()];
      if (isWord(token) && !(countingWord(token.text) && next?.kind === '(')) this.addWord('name', token);
    }
  }

  private readStatement(): void {
    const [first, length] = [this.peek()!, this.numberLength()];
    if (length > 0) return this.readProbability(length);
    if (first.kind !== 'name' || this.peek(1)?.kind !== ':=') return void this.syntax.formulas.push(this.readFormula());
    const label = this.addWord('label', this.take('a name'));
    this.take("':='");
    const root = this.readFormula();
    this.syntax.definitions.push({ label, root, ...spanning(first, this.last) });
  }

  /** How many tokens stand before the `::` of a probability, or 0 if the statement is none. */
  private numberLength(): number {
    for (let length = 1; length <= MOST_NUMBER_TOKENS; length++) {
      const [token, next] = [this.peek(length - 1)!, this.peek(length)];
      if (next?.kind === '::' && token.kind === 'name') return length;
      if (!next || !/^[-+/,.\d]/.test(token.text) || (token.kind === 'name' && next.kind === 'name')) break;
    }
    return 0;
  }

  private readProbability(length: number): void {
    const parts = Array.from({ length }, () => this.take('a number'));
    const [text, first] = [parts.map((part) => part.text).join(''), parts[0]];
    const place = spanning(
      first,
      parts.findLast(({ line }) => line === first.line)!,
    );
    this.take("'::'");
    const name = this.take('a name');
    if (name.kind !== 'name') throw this.unexpected(name, 'a name');
    const [label, value] = [this.addWord('label', name), parseRational(text)];
    if (!value) throw fault(place, `the probability ${quote(text)} is not a number such as 0.25, 2e-1 or 1/4`);
    if (value.numerator < 0n || value.numerator > value.denominator)
      throw fault(place, `the probability ${quote(text)} is outside 0 to 1`);
    if (this.inStatement())
      throw fault(name, `expected ';' after ${quote(name.text)}, since a probability is for one name`);
    this.syntax.probabilities.push({ label, value, text, ...spanning(first, name) });
  }

  private readFormula(): number {
    [this.operators, this.operands] = [[], []];
    do this.readOperand();
    while (this.readOperator());
    this.reduceAbove(0);
    const open = this.operators.at(-1)?.token;
    if (open?.kind === '?') throw fault(open, "this '?' has no ':'");
    if (open) throw fault(open, "this bracket is never closed: a ')' is missing, or the file is cut short");
    return this.operands[0];
  }

  private readOperand(): void {
    for (;;) {
      const token = this.take(OPERAND);
      const { kind } = token;
      if (kind === '(' || kind === '!') this.operators.push({ token, operands: 1 });
      else if (kind === 'name' && this.peek()?.kind === '(' && countingWord(token.text)) this.openCount(token);
      else if (kind === 'name') return void this.operands.push(this.addWord('name', token));
      else if (kind === '⊤' || kind === '⊥') return void this.operands.push(this.syntax.add(kind, token));
      else throw this.unexpected(token, OPERAND);
    }
  }

  private openCount(word: BooleToken): void {
    const expected = `a whole number, as in ${word.text}(2, a, b, c)`;
    const [token, next] = [this.take("'('"), this.peek()];
    if (next && !/^\d+$/.test(next.text)) throw this.unexpected(next, expected);
    const bound = this.take(expected);
    if (this.take("','").kind !== ',') throw this.unexpected(this.last, "',' and the formulas to count");
    const counting = { word, bound: Math.min(Number(bound.text), LIMITS.operands) };
    this.operators.push({ token, operands: 1, counting });
  }

  /** Whether another operand has to follow. */
  private readOperator(): boolean {
    while (this.peek()?.kind === ')') this.closeBracket(this.take("')'"));
    if (!this.inStatement()) return false;
    const token = this.peek()!;
    const sign = token.kind as Sign;
    if (sign === ':') this.operators.push({ ...this.close(token, '?'), token, operands: 3 });
    else if (sign === ',') this.readComma(token);
    else if (sign === '?' || (BINDING[sign] && sign !== '!')) this.readBinary(token, sign);
    else throw this.missingOperator(token);
    this.take('an operator');
    return true;
  }

  private missingOperator(token: BooleToken): LineFault {
    const { last } = this;
    if (token.kind === '(' && last.kind === 'name' && last.line === token.line)
      return fault(
        token,
        `expected an operator such as '&', found '(': only exactly, atleast and atmost take operands`,
      );
    const isNewStatement = token.line > last.line || [':=', '::'].includes(this.peek(1)?.kind ?? '');
    return this.unexpected(token, `an operator such as '&'${isNewStatement ? ", or ';' to end the statement" : ''}`);
  }

  private readBinary(token: BooleToken, sign: Sign): void {
    const binding = BINDING[sign === '?' ? ':' : sign]!;
    this.reduceAbove(binding);
    const top = this.operators.at(-1);
    if (sign === '?' || !top || BINDING[top.token.kind as Sign] !== binding)
      this.operators.push({ token, operands: 2 });
    else if (binding === BINDING['->'])
      throw fault(token, 'a chain of implications needs brackets, to say which is meant first');
    else top.operands++;
  }

  private readComma(token: BooleToken): void {
    this.reduceAbove(0);
    const top = this.operators.at(-1);
    if (top?.token.kind === '?') throw fault(top.token, "this '?' has no ':'");
    if (!top?.counting) throw fault(token, "',' stands only between the operands of exactly, atleast and atmost");
    top.operands++;
  }

  /** Gives the operator that waited for the token. */
  private close(token: BooleToken, partner: '(' | '?'): Operator {
    this.reduceAbove(0);
    const opening = this.operators.pop();
    if (opening?.token.kind === '?' && partner === '(') throw fault(opening.token, "this '?' has no ':'");
    if (opening?.token.kind !== partner) throw fault(token, `this ${quote(token.text)} has no '${partner}' before it`);
    return opening;
  }

  private closeBracket(closing: BooleToken): void {
    const { token, operands, counting } = this.close(closing, '(');
    const kind = counting ? countingWord(counting.word.text)! : '(';
    this.combine(kind, operands, spanning(counting?.word ?? token, closing), counting?.bound);
  }

  /** Applies the waiting operators that bind more tightly. */
  private reduceAbove(binding: number): void {
    const { operators, syntax } = this;
    while ((BINDING[operators.at(-1)?.token.kind as Sign] ?? 0) > binding) {
      const { token, operands } = operators.pop()!;
      const start = token.kind === '!' ? token : syntax.spanOf(this.operands.at(-operands)!);
      this.combine(token.kind as NodeKind, operands, spanning(start, syntax.spanOf(this.operands.at(-1)!)));
    }
  }

  private combine(kind: NodeKind, operandCount: number, span: Span, bound?: number): void {
    const [first] = this.operands.splice(-operandCount);
    this.operands.push(this.syntax.add(kind, span, bound, this.syntax.firstOf(first)));
  }

  private addWord(kind: 'name' | 'label', token: BooleToken): number {
    const [{ words }, { text }] = [this.syntax, token];
    if (!this.numbers.has(text)) {
      if (words.length === LIMITS.variables)
        throw new Refusal(
          error('limit', pastLimit('the formula', LIMITS.variables, 'variables'), { line: token.line }),
        );
      this.numbers.set(text, words.push(text) - 1);
    }
    return this.syntax.add(kind, token, this.numbers.get(text));
  }
}

/** The rows count from line 1, and may have holes. */
export function parseInfix(rows: string[], report: (problem: Problem) => void): InfixSyntax {
  const parser = new InfixParser(tokensOf(rows));
  parser.readAll(report);
  return parser.syntax;
}
