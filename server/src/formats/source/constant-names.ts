export type Constant = '⊤' | '⊥';

/** Beside a name such as `2`, a `1` is plainly a variable. */
export function hasNumberedNames(words: string[]): boolean {
  return words.some((word) => /^\d+$/.test(word) && !constantNamed(word, false));
}

export function constantNamed(name: string, areNamesNumbered: boolean): Constant | undefined {
  if (areNamesNumbered && name.length === 1) return undefined;
  return /^(true|1)$/i.test(name) ? '⊤' : /^(false|0)$/i.test(name) ? '⊥' : undefined;
}
