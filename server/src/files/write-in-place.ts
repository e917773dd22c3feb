// Writing as other compilers do. Their callers may hold the file open, or have no right to its folder, so a rename
// will not do.
import { accessSync, constants, existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { descriptorOf, followLinks } from './names';
import { asRefusal } from './system-error';
import { writeOutput } from './write-output';

/** Refuses an output that is bound to fail, before the long work. */
export function checkInPlacePath(path: string): void {
  if (descriptorOf(path) !== undefined) return;
  try {
    accessSync(existsSync(path) ? path : dirname(path), constants.W_OK);
  } catch (thrown) {
    throw asRefusal(thrown, 'write it', path);
  }
}

export async function writeInPlace(path: string, chunks: Iterable<Uint8Array>): Promise<void> {
  try {
    await (descriptorOf(followLinks(path)) === undefined ? writeFile(path, chunks) : writeOutput(path, chunks));
  } catch (thrown) {
    throw asRefusal(thrown, 'write it', path);
  }
}
