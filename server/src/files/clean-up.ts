import { onExit } from 'signal-exit';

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
