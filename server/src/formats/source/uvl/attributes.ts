// A feature's attributes. Only the constraints among them bear on its products.
import { pastLimit } from '../../../base/limits';
import { fault } from '../fault';
import { type Constraint, readConstraint } from './constraints';
import type { Line } from './tokens';

const DEEPEST = 100;

/** After the opening bracket. */
function readList(line: Line, closing: string, readEntry: () => void): void {
  while (!line.takes(closing)) {
    readEntry();
    if (line.peek()?.text !== closing) line.expect(',', `',' or '${closing}'`);
  }
}

function skipValue(line: Line, depth: number): void {
  if (depth > DEEPEST) throw fault(line.previous, pastLimit('this attribute', DEEPEST, 'levels'), 'limit');
  if (line.takes('[')) return readList(line, ']', () => skipValue(line, depth + 1));
  if (line.takes('{')) return readList(line, '}', () => skipAttribute(line, depth + 1));
  // Earlier versions of UVL have their strings in double quotes.
  if (['number', 'string', 'quoted'].includes(line.peek()?.kind ?? '')) line.at++;
  else if (!line.takes('true') && !line.takes('false'))
    throw line.unexpected("a value such as 3, true or 'text' in quotes");
}

function skipAttribute(line: Line, depth: number): void {
  if (line.takes('constraint') || line.takes('constraints')) {
    const message = "a constraint inside another attribute is not supported: move it to the feature's own attributes";
    throw fault(line.previous, message, 'unsupported');
  }
  if (!line.isAtName) throw line.unexpected("an attribute's name");
  line.at++;
  if (![',', '}'].includes(line.peek()?.text ?? '')) skipValue(line, depth);
}

/** After the opening brace. */
export function readAttributes(line: Line, constraints: Constraint[]): void {
  const readOne = (): void => void constraints.push(readConstraint(line));
  readList(line, '}', () => {
    if (line.takes('constraint')) return readOne();
    if (!line.takes('constraints')) return skipAttribute(line, 0);
    line.expect('[');
    readList(line, ']', readOne);
  });
}
