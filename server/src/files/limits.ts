import { advice } from '../base/advice';
import { OutOfRoom } from '../base/kernel-memory';
import { LimitReached, type Monitor } from '../base/monitor';
import { error, Refusal } from '../base/problem';

const MIB = 2 ** 20;
const MEMORY_INTERVAL_MS = 20;
/** However low the limit, Node needs about this much to do anything. */
const LEAST_MIB = 200;
/** What Node takes to start. The rest of what a process holds before the work is its host's. */
const STARTING_MIB = 70;
/** Of the time that is left at the first circuit. */
const SHRINKING_SHARE = 1 / 3;

export interface JobLimits {
  timeoutSeconds?: number;
  /** The engines keep to it by their own reckoning; this is for what they misjudge. */
  memoryMiB?: number;
  /** A proof is still to come, so shrinking must leave time for it. */
  verify?: boolean;
}

/** A browser does not tell. */
function residentBytes(): number {
  return globalThis.process?.memoryUsage.rss() ?? 0;
}

/** The one owner of a user's limits: a monitor that throws once one is passed. They may change while it runs. */
export function withLimits(monitor: Monitor, limits: JobLimits): Monitor {
  const [start, hostBytes] = [performance.now(), Math.max(0, residentBytes() - STARTING_MIB * MIB)];
  let [nextLook, shrinkingEnd]: [number, number?] = [start];
  return (stage, ...rest) => {
    const { timeoutSeconds = Infinity, memoryMiB, verify } = limits;
    const [now, end] = [performance.now(), start + 1000 * timeoutSeconds];
    const timeLimit = (): string => `${advice('timeLimit')} of ${timeoutSeconds} s`;
    if (now > end) throw new LimitReached(`${timeLimit()} ran out while ${stage}`);
    if (verify && stage === 'shrinking' && now > (shrinkingEnd ??= now + SHRINKING_SHARE * (end - now)))
      throw new LimitReached(`the proof needs the rest of ${timeLimit()}`);
    if (memoryMiB !== undefined && now >= nextLook) {
      nextLook = now + MEMORY_INTERVAL_MS;
      if (residentBytes() - hostBytes > 1.1 * MIB * Math.max(memoryMiB, LEAST_MIB))
        throw new LimitReached(`the memory limit of ${memoryMiB} MiB ran out while ${stage}`);
    }
    monitor(stage, ...rest);
  };
}

/** Running out of memory is the machine's limit, not a fault of ours. */
export function asMemoryRefusal(thrown: unknown): unknown {
  const isAllocation =
    thrown instanceof RangeError && /allocation failed|typed array length|BigInt size/i.test(thrown.message);
  if (thrown instanceof OutOfRoom)
    return new Refusal(error('limit', 'the work is past the limit of 4 GiB for one engine'));
  return isAllocation ? new Refusal(error('limit', "the input is past the limit of this machine's memory")) : thrown;
}
