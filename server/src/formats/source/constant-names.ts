// To Limboole `false` and `0` are variables. They stay so, but few people mean that.
import { type Problem, warning } from '../../base/problem';
import { quote } from '../../base/words';
import type { BooleToken } from './boole-tokens';

export function constantMeantBy(name: string): '⊤' | '⊥' | undefined {
  return /^(true|1)$/i.test(name) ? '⊤' : /^(false|0)$/i.test(name) ? '⊥' : undefined;
}

/** Beside a `2`, a `1` is plainly a variable. */
export function constantWarnings(firstUses: BooleToken[]): Problem[] {
  const areNumbered = firstUses.some(({ text }) => /^[1-9]\d*$/.test(text) && text !== '1');
  return firstUses.flatMap(({ text, line, column }) => {
    const constant = constantMeantBy(text);
    if (!constant || (areNumbered && text === '1')) return [];
    const message = `${quote(text)} is a variable here, which can be true or false: the constant is ${constant}`;
    return [warning('assumption', message, { line, column, endColumn: column + text.length })];
  });
}
