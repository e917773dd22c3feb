import { statSync } from 'node:fs';
import { type FileReadResult, open } from 'node:fs/promises';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { LIMITS } from '../base/limits';
import { error, Refusal } from '../base/problem';
import { concatenate, tooLarge } from '../formats/line-chunks';
import { STANDARD_INPUT } from './names';
import { asRefusal } from './system-error';

const CHUNK_BYTES = 1 << 20;
const MAGIC = { gzip: '1f8b', xz: 'fd377a585a00', bzip2: '425a68', zstd: '28b52ffd', zip: '504b0304' };

const XZ_CHECK_BYTE = 7;
const XZ_SHA256 = 10;

type Chunks = AsyncIterable<Uint8Array>;

function gunzip(chunks: Chunks): Chunks {
  // Failures reach the reader through the last stream.
  return pipeline(Readable.from(chunks), createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
}

async function* unxz(chunks: Chunks): Chunks {
  const { XzReadableStream } = await import('xz-decompress');
  const source = Readable.toWeb(Readable.from(chunks)) as ReadableStream<Uint8Array>;
  for await (const chunk of new XzReadableStream(source) as unknown as Chunks) yield chunk.slice();
}

/** The decoder is XZ Embedded, and these are its codes for a valid file that it cannot read. */
function unreadXzFeature(failure: string, head: Uint8Array): string | undefined {
  if (failure.endsWith('error code 4')) return 'a dictionary over 64 MiB';
  if (!failure.endsWith('error code 6')) return undefined;
  return head[XZ_CHECK_BYTE] === XZ_SHA256 ? 'a SHA-256 check' : 'a filter or check other than LZMA2 and CRC';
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

/** For readers that look ahead. */
async function* copies(chunks: Chunks): Chunks {
  for await (const chunk of chunks) yield new Uint8Array(chunk);
}

async function* unpack(raw: Chunks, file: string): Chunks {
  const iterator = raw[Symbol.asyncIterator]();
  let head: Uint8Array = new Uint8Array(0);
  for (let next; head.length <= XZ_CHECK_BYTE && !(next = await iterator.next()).done;)
    head = concatenate([head, next.value]);
  const chunks = (async function* () {
    yield head;
    yield* { [Symbol.asyncIterator]: () => iterator };
  })();
  const start = Buffer.from(head.subarray(0, 6)).toString('hex');
  const packing = Object.entries(MAGIC).find(([, magic]) => start.startsWith(magic))?.[0];
  if (!packing) return yield* chunks;
  if (packing !== 'gzip' && packing !== 'xz') {
    throw new Refusal(
      error('unsupported', `${packing} compression is not supported: unpack the file, or use gzip or xz`, { file }),
    );
  }
  try {
    yield* packing === 'gzip' ? gunzip(copies(chunks)) : unxz(copies(chunks));
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).syscall) throw thrown;
    const unread = packing === 'xz' && unreadXzFeature((thrown as Error).message, head);
    if (unread) {
      const message = `this xz file has ${unread}, which is not supported: unpack it with 'xz -dk', or pack it again with plain 'xz'`;
      throw new Refusal(error('unsupported', message, { file }));
    }
    throw new Refusal(
      error('file', `the ${packing} data is damaged or cut short (${(thrown as Error).message})`, { file }),
    );
  }
}

export interface Chunk {
  bytes: Uint8Array;
  fraction?: number;
}

/** The unpacked bytes of a file's content. */
export async function* unpackBytes(content: Uint8Array, name: string): AsyncIterable<Chunk> {
  let end = 0;
  const raw = (async function* () {
    while (end < content.length) yield content.subarray(end, (end = Math.min(content.length, end + CHUNK_BYTES)));
  })();
  for await (const bytes of unpack(raw, name)) yield { bytes, fraction: end / content.length };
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
      for await (const bytes of unpack(raw, name))
        yield { bytes, fraction: size > 0 ? progress.bytes / size : undefined };
    } finally {
      if ('destroy' in raw) raw.destroy();
      else await raw.return();
    }
  } catch (thrown) {
    throw asRefusal(thrown, 'read it', name);
  }
}
