import { advice } from '../base/advice';
import { isOutOfRoom } from '../base/kernel';
import { LimitReached, type Monitor } from '../base/monitor';
import { error, Refusal } from '../base/problem';

const MIB = 2 ** 20;
const MEMORY_INTERVAL_MS = 100;
/** However low the limit, Node needs about this much to do anything. */
const LEAST_MIB = 200;

export interface JobLimits {
  timeoutSeconds?: number;
  /** The engines keep to it by their own reckoning; this is for what they misjudge. */
  memoryMiB?: number;
}

/** A browser does not tell. */
function residentBytes(): number {
  return globalThis.process?.memoryUsage.rss() ?? 0;
}

/** A monitor that throws once a limit is passed. The limits may change while it runs. */
export function withLimits(monitor: Monitor, limits: JobLimits): Monitor {
  const start = performance.now();
  let nextLook = start + MEMORY_INTERVAL_MS;
  return (stage, ...rest) => {
    const { timeoutSeconds = Infinity, memoryMiB } = limits;
    const now = performance.now();
    if (now > start + 1000 * timeoutSeconds)
      throw new LimitReached(`${advice('timeLimit')} of ${timeoutSeconds} s ran out while ${stage}`);
    if (memoryMiB !== undefined && now > nextLook) {
      nextLook = now + MEMORY_INTERVAL_MS;
      if (residentBytes() > 1.1 * MIB * Math.max(memoryMiB, LEAST_MIB))
        throw new LimitReached(`the memory limit of ${memoryMiB} MiB ran out while ${stage}`);
    }
    monitor(stage, ...rest);
  };
}

/** Running out of memory is the machine's limit, not a fault of ours. */
export function asMemoryRefusal(thrown: unknown): unknown {
  const isAllocation =
    thrown instanceof RangeError && /allocation failed|typed array length|BigInt size/i.test(thrown.message);
  return isAllocation || isOutOfRoom(thrown)
    ? new Refusal(error('limit', "the input is past the limit of this machine's memory"))
    : thrown;
}
