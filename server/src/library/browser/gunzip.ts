// The browser's own DecompressionStream refuses a file of several members, as earlier releases wrote a large circuit.
import { Inflate } from 'pako/lib/inflate.js';
import type { Chunks } from '../../files/unpack';

/** A piece can grow a thousandfold, and is unpacked in one go. */
const PIECE_BYTES = 1 << 14;

export async function* gunzip(chunks: Chunks): Chunks {
  const unpacked: Uint8Array[] = [];
  let member: Inflate | undefined;
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length;) {
      // Zeros may pad the end.
      if (member?.ended && chunk[at] === 0) return;
      if (!member || member.ended) {
        member = new Inflate();
        member.onData = (bytes): void => void unpacked.push(bytes);
      }
      const piece = chunk.subarray(at, at + PIECE_BYTES);
      member.push(piece);
      if (member.err) throw new Error(member.msg);
      at += piece.length - member.strm.avail_in;
      yield* unpacked.splice(0);
    }
  }
  if (!member?.ended) throw new Error('unexpected end of file');
}
