import { statSync } from 'node:fs';
import { type FileReadResult, open } from 'node:fs/promises';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { LIMITS } from '../base/limits';
import { Refusal } from '../base/problem';
import { tooLarge } from '../formats/line-chunks';
import { STANDARD_INPUT } from './names';
import { asRefusal } from './system-error';
import { type Chunk, CHUNK_BYTES, type Chunks, unpack } from './unpack';

export function gunzip(chunks: Chunks): Chunks {
  // Failures reach the reader through the last stream.
  return pipeline(Readable.from(chunks), createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
}

/** Two buffers take turns, one being filled while the other is used: fresh memory would cost more than reading does. */
async function* fileChunks(path: string, progress: { bytes: number }): AsyncGenerator<Uint8Array, void> {
  const file = await open(path);
  const buffers = [new Uint8Array(CHUNK_BYTES), new Uint8Array(CHUNK_BYTES)];
  const readNext = (): Promise<FileReadResult<Uint8Array>> => {
    const reading = file.read(buffers.reverse()[0], 0, CHUNK_BYTES, null);
    // A failure counts once the chunk is asked for.
    reading.catch(() => {});
    return reading;
  };
  try {
    for (let next = readNext(); ;) {
      const { buffer, bytesRead } = await next;
      if (bytesRead === 0) return;
      next = readNext();
      progress.bytes += bytesRead;
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}

/**
 * The unpacked bytes of a file or of standard input, with the fraction of the file that has been read.
 * A chunk lasts until the next is asked for.
 */
export async function* readBytes(path: string, name: string): AsyncIterable<Chunk> {
  try {
    const size = path === STANDARD_INPUT ? 0 : statSync(path).size;
    if (size > LIMITS.unpackedBytes) throw new Refusal({ ...tooLarge().problems[0], file: name });
    const progress = { bytes: 0 };
    const raw = path === STANDARD_INPUT ? process.stdin : fileChunks(path, progress);
    try {
      for await (const bytes of unpack(raw, name, gunzip))
        yield { bytes, fraction: size > 0 ? progress.bytes / size : undefined };
    } finally {
      if ('destroy' in raw) raw.destroy();
      else await raw.return();
    }
  } catch (thrown) {
    throw asRefusal(thrown, 'read it', name);
  }
}
