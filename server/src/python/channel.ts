// One JSON value on each line, both ways. What JSON lacks is an object with one field, whose name begins with a `$`.
import { read, readSync, writeSync } from 'node:fs';
import { promisify } from 'node:util';

const [INPUT, OUTPUT] = [0, 1];
const LINE_FEED = 10;
const readLater = promisify(read);

function encoded(_: string, value: unknown): unknown {
  if (typeof value === 'bigint') return { $integer: value.toString(16) };
  if (!(value instanceof Int32Array)) return value;
  return { $int32: Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString('base64') };
}

export function decode(line: string): unknown {
  return JSON.parse(line, (_, value) => (value?.$bytes === undefined ? value : Buffer.from(value.$bytes, 'base64')));
}

/** The core is synchronous, so the channel can be too. The process ends as soon as its caller is gone. */
export class Channel {
  private readonly buffer = Buffer.alloc(1 << 16);
  private unread = Buffer.alloc(0);
  private parts: Buffer[] = [];

  send(message: object): void {
    const bytes = Buffer.from(`${JSON.stringify(message, encoded)}\n`);
    for (let sent = 0; sent < bytes.length;) {
      try {
        sent += writeSync(OUTPUT, bytes, sent);
      } catch (thrown) {
        if ((thrown as NodeJS.ErrnoException).code !== 'EAGAIN') process.exit();
        // Starting a thread makes the pipe non-blocking.
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
      }
    }
  }

  /** Timers and threads' events go on meanwhile. */
  async nextLine(): Promise<string> {
    for (let line; ; this.receive((await readLater(INPUT, this.buffer, 0, this.buffer.length, null)).bytesRead))
      if ((line = this.takeLine()) !== undefined) return line;
  }

  nextLineNow(): string {
    for (let line; ; this.receive(readSync(INPUT, this.buffer)))
      if ((line = this.takeLine()) !== undefined) return line;
  }

  private receive(byteCount: number): void {
    if (byteCount === 0) process.exit();
    this.parts.push(this.unread);
    this.unread = Buffer.from(this.buffer.subarray(0, byteCount));
  }

  private takeLine(): string | undefined {
    const end = this.unread.indexOf(LINE_FEED);
    if (end < 0) return undefined;
    const line = Buffer.concat([...this.parts, this.unread.subarray(0, end)]).toString();
    [this.parts, this.unread] = [[], this.unread.subarray(end + 1)];
    return line;
  }
}
