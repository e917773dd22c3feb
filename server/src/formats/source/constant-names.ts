import { booleTokens } from './boole-tokens';

export type Constant = '⊤' | '⊥';

/** Beside a name such as `2`, a `1` is plainly a variable. */
export function hasNumberedNames(rows: string[]): boolean {
  return rows.some(
    (row) =>
      /\d/.test(row) && [...booleTokens(row, 0)].some(({ text }) => /^\d+$/.test(text) && !constantNamed(text, false)),
  );
}

export function constantNamed(name: string, areNamesNumbered: boolean): Constant | undefined {
  if (areNamesNumbered && name.length === 1) return undefined;
  return /^(true|1)$/i.test(name) ? '⊤' : /^(false|0)$/i.test(name) ? '⊥' : undefined;
}
