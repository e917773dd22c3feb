// Writing as other compilers do. Their callers may hold the file open, or have no right to its folder, so a rename
// will not do.
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fstatSync,
  ftruncateSync,
  openSync,
  rmSync,
  writeSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { withCleanUp } from './clean-up';
import { descriptorOf, followLinks, isFile } from './names';
import { refuseToReplaceFormula } from './strangers';
import { asRefusal } from './system-error';
import { writeOutput } from './write-output';

/** Refuses an output that is bound to fail or is a formula, before the long work. */
export async function checkInPlacePath(path: string): Promise<void> {
  if (descriptorOf(path) !== undefined) return;
  try {
    accessSync(existsSync(path) ? path : dirname(path), constants.W_OK);
  } catch (thrown) {
    throw asRefusal(thrown, 'write it', path);
  }
  await refuseToReplaceFormula(path);
}

function writeAt(descriptor: number, bytes: Uint8Array, start: number, end: number): void {
  for (let at = start; at < end;) at += writeSync(descriptor, bytes, at, Math.min(end - at, 1 << 30), at);
}

/** The end goes first. It takes all the room that is needed, while the earlier content can still be left whole. */
function overwrite(path: string, bytes: Uint8Array): void {
  const isNew = !existsSync(path);
  const descriptor = openSync(path, constants.O_WRONLY | constants.O_CREAT);
  const earlierSize = fstatSync(descriptor).size;
  const middle = Math.min(earlierSize, bytes.length - 1);
  try {
    writeAt(descriptor, bytes, middle, bytes.length);
    writeAt(descriptor, bytes, 0, middle);
    ftruncateSync(descriptor, bytes.length);
  } catch (thrown) {
    ftruncateSync(descriptor, earlierSize);
    if (isNew) rmSync(path);
    throw thrown;
  } finally {
    closeSync(descriptor);
  }
}

/** A full disk leaves the file as it was, and Ctrl-C waits for the writing, which never yields. */
export async function writeInPlace(path: string, chunks: Iterable<Uint8Array>): Promise<void> {
  const target = followLinks(path);
  if (descriptorOf(target) !== undefined || (existsSync(target) && !isFile(target)))
    return void (await writeOutput(path, chunks));
  const bytes = Buffer.concat([...chunks]);
  try {
    await withCleanUp(
      () => {},
      async () => overwrite(target, bytes),
    );
  } catch (thrown) {
    throw asRefusal(thrown, 'write it', path);
  }
}
