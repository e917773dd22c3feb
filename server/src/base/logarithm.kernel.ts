import type { Real } from './real';

/** Linear between the powers of two. Engines differ in the last digit of `Math.log2`, and the work must not. */
export function roughLog2(value: Real): Real {
  const power = 31 - Math.clz32(value | 0);
  return power + value / (1 << power) - 1;
}
