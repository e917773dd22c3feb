const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** The innermost work comes last. */
const pending = new Set<() => void>();

function listen(verb: 'on' | 'off'): void {
  for (const signal of SIGNALS) process[verb](signal, onSignal);
  process[verb]('exit', cleanUpAll);
}

function cleanUpAll(): void {
  for (const cleanUp of [...pending].reverse()) cleanUp();
  pending.clear();
  listen('off');
}

function onSignal(signal: NodeJS.Signals): void {
  // A program that uses the library and handles the signal itself decides whether it ends.
  if (process.listenerCount(signal) > 1) return;
  cleanUpAll();
  process.kill(process.pid, signal);
}

/** Cleans up after the work, also when a signal ends the process first. */
export async function withCleanUp<T>(cleanUp: () => void, work: () => Promise<T>): Promise<T> {
  if (pending.size === 0) listen('on');
  pending.add(cleanUp);
  try {
    return await work();
  } finally {
    if (pending.delete(cleanUp)) cleanUp();
    if (pending.size === 0) listen('off');
  }
}
