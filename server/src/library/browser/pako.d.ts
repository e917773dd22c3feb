declare module 'pako/lib/inflate.js' {
  export class Inflate {
    readonly ended: boolean;
    readonly err: number;
    readonly msg: string;
    readonly strm: { avail_in: number };
    onData(chunk: Uint8Array): void;
    push(chunk: Uint8Array): boolean;
  }
}
