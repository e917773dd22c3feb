// Two files cannot be replaced in one step. So both are first made whole under their pending names; renaming the
// circuit is the commit, and from then on a reader takes the pending sidecar (see `findSidecar`). A kill at any point
// thus leaves either the earlier pair or the new one.
import { chmodSync, renameSync, rmSync, statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { error, Refusal } from '../base/problem';
import { withCleanUp } from './clean-up';
import { hasPendingSidecar, isFile, pendingPaths, sidecarPath } from './names';
import { asRefusal } from './system-error';

let temporaryCount = 0;

function* gzipped(chunks: Iterable<Uint8Array>): Iterable<Uint8Array> {
  for (const chunk of chunks) yield gzipSync(chunk);
}

async function writeChunks(path: string, chunks: Iterable<Uint8Array>, isDevice = false): Promise<void> {
  const file = await open(path, isDevice ? 'w' : 'wx');
  try {
    for (const chunk of chunks) await file.writeFile(chunk);
    if (!isDevice) await file.sync();
  } finally {
    await file.close();
  }
}

function commit(path: string, circuit: string, sidecar: string): void {
  const pending = pendingPaths(path);
  if (hasPendingSidecar(path)) renameSync(pending.sidecar, sidecarPath(path));
  try {
    renameSync(circuit, pending.circuit);
    renameSync(sidecar, pending.sidecar);
    renameSync(pending.circuit, path);
  } catch (thrown) {
    for (const leftOver of [pending.sidecar, pending.circuit]) rmSync(leftOver, { force: true });
    throw thrown;
  }
  renameSync(pending.sidecar, sidecarPath(path));
}

/** Refuses an output that is bound to fail, before the long work. */
export function checkOutputPath(path: string): void {
  const refuse = (message: string, file = path): never => {
    throw new Refusal(error('file', `cannot write it: ${message}`, { file }));
  };
  try {
    if (/\.xz$/i.test(path)) refuse('xz is read but not written; end the name in .nnf or .nnf.gz');
    if (!statSync(dirname(path)).isDirectory()) refuse('its folder is a file');
    for (const file of [path, sidecarPath(path)]) {
      if (statSync(file, { throwIfNoEntry: false })?.isDirectory()) refuse('it is a folder', file);
    }
  } catch (thrown) {
    throw asRefusal(thrown, 'write it', path);
  }
}

/** Writes a circuit and its sidecar, or neither. A device or pipe gets the circuit alone, and the result is false. */
export async function writeOutput(path: string, circuit: Iterable<Uint8Array>, sidecar: string): Promise<boolean> {
  const chunks = /\.gz$/i.test(path) ? gzipped(circuit) : circuit;
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) {
      await writeChunks(path, chunks, true);
      return false;
    }
    const temporaries = ['nnf', 'json'].map((kind) =>
      join(dirname(path), `.tseitin-${process.pid}-${Date.now()}-${temporaryCount++}.${kind}.tmp`),
    );
    const removeTemporaries = (): void => temporaries.filter(isFile).forEach((temporary) => rmSync(temporary));
    await withCleanUp(removeTemporaries, async () => {
      await writeChunks(temporaries[0], chunks);
      await writeChunks(temporaries[1], [Buffer.from(sidecar)]);
      if (existing) chmodSync(temporaries[0], existing.mode);
      commit(path, temporaries[0], temporaries[1]);
    });
    return true;
  } catch (thrown) {
    throw asRefusal(thrown, 'write it', path);
  }
}
