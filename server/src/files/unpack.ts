// Compressed bytes, told by their start. It needs nothing of Node, so the browser's library shares it.
import { error, Refusal } from '../base/problem';
import { concatenate } from '../formats/line-chunks';

export const CHUNK_BYTES = 1 << 20;
const MAGIC = { gzip: '1f8b', xz: 'fd377a585a00', bzip2: '425a68', zstd: '28b52ffd', zip: '504b0304' };

const XZ_CHECK_BYTE = 7;
const XZ_SHA256 = 10;

export type Chunks = AsyncIterable<Uint8Array>;
export type Gunzip = (chunks: Chunks) => Chunks;

async function* unxz(chunks: Chunks): Chunks {
  const { XzReadableStream } = await import('xz-decompress');
  const iterator = chunks[Symbol.asyncIterator]();
  const source = new ReadableStream<Uint8Array>({
    async pull(controller): Promise<void> {
      const { done, value } = await iterator.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: async () => void (await iterator.return?.()),
  });
  const reader = new XzReadableStream(source).getReader();
  try {
    for (let next; !(next = await reader.read()).done;) yield next.value.slice();
  } finally {
    // The decoder serves one stream at a time, so one that is left early must give it back.
    await reader.cancel().catch(() => {});
  }
}

/** The decoder is XZ Embedded, and these are its codes for a valid file that it cannot read. */
function unreadXzFeature(failure: string, head: Uint8Array): string | undefined {
  if (failure.endsWith('error code 4')) return 'a dictionary over 64 MiB';
  if (!failure.endsWith('error code 6')) return undefined;
  return head[XZ_CHECK_BYTE] === XZ_SHA256 ? 'a SHA-256 check' : 'a filter or check other than LZMA2 and CRC';
}

/** For readers that look ahead. */
async function* copies(chunks: Chunks): Chunks {
  for await (const chunk of chunks) yield new Uint8Array(chunk);
}

export async function* unpack(raw: Chunks, file: string, gunzip: Gunzip): Chunks {
  const iterator = raw[Symbol.asyncIterator]();
  let head: Uint8Array = new Uint8Array(0);
  for (let next; head.length <= XZ_CHECK_BYTE && !(next = await iterator.next()).done;)
    head = concatenate([head, next.value]);
  const chunks = (async function* () {
    yield head;
    yield* { [Symbol.asyncIterator]: () => iterator };
  })();
  const start = Array.from(head.subarray(0, 6), (byte) => byte.toString(16).padStart(2, '0')).join('');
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
export async function* unpackBytes(content: Uint8Array, name: string, gunzip: Gunzip): AsyncIterable<Chunk> {
  let end = 0;
  const raw = (async function* () {
    while (end < content.length) yield content.subarray(end, (end = Math.min(content.length, end + CHUNK_BYTES)));
  })();
  for await (const bytes of unpack(raw, name, gunzip)) yield { bytes, fraction: end / content.length };
}
