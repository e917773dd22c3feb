// The other end of `race-thread.ts`.
import { parentPort } from 'node:worker_threads';
import { type Port, serve } from '../compiler/run';
import type { Connection } from './race-thread';

parentPort!.on('message', ({ port, sent }: Connection) => {
  let isOpen = true;
  const postMessage = (news: unknown): void => {
    port.postMessage(news);
    Atomics.add(sent, 0, 1);
    Atomics.notify(sent, 0);
  };
  const guarded = (work: () => void): void => {
    try {
      if (isOpen) work();
    } catch {
      // The same fault will show on the scheduler's thread, where it can be thrown.
      postMessage('failed');
    }
  };
  const served: Port = { postMessage, onmessage: null };
  serve(served, (work) => setImmediate(guarded, work));
  port.on('message', (data) => guarded(() => served.onmessage!({ data }))).on('close', () => (isOpen = false));
});
