import { LIMITS } from '../../base/limits';
import { concatenate, endsInToken, tooLarge } from '../line-chunks';
import { LINE_FEED } from '../line-scanner';
import type { AigerReader } from './aiger-reader';

const MAGIC = /^aig\s+\d/;

export function isBinaryAiger(head: Uint8Array): boolean {
  return MAGIC.test(String.fromCharCode(...head));
}

/** Gives the text of a binary AIGER file to `readLines`, and the gates between its two parts to the reader itself. */
export class BinaryAiger {
  endsInToken = false;
  private parts: Uint8Array[] = [];
  private totalBytes = 0;

  constructor(
    private readonly reader: AigerReader,
    private readonly readLines: (lines: Uint8Array) => void,
  ) {}

  /** Lines are read as they come, so that a header past a limit ends the reading at once. */
  push(chunk: Uint8Array): void {
    if ((this.totalBytes += chunk.length) > LIMITS.unpackedBytes) throw tooLarge();
    let start = 0;
    for (let end; !this.reader.wantsBinaryGates && (end = chunk.indexOf(LINE_FEED, start) + 1); start = end) {
      this.readLines(concatenate([...this.parts, new Uint8Array(chunk.subarray(start, end))]));
      this.parts = [];
    }
    this.parts.push(new Uint8Array(chunk.subarray(start)));
  }

  end(): void {
    const rest = concatenate(this.parts);
    const start = this.reader.wantsBinaryGates ? this.reader.readBinaryGates(rest, 0) : 0;
    this.endsInToken = endsInToken(rest.subarray(start));
    if (!this.reader.wantsBinaryGates) this.readLines(concatenate([rest.subarray(start), Uint8Array.of(LINE_FEED)]));
  }
}
