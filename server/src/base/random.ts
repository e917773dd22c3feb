import { mix } from './random.kernel';

/** For users' samples, which can be far more than the period of `Random`. It is Doty-Humphrey's SFC generator. */
export class LongRandom {
  private readonly state: Int32Array;

  /** `seed` is a safe integer. */
  constructor(seed: number) {
    this.state = Int32Array.of(mix(seed | 0), mix(Math.floor(seed / 2 ** 32) | 0), 0x9e3779b9, 1);
    for (let round = 0; round < 16; round++) this.bits();
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    const { state } = this;
    const result = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + result;
    return result;
  }
}
