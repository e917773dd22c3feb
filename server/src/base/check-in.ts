// How a long call into the kernel, which has no closures, lets its caller count the work and end it.
import type { Real } from './real';

/**
 * Is told the work so far, the work that is expected in all, and the bytes in use. Gives the work after which it wants
 * to hear again, or throws.
 */
type Listener = (work: number, expected: number, bytes: number) => number;

let listener: Listener = () => Infinity;

export function checkIn(work: Real, expected: Real, bytes: Real): Real {
  return listener(work, expected, bytes);
}

export function withListener<T>(own: Listener, work: () => T): T {
  const outer = listener;
  listener = own;
  try {
    return work();
  } finally {
    listener = outer;
  }
}
