// What a lane's thread is started with.
import type { MessagePort } from 'node:worker_threads';
import type { ThreadOrder } from '../compiler/race';

export const SHARED_BYTES = 16;

export interface ThreadData {
  order: ThreadOrder;
  port: MessagePort;
  buffer: SharedArrayBuffer;
}

/** Where the thread may stop, which only ever falls, and how many messages it has sent. */
export function sharedState(buffer: SharedArrayBuffer): {
  buffer: SharedArrayBuffer;
  mostWork: Float64Array;
  newsCount: Int32Array;
} {
  return { buffer, mostWork: new Float64Array(buffer, 0, 1), newsCount: new Int32Array(buffer, 8, 1) };
}
