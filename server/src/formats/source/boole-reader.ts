// Infix formulas, by operator precedence with two stacks, so that no depth of brackets can overflow the call stack.
import { IntList } from '../../base/int-list.kernel';
import { LIMITS, pastLimit } from '../../base/limits';
import { error, type Problem } from '../../base/problem';
import type { ProblemList } from '../../base/problem-list';
import { quote } from '../../base/words';
import { encode } from '../../formula/encode';
import { type Formula, givenName, type VariableName } from '../../formula/formula';
import { ALWAYS, Network, NEVER, signalOf } from '../../formula/network';
import { type DefaultWeight, withDefaultWeight } from '../formula/weight-reader';
import { LineFault, type LineScanner } from '../line-scanner';
import { type BooleToken, booleTokens, type Sign } from './boole-tokens';
import { constantNamed, hasNumberedNames } from './constant-names';

/** How tightly each operator binds. A bracket and a `?` wait for their partners instead. */
const BINDING: Partial<Record<Sign, number>> = { '<->': 1, ':': 2, '->': 3, '<-': 3, '|': 4, '^': 5, '&': 6, '!': 7 };
const OPERAND = "a name, '!' or '('";

/** Lines count from 1 and columns from 0. */
export interface Subformula {
  signal: number;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  /** Only for a name. */
  variable?: number;
  /** Only for an AND, with or without brackets. */
  conjuncts?: Subformula[];
}

interface Operator {
  token: BooleToken;
  operands: number;
}

function fault({ line, column, text }: BooleToken, message: string, code: Problem['code'] = 'syntax'): LineFault {
  return new LineFault(error(code, message, { line, column, endColumn: column + text.length }));
}

/** As `WrittenInfix` has them. */
function conjunctsOf(root: Subformula | undefined): Int32Array {
  const [found, pending] = [new IntList(), root ? [root] : []];
  while (pending.length > 0) {
    const { conjuncts, signal, line, column, endLine, endColumn } = pending.pop()!;
    if (conjuncts) for (const conjunct of conjuncts.toReversed()) pending.push(conjunct);
    else for (const field of [signal, line, column, endLine, endColumn]) found.push(field);
  }
  return found.view();
}

export class BooleReader {
  readonly network = new Network();
  /** Hears each subformula after its parts. */
  onSubformula: ((subformula: Subformula) => void) | undefined;
  private readonly variables = new Map<string, number>();
  private readonly names = new Map<number, VariableName>();
  private readonly operators: Operator[] = [];
  private readonly operands: Subformula[] = [];
  private readonly rows: string[] = [];
  private wantsOperand = true;
  private first: BooleToken | undefined;
  private last: BooleToken | undefined;

  constructor(
    private readonly scanner: LineScanner,
    private readonly problems: ProblemList,
    private readonly defaultWeight?: DefaultWeight,
  ) {}

  readLine(): void {
    this.readRow(this.scanner.wholeLine(), this.scanner.line);
  }

  /** Rows are only gathered, since the last one can decide whether a `1` in the first is a constant. */
  readRow(row: string, line: number): void {
    this.rows[line - 1] = row.split('%', 1)[0];
  }

  finish(): Formula {
    try {
      this.readRows();
    } catch (thrown) {
      // After the first fault nothing is read, since all that follows would be one too.
      if (!(thrown instanceof LineFault)) throw thrown;
      this.problems.add(thrown.problem);
    }
    const source = { format: 'boole', variableCount: this.names.size, line: this.first?.line ?? 1 } as const;
    const { network, names, rows } = this;
    return {
      ...encode(network, source, { names, weights: withDefaultWeight(undefined, this.defaultWeight) }),
      written: { network, conjuncts: conjunctsOf(this.operands[0]), rows },
    };
  }

  private readRows(): void {
    const areNamesNumbered = hasNumberedNames(this.rows);
    this.rows.forEach((row, index) => {
      for (const token of booleTokens(row, index + 1))
        this.read({ ...token, kind: constantNamed(token.text, areNamesNumbered) ?? token.kind });
    });
    this.end();
  }

