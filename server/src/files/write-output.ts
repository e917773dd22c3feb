// Two files cannot be replaced in one step. So both are first made whole under their pending names; renaming the
// circuit is the commit, and from then on a reader takes the pending sidecar (see `findSidecar`). A kill at any point
// thus leaves either the earlier pair or the new one.
import { chmodSync, closeSync, copyFileSync, openSync, renameSync, rmSync, statSync } from 'node:fs';
import { open, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { Readable } from 'node:stream';
import { createGzip } from 'node:zlib';
import { error, Refusal } from '../base/problem';
import { withCleanUp } from './clean-up';
import { descriptorOf, followLinks, hasPendingSidecar, isFile, pendingPaths, sidecarPath } from './names';
import { asRefusal } from './system-error';

let temporaryCount = 0;

type Content = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

async function writeChunks(path: string, chunks: Content, isDevice = false): Promise<void> {
  const file = await open(path, isDevice ? 'a' : 'wx');
  try {
    await writeFile(file, chunks);
    if (!isDevice) await file.sync();
  } finally {
    await file.close();
  }
}

function temporaryBeside(path: string): string {
  return join(dirname(path), `.tseitin-${process.pid}-${Date.now()}-${temporaryCount++}.tmp`);
}

/** Replaces the file at the end of a path's links, which may be on another disk than the source. */
function copyThroughLinks(source: string, path: string): void {
  const target = followLinks(path);
  const temporary = temporaryBeside(target);
  try {
    copyFileSync(source, temporary);
    renameSync(temporary, target);
  } catch (thrown) {
    throw asRefusal(thrown, 'write it', path);
  } finally {
    rmSync(temporary, { force: true });
  }
}

function settleSidecar(path: string): void {
  const [pending, sidecar] = [pendingPaths(path).sidecar, sidecarPath(path)];
  if (followLinks(sidecar) === sidecar) return renameSync(pending, sidecar);
  copyThroughLinks(pending, sidecar);
  rmSync(pending);
}

/** It ends early, and without a word, if the reader does. */
export async function writeStream(
  stream: NodeJS.WriteStream,
  chunks: Content | Iterable<string | Uint8Array>,
): Promise<void> {
  for await (const chunk of chunks) {
    const failure = await new Promise<NodeJS.ErrnoException | null | undefined>((settle) =>
      stream.write(chunk, settle),
    );
    if (failure?.code === 'EPIPE') return;
    if (failure) throw failure;
  }
}

function commit(path: string, circuit: string, sidecar: string): void {
  const pending = pendingPaths(path);
  if (hasPendingSidecar(path)) settleSidecar(path);
  // Windows replaces no file that another program holds open. That must show before the circuit is replaced.
  if (process.platform === 'win32' && isFile(sidecarPath(path))) copyThroughLinks(sidecarPath(path), sidecarPath(path));
  try {
    renameSync(circuit, pending.circuit);
    renameSync(sidecar, pending.sidecar);
    renameSync(pending.circuit, path);
  } catch (thrown) {
    for (const leftOver of [pending.sidecar, pending.circuit]) rmSync(leftOver, { force: true });
    throw thrown;
  }
  settleSidecar(path);
}

/** Refuses an output that is bound to fail, before the long work. */
export function checkOutputPath(path: string): void {
  const refuse = (message: string, file = path): never => {
    throw new Refusal(error('file', `cannot write it: ${message}`, { file }));
  };
  try {
    if (/\.xz$/i.test(path)) refuse('xz is read but not written; end the name in .gz, or in neither');
    const target = followLinks(path);
    if (descriptorOf(target) !== undefined) return;
    if (!statSync(dirname(target)).isDirectory()) refuse('its folder is a file');
    for (const file of [path, sidecarPath(path), sidecarPath(target)]) {
      if (statSync(file, { throwIfNoEntry: false })?.isDirectory()) refuse('it is a folder', file);
    }
    if (statSync(target, { throwIfNoEntry: false })?.isFile() === false) return;
    // Permission bits do not tell of a read-only disk or an access list.
    const probe = temporaryBeside(target);
    closeSync(openSync(probe, 'wx'));
    rmSync(probe);
  } catch (thrown) {
    throw asRefusal(thrown, 'write it', path);
  }
}

type Planned = [path: string, chunks: Content];

/** Writes each content beside its path under a temporary name, and lends those names to `settle` once all are whole. */
async function whenWritten(files: Planned[], settle: (temporaries: string[]) => void): Promise<void> {
  const temporaries = files.map(([path]) => temporaryBeside(path));
  const removeTemporaries = (): void => temporaries.filter(isFile).forEach((temporary) => rmSync(temporary));
  await withCleanUp(removeTemporaries, async () => {
    for (const [index, [, chunks]] of files.entries()) await writeChunks(temporaries[index], chunks);
    settle(temporaries);
  });
}

/** For files that belong together. Not even a kill leaves some of an earlier set beside some of this one. */
export function writeSet(files: Planned[]): Promise<void> {
  const targets = files.map(([path, chunks]): Planned => [followLinks(path), chunks]);
  return whenWritten(targets, (temporaries) => {
    for (const [target] of targets) rmSync(target, { force: true });
    targets.forEach(([target], index) => renameSync(temporaries[index], target));
  });
}

/** Writes a file and its sidecar if it has one, or neither. A device or pipe gets no sidecar, and the result is false. */
export async function writeOutput(path: string, content: Iterable<Uint8Array>, sidecar?: string): Promise<boolean> {
  const chunks = /\.gz$/i.test(path)
    ? Readable.from(content, { objectMode: false }).compose<Readable>(createGzip())
    : content;
  try {
    const target = followLinks(path);
    const descriptor = descriptorOf(target);
    // Opening these again would start at the beginning of the file that they lead to.
    if (descriptor === 1 || descriptor === 2) {
      await writeStream(descriptor === 1 ? process.stdout : process.stderr, chunks);
      return false;
    }
    const existing = statSync(target, { throwIfNoEntry: false });
    if (descriptor !== undefined || (existing && !existing.isFile())) {
      await writeChunks(target, chunks, true);
      return false;
    }
    const contents = sidecar === undefined ? [chunks] : [chunks, [Buffer.from(sidecar)]];
    await whenWritten(
      contents.map((own) => [target, own]),
      ([circuit, ownSidecar]) => {
        if (existing) chmodSync(circuit, existing.mode);
        if (ownSidecar) commit(target, circuit, ownSidecar);
        else renameSync(circuit, target);
      },
    );
    // A copy of the link is a plain file, which needs the sidecar under its own name.
    if (target !== path && sidecar !== undefined) copyThroughLinks(sidecarPath(target), sidecarPath(path));
    return true;
  } catch (thrown) {
    throw asRefusal(thrown, 'write it', path);
  }
}
