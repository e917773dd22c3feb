import { LIMITS, pastLimit } from '../base/limits';
import { error, Refusal } from '../base/problem';
import { CARRIAGE_RETURN, LINE_FEED } from './line-scanner';

const MARK_BYTES = 3;

export function concatenate(parts: Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0];
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

export function endsInToken(bytes: Uint8Array | undefined): boolean {
  return (bytes?.at(-1) ?? 0) > ' '.charCodeAt(0);
}

/** By the byte-order mark. All else is UTF-8. */
function utf16Encoding([first, second]: Uint8Array): string | undefined {
  return { 0xfffe: 'utf-16le', 0xfeff: 'utf-16be' }[256 * first + second];
}

/** Turns chunks of a file as it was saved into chunks of whole lines, in an encoding that extends ASCII. */
export class LineChunks {
  /** Not even a blank follows the last token. Known after `end`. */
  endsInToken = false;
  private head: Uint8Array | undefined = new Uint8Array(0);
  private utf16: TextDecoder | undefined;
  private unfinished: Uint8Array[] = [];
  private unfinishedBytes = 0;
  private totalBytes = 0;
  private endedInCarriageReturn = false;

  constructor(private readonly consume: (lines: Uint8Array) => void) {}

  /** Keeps no view of the chunk, so its memory can take the next one. */
  push(chunk: Uint8Array): void {
    // A plain view keeps the scanner's loops on one array type, whatever subclass the caller has.
    const bytes = new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length);
    this.totalBytes += bytes.length;
    if (this.totalBytes > LIMITS.unpackedBytes) throw tooLarge();
    if (!this.head) return this.transcode(bytes);
    const head = this.head.length > 0 ? concatenate([this.head, bytes]) : bytes;
    if (head.length >= MARK_BYTES) this.readMark(head);
    else this.head = head.slice();
  }

  end(): void {
    if (this.head) this.readMark(this.head);
    if (this.utf16) this.split(new TextEncoder().encode(this.utf16.decode()));
    this.endsInToken = endsInToken(this.unfinished.at(-1));
    if (this.unfinishedBytes > 0) this.split(Uint8Array.of(LINE_FEED));
  }

  private readMark(head: Uint8Array): void {
    this.head = undefined;
    const encoding = utf16Encoding(head);
    this.utf16 = encoding ? new TextDecoder(encoding) : undefined;
    this.transcode(head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf ? head.subarray(3) : head);
  }

  private transcode(bytes: Uint8Array): void {
    this.split(this.utf16 ? new TextEncoder().encode(this.utf16.decode(bytes, { stream: true })) : bytes);
  }

  private split(chunk: Uint8Array): void {
    if (chunk.length === 0) return;
    const bytes = this.endedInCarriageReturn && chunk[0] === LINE_FEED ? chunk.subarray(1) : chunk;
    this.endedInCarriageReturn = chunk[chunk.length - 1] === CARRIAGE_RETURN;
    let end = bytes.length;
    while (end > 0 && bytes[end - 1] !== LINE_FEED && bytes[end - 1] !== CARRIAGE_RETURN) end--;
    if (end > 0) {
      // Only the line that began in an earlier chunk is copied.
      let start = 0;
      if (this.unfinishedBytes > 0) {
        while (bytes[start] !== LINE_FEED && bytes[start] !== CARRIAGE_RETURN) start++;
        start += bytes[start] === CARRIAGE_RETURN && bytes[start + 1] === LINE_FEED ? 2 : 1;
        this.consume(concatenate([...this.unfinished, bytes.subarray(0, start)]));
      }
      this.consume(bytes.subarray(start, end));
      this.unfinished = [];
      this.unfinishedBytes = 0;
    }
    if (end === bytes.length) return;
    this.unfinished.push(bytes.slice(end));
    this.unfinishedBytes += bytes.length - end;
    if (this.unfinishedBytes > LIMITS.lineBytes) {
      throw new Refusal(error('limit', pastLimit('a line', LIMITS.lineBytes / 2 ** 20, 'MiB')));
    }
  }
}

export function tooLarge(): Refusal {
  return new Refusal(error('limit', pastLimit('the unpacked size', LIMITS.unpackedBytes / 2 ** 30, 'GiB')));
}
