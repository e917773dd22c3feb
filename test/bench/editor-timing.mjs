import { setTimeout as sleep } from 'node:timers/promises';

export const KEYS = 10;
export const KEY_MS = 200;

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export function percentile(times, share) {
  return times.toSorted((a, b) => a - b)[Math.ceil(share * times.length) - 1];
}

/** Types without waiting for the server. Gives, for each key, the time until diagnostics that know of it. */
export async function typing(client, uri, line) {
  const start = { line, character: 0 };
  const times = [];
  for (let version = 2; version < 2 + KEYS; version++) {
    const knowsKey = (sent) => sent.uri === uri && sent.version >= version;
    times.push(timed(() => client.next('textDocument/publishDiagnostics', knowsKey)));
    void client.change(uri, [{ range: { start, end: start }, text: ' ' }]);
    await sleep(KEY_MS);
  }
  return Promise.all(times);
}
