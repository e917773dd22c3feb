import { createHash } from 'node:crypto';
import { readFile, stat } from 'node:fs/promises';

/** An editor hands us no larger file, so there is no text of it to compare with, and its size and time will do. */
const LARGEST_READ = 50 * 2 ** 20;
const BINARY_NAME = /\.(gz|xz|aig)$/i;

const known = new Map<string, { stats: string; digest: string }>();

function digestOf(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('base64');
}

/** An editor drops a byte-order mark and evens out the line ends, so neither counts. */
export function digestOfText(text: string): string {
  return digestOf(text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n'));
}

/** That of its text. Empty for a file that cannot be read. */
export async function digestOfFile(path: string): Promise<string> {
  try {
    const file = await stat(path);
    const stats = `${file.size} ${file.ctimeMs} ${file.ino}`;
    // Reading a pipe would take its content away from the job.
    if (!file.isFile() || file.size > LARGEST_READ) return stats;
    if (known.get(path)?.stats !== stats) {
      const bytes = await readFile(path);
      known.set(path, { stats, digest: BINARY_NAME.test(path) ? digestOf(bytes) : digestOfText(bytes.toString()) });
    }
    return known.get(path)!.digest;
  } catch {
    return '';
  }
}
