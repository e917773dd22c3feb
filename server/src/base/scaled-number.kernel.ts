import { formatRational, type Rational } from './rational';
import type { Real } from './real';

/** Two mantissas of at least 1 / STEP multiply without leaving the range of a double. */
export const STEP = 1e150;
const STEP_DIGITS = 150;

/** Whether doubles hold both exactly. */
export function isSmall(numerator: bigint, denominator: bigint): boolean {
  return numerator <= Number.MAX_SAFE_INTEGER && denominator <= Number.MAX_SAFE_INTEGER;
}

/** A number that is not negative, as `mantissa × STEP^scale` with the mantissa 0 or in [1 / STEP, 1]. It cannot underflow. */
export class ScaledNumber {
  mantissa: Real = 1;
  scale = 0;

  static from(value: Rational): ScaledNumber {
    if (isSmall(value.numerator, value.denominator)) {
      const number = new ScaledNumber();
      number.set(Number(value.numerator) / Number(value.denominator), 0);
      return number;
    }
    const [digits, power = '0'] = formatRational(value, 20).split('e');
    const scale = Math.ceil(Number(power) / STEP_DIGITS);
    const number = new ScaledNumber();
    number.set(Number(`${digits}e${Number(power) - scale * STEP_DIGITS}`), scale);
    return number;
  }

  set(mantissa: Real, scale: number): void {
    this.mantissa = mantissa;
    // With a large scale, the value of 0 would be NaN.
    this.scale = mantissa === 0 ? 0 : scale;
    if (mantissa > 1) {
      this.mantissa = mantissa / STEP;
      this.scale++;
    } else if (mantissa < 1 / STEP && mantissa > 0) {
      this.mantissa *= STEP;
      this.scale--;
    }
  }

  multiply(mantissa: Real, scale: number): void {
    this.set(this.mantissa * mantissa, this.scale + scale);
  }

  divide(mantissa: Real, scale: number): void {
    this.set(this.mantissa / mantissa, this.scale - scale);
  }

  /** As a double, which can underflow. */
  get value(): number {
    return this.scale === 0 ? this.mantissa : this.mantissa * STEP ** this.scale;
  }

  get logarithm(): number {
    return Math.log(this.mantissa) + this.scale * Math.log(STEP);
  }

  add(mantissa: Real, scale: number): void {
    if (mantissa === 0) return;
    const gap = scale - this.scale;
    if (this.mantissa === 0 || gap > 1) this.set(mantissa, scale);
    else if (gap === 1) this.set(mantissa + this.mantissa / STEP, scale);
    else if (gap >= -1) this.set(this.mantissa + (gap === 0 ? mantissa : mantissa / STEP), this.scale);
  }

  format(digits: number): string {
    if (this.mantissa === 0) return '0';
    const [significand, power] = this.mantissa.toExponential(digits - 1).split('e');
    const exponent = Number(power) + this.scale * STEP_DIGITS;
    if (exponent >= -6 && exponent < digits) return String(Number(`${significand}e${exponent}`));
    return `${Number(significand)}e${exponent < 0 ? '' : '+'}${exponent}`;
  }
}
