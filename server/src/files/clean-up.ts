import { onExit, signals } from 'signal-exit';

// Its own list has SIGXFSZ, which would then end the process where a write should fail with a message.
signals.splice(0, Infinity, 'SIGINT', 'SIGTERM', 'SIGHUP');

/** Cleans up after the work, also when a signal ends the process first. What `isLast` then waits for the work inside it. */
export async function withCleanUp<T>(cleanUp: () => void, work: () => Promise<T>, isLast = false): Promise<T> {
  const forget = onExit(() => void cleanUp(), { alwaysLast: isLast });
  try {
    return await work();
  } finally {
    forget();
    cleanUp();
  }
}
