// Ball arithmetic on integers: each number is cut to a precision and carries a bound on what that has lost.
// With a precision above the length of every exact value nothing is cut, so raising it always ends in an answer.
import { formatRational } from '../../base/rational';

/** The exact value is within `radius × 2^exponent` of `middle × 2^exponent`. */
export interface Ball {
  readonly middle: bigint;
  readonly radius: bigint;
  readonly exponent: number;
}

/** A ball is sharp if so many of its bits are certain: far more than any printed digit needs. */
const SHARP_BITS = 80n;
export const FIRST_PRECISION = 128;

export function exactly(value: bigint): Ball {
  return { middle: value, radius: 0n, exponent: 0 };
}

export const ZERO = exactly(0n);
export const UNIT = exactly(1n);

function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** Whether the value is known to be 0. A sharp ball is that, or excludes 0. */
export function isZero({ middle, radius }: Ball): boolean {
  return middle === 0n && radius === 0n;
}

export function isSharp({ middle, radius }: Ball): boolean {
  return radius << SHARP_BITS <= magnitude(middle);
}

export function timesExactly({ middle, radius, exponent }: Ball, factor: bigint): Ball {
  return { middle: middle * factor, radius: radius * magnitude(factor), exponent };
}

function coarsened({ middle, radius, exponent }: Ball, bits: number): Ball {
  const shift = BigInt(bits);
  // Each of the two shifts loses less than 1.
  return { middle: middle >> shift, radius: (radius >> shift) + 2n, exponent: exponent + bits };
}

/** Keeps between `precision` and twice as many bits, so that no length is ever measured. */
export class Balls {
  private readonly most: bigint;
  private readonly least: bigint;

  constructor(private readonly precision: number) {
    this.most = 1n << BigInt(2 * precision);
    this.least = -this.most;
  }

  /** Tries ever higher precisions until `attempt` gives something. */
  static refine<T>(attempt: (balls: Balls) => T | undefined): T {
    for (let precision = FIRST_PRECISION; ; precision *= 4) {
      const result = attempt(new Balls(precision));
      if (result !== undefined) return result;
    }
  }

  sum(a: Ball, b: Ball): Ball {
    if (isZero(a) || isZero(b)) return isZero(a) ? b : a;
    if (a.exponent < b.exponent) return this.sum(b, a);
    const { middle, radius } = a.exponent === b.exponent ? b : coarsened(b, a.exponent - b.exponent);
    return this.cut({ middle: a.middle + middle, radius: a.radius + radius, exponent: a.exponent });
  }

  product(a: Ball, b: Ball): Ball {
    if (a === UNIT || b === UNIT) return a === UNIT ? b : a;
    let radius = a.radius === 0n ? 0n : a.radius * (magnitude(b.middle) + b.radius);
    if (b.radius !== 0n) radius += b.radius * magnitude(a.middle);
    return this.cut({ middle: a.middle * b.middle, radius, exponent: a.exponent + b.exponent });
  }

  private cut(ball: Ball): Ball {
    while (ball.middle >= this.most || ball.middle <= this.least || ball.radius >= this.most)
      ball = coarsened(ball, this.precision);
    return ball;
  }
}

/** Writes quotients of sharp balls, in a time that does not grow with their exponents. */
export function quotientWriter(digits: number): (above: Ball, below: Ball) => string {
  const balls = new Balls(2 * FIRST_PRECISION);
  const powersOfTen = [exactly(10n)];
  const scaled = (ball: Ball, power: number): Ball => {
    for (let bit = 0; power >> bit > 0; bit++) {
      powersOfTen[bit + 1] ??= balls.product(powersOfTen[bit], powersOfTen[bit]);
      if ((power >> bit) & 1) ball = balls.product(ball, powersOfTen[bit]);
    }
    return ball;
  };
  return (dividend, divisor) => {
    if (isZero(dividend)) return '0';
    const power = Math.round((dividend.exponent - divisor.exponent) * Math.log10(2));
    const [above, below] = power < 0 ? [scaled(dividend, -power), divisor] : [dividend, scaled(divisor, power)];
    const gap = above.exponent - below.exponent;
    // The largest quotient that the balls allow, so that a tie is rounded up as an exact one is.
    const numerator = (magnitude(above.middle) + above.radius) << BigInt(Math.max(gap, 0));
    const denominator = (magnitude(below.middle) - below.radius) << BigInt(Math.max(-gap, 0));
    const isNegative = above.middle < 0n !== below.middle < 0n;
    return formatRational({ numerator: isNegative ? -numerator : numerator, denominator }, digits, power);
  };
}