  private read(token: BooleToken): void {
    const { kind } = token;
    this.first ??= token;
    this.last = token;
    if (token.text === '\ufffd') throw fault(token, 'this letter is not UTF-8: save the file as UTF-8');
    if (kind === 'other') throw fault(token, `${quote(token.text)} is neither an operator nor part of a name`);
    const isAtom = kind === 'name' || kind === '⊤' || kind === '⊥';
    if (this.wantsOperand !== (isAtom || kind === '(' || kind === '!'))
      throw fault(
        token,
        `expected ${this.wantsOperand ? OPERAND : "an operator such as '&'"}, found ${quote(token.text)}`,
      );
    this.wantsOperand = !isAtom && kind !== ')';
    if (kind === 'name') this.readName(token);
    else if (isAtom) this.pushAtom(token, kind === '⊤' ? ALWAYS : NEVER);
    else if (kind === '(' || kind === '!') this.operators.push({ token, operands: 1 });
    else if (kind === ')' || kind === ':') this.close(token);
    else this.readBinary(token, kind);
  }

  private readName(token: BooleToken): void {
    const { text, line } = token;
    if (!this.variables.has(text)) {
      if (this.names.size === LIMITS.variables)
        throw fault(token, pastLimit('the formula', LIMITS.variables, 'variables'), 'limit');
      this.variables.set(text, this.names.size + 1);
      this.names.set(this.names.size + 1, givenName(text, line));
    }
    const variable = this.variables.get(text)!;
    this.pushAtom(token, signalOf(variable), variable);
  }

  private pushAtom({ text, line, column }: BooleToken, signal: number, variable?: number): void {
    this.push({ signal, line, column, endLine: line, endColumn: column + text.length, variable });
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

  private close(token: BooleToken): void {
    this.reduceAbove(0);
    const [opening, partner] = [this.operators.pop()?.token, token.kind === ')' ? '(' : '?'];
    if (opening?.kind === '?' && partner === '(') throw fault(opening, "this '?' has no ':'");
    if (opening?.kind !== partner) throw fault(token, `this ${quote(token.text)} has no '${partner}' before it`);
    if (token.kind === ':') this.operators.push({ token, operands: 3 });
    else
      this.push({
        ...this.operands.pop()!,
        variable: undefined,
        line: opening.line,
        column: opening.column,
        endLine: token.line,
        endColumn: token.column + 1,
      });
  }

  private end(): void {
    const { last } = this;
    if (!last) throw new LineFault(error('syntax', 'there is no formula', { line: 1 }));
    if (this.wantsOperand) throw fault(last, `the formula is cut short: expected ${OPERAND} after ${quote(last.text)}`);
    this.reduceAbove(0);
    const open = this.operators.at(-1)?.token;
    if (open)
      throw fault(
        open,
        open.kind === '?'
          ? "this '?' has no ':'"
          : "this bracket is never closed: a ')' is missing, or the file is cut short",
      );
    this.network.assertions.push(this.operands[0].signal);
  }

  /** Applies the waiting operators that bind more tightly. */
  private reduceAbove(binding: number): void {
    const { operators } = this;
    while ((BINDING[operators.at(-1)?.token.kind as Sign] ?? 0) > binding) {
      const { token, operands } = operators.pop()!;
      const parts = this.operands.splice(-operands);
      const [{ line, column }, { endLine, endColumn }] = [token.kind === '!' ? token : parts[0], parts.at(-1)!];
      this.push({
        signal: this.apply(
          token.kind as Sign,
          parts.map(({ signal }) => signal),
        ),
        line,
        column,
        endLine,
        endColumn,
        conjuncts: token.kind === '&' ? parts : undefined,
      });
    }
  }

  private apply(sign: Sign, signals: number[]): number {
    const { network } = this;
    const [first, second, third] = signals;
    if (sign === '!') return first ^ 1;
    if (sign === '&') return network.and(signals);
    if (sign === '|') return network.or(signals);
    if (sign === '->') return network.or([first ^ 1, second]);
    if (sign === '<-') return network.or([first, second ^ 1]);
    if (sign === ':') return network.or([network.and([first, second]), network.and([first ^ 1, third])]);
    return signals.reduce((left, right) => network.xor(left, right) ^ Number(sign === '<->'));
  }

  private push(subformula: Subformula): void {
    this.operands.push(subformula);
    this.onSubformula?.(subformula);
  }
}
