// UVL's constraints, by operator precedence with a stack, so that no depth of brackets can overflow the call stack.
import { type Span, spanning } from '../../../base/span';
import { quote } from '../../../base/words';
import type { Network } from '../../../formula/network';
import type { LineFault } from '../../line-scanner';
import { fault } from '../fault';
import type { Line, Reference, Token } from './tokens';

interface Operator {
  sign: string;
  operands: number;
}

export interface Constraint {
  /** Each operator follows its operands. */
  postfix: (Reference | Operator)[];
  span: Span;
  /** As written, on one line and without comments. */
  text: string;
}

const BINDING = new Map(['(', '<=>', '=>', '|', '&', '!'].map((sign, binding) => [sign, binding]));
const BINARY = ['<=>', '=>', '|', '&'];
const ARITHMETIC = ['==', '!=', '<', '<=', '>', '>=', '+', '-', '*', '/'];
const FUNCTIONS = ['sum', 'avg', 'len', 'floor', 'ceil'];
const ENDINGS = [undefined, ',', ']', '}'];

function unexpected(line: Line, expected: string): LineFault {
  const [token, before] = [line.peek(), line.previous];
  const isCall = token?.text === '(' && FUNCTIONS.includes(before?.text);
  if (!token || !(isCall || token.kind === 'number' || token.kind === 'string' || ARITHMETIC.includes(token.text)))
    return line.unexpected(expected);
  const found = isCall ? before : token;
  const message = `arithmetic and comparisons such as ${quote(found.text)} are not supported: a constraint can have features, brackets and ! & | => <=>`;
  return fault(found, message, 'unsupported');
}

function textOf(tokens: Token[]): string {
  const touches = (before: Token, token: Token): boolean =>
    before.line === token.line && before.endColumn === token.column;
  return tokens.map((token, at) => (at === 0 || touches(tokens[at - 1], token) ? '' : ' ') + token.text).join('');
}

/** It ends with the line, or before the comma or the bracket that ends an attribute. */
export function readConstraint(line: Line): Constraint {
  const [start, postfix, waiting]: [number, Constraint['postfix'], Operator[]] = [line.at, [], []];
  const reduceAbove = (binding: number): void => {
    while (waiting.length > 0 && BINDING.get(waiting.at(-1)!.sign)! > binding) postfix.push(waiting.pop()!);
  };
  for (;;) {
    while (line.takes('(') || line.takes('!')) waiting.push({ sign: line.previous.text, operands: 1 });
    if (!line.isAtName) throw unexpected(line, "a feature, '!' or '('");
    postfix.push(line.reference('a feature'));
    while (line.takes(')')) {
      reduceAbove(0);
      if (!waiting.pop()) throw fault(line.previous, "this ')' has no '(' before it");
    }
    if (ENDINGS.includes(line.peek()?.text)) break;
    const sign = BINARY.find((known) => line.takes(known));
    if (!sign) throw unexpected(line, 'one of & | => <=>');
    reduceAbove(BINDING.get(sign)!);
    if (waiting.at(-1)?.sign === sign) waiting.at(-1)!.operands++;
    else waiting.push({ sign, operands: 2 });
  }
  reduceAbove(0);
  if (waiting.length > 0) throw line.unexpected("')'");
  const tokens = line.tokens.slice(start, line.at);
  return { postfix, span: spanning(tokens[0], line.previous), text: textOf(tokens) };
}

function apply(network: Network, sign: string, signals: number[]): number {
  if (sign === '!') return signals[0] ^ 1;
  if (sign === '&') return network.and(signals);
  if (sign === '|') return network.or(signals);
  // Both arrows group to the left.
  return signals.reduce((left, right) =>
    sign === '=>' ? network.or([left ^ 1, right]) : network.xor(left, right) ^ 1,
  );
}

export function constraintSignal(
  network: Network,
  { postfix }: Constraint,
  signalNamed: (reference: Reference) => number,
): number {
  const stack: number[] = [];
  for (const item of postfix)
    stack.push('parts' in item ? signalNamed(item) : apply(network, item.sign, stack.splice(-item.operands)));
  return stack[0];
}
