// Neither PowerShell nor cmd expands `*` and `?`.
import { existsSync } from 'node:fs';
import { isAbsolute, normalize } from 'node:path';

/** The files that a pattern stands for. A name that exists, or that matches nothing, stands for itself. */
export async function expandWildcards(pattern: string): Promise<string[]> {
  if (!/[*?]/.test(pattern) || existsSync(pattern)) return [pattern];
  const { convertPathToPattern, glob } = await import('tinyglobby');
  const escaped = pattern.replace(/[^*?]+/g, convertPathToPattern);
  const found = await glob(escaped, {
    absolute: isAbsolute(pattern),
    expandDirectories: false,
    caseSensitiveMatch: process.platform !== 'win32',
  });
  return found.length > 0 ? found.map(normalize).sort() : [pattern];
}
