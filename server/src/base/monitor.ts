import { error, Refusal } from './problem';

/** What is known while a formula compiles. */
export interface Compiling {
  /** The operations that the search has built, and the width of its decomposition. */
  size: number;
  width: number;
  /** The size of the smallest circuit so far. */
  best?: number;
  /** The width makes it unlikely that any engine finishes. */
  isUnlikely: boolean;
}

/** Long work calls this several times a second. It throws a `Refusal` to end the work, as on a timeout. */
export type Monitor = (stage: string, fraction?: number, compiling?: Compiling) => void;

export const unmonitored: Monitor = () => {};

/** A monitor's limit of time or memory. Work that has a result by then finishes with that. */
export class LimitReached extends Refusal {
  constructor(message: string) {
    super(error('limit', message));
  }
}

/** For the short work that is left once there is a result. */
export function waiving(monitor: Monitor): Monitor {
  return (...progress) => {
    try {
      monitor(...progress);
    } catch (thrown) {
      if (!(thrown instanceof LimitReached)) throw thrown;
    }
  };
}

const ROUNDS_PER_REPORT = 64;

/** For a loop whose rounds are too short to be reported one by one. */
export function sparsely(monitor: Monitor, stage: string): () => void {
  let rounds = 0;
  return () => void (++rounds % ROUNDS_PER_REPORT === 0 && monitor(stage));
}
