import type { Real } from './real';

/** Scrambles 32 bits, so that near inputs give unrelated outputs. Sidecars depend on these exact values. */
export function mix(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b);
  return bits ^ (bits >>> 16);
}

/** Seeded pseudo-random numbers: the same input must give the same bytes. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = mix(seed);
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    return mix(this.state);
  }

  /** A number in [0, 1). */
  fraction(): Real {
    return (this.bits() >>> 0) / 2 ** 32;
  }

  below(bound: number): number {
    return (this.fraction() * bound) | 0;
  }
}
