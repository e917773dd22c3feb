import { LIMITS } from './limits';

/** Not reduced; the denominator is positive. */
export interface Rational {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

export const ONE: Rational = { numerator: 1n, denominator: 1n };

function parseDecimal(text: string): Rational | undefined {
  const match = /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = '', exponent = '0'] = match;
  const power = Number(exponent) - fraction.length;
  if (whole + fraction === '' || Math.abs(power) > LIMITS.weightExponent) return undefined;
  const digits = BigInt(sign + whole + fraction);
  const scale = 10n ** BigInt(Math.abs(power));
  return power < 0 ? { numerator: digits, denominator: scale } : { numerator: digits * scale, denominator: 1n };
}

/** Reads `0.25`, `2e-1` or `1/4` exactly. */
export function parseRational(text: string): Rational | undefined {
  const parts = text.split('/').map(parseDecimal);
  const [above, below] = parts;
  if (parts.length === 1) return above;
  if (parts.length > 2 || !above || !below || below.numerator <= 0n) return undefined;
  return { numerator: above.numerator * below.denominator, denominator: above.denominator * below.numerator };
}

/** As a decimal where that is plainly exact, and else as a fraction. `parseRational` reads both. */
export function exactText({ numerator, denominator }: Rational): string {
  if (denominator === 2n) return exactText({ numerator: 5n * numerator, denominator: 10n });
  const places = `${denominator}`.length - 1;
  if (places > LIMITS.weightExponent || denominator !== 10n ** BigInt(places)) return `${numerator}/${denominator}`;
  const digits = `${numerator < 0n ? -numerator : numerator}`.padStart(places + 1, '0');
  const whole = digits.length - places;
  return `${numerator < 0n ? '-' : ''}${digits.slice(0, whole)}${places > 0 ? '.' : ''}${digits.slice(whole)}`;
}

export function times(a: Rational, b: Rational): Rational {
  return { numerator: a.numerator * b.numerator, denominator: a.denominator * b.denominator };
}

export function oneMinus({ numerator, denominator }: Rational): Rational {
  return { numerator: denominator - numerator, denominator };
}

export function isOne({ numerator, denominator }: Rational): boolean {
  return numerator === denominator;
}

export function areEqual(a: Rational, b: Rational): boolean {
  return a.numerator * b.denominator === b.numerator * a.denominator;
}

export function bitLength(value: bigint): number {
  const digits = (value < 0n ? -value : value).toString(16);
  return 4 * (digits.length - 1) + 32 - Math.clz32(parseInt(digits[0], 16));
}

/** Rounds the number times 10^power to `digits` significant digits, written as JavaScript writes numbers but with any exponent. */
export function formatRational({ numerator, denominator }: Rational, digits = 15, power = 0): string {
  if (numerator === 0n) return '0';
  const magnitude = numerator < 0n ? -numerator : numerator;
  const shift = digits + 2 - Math.floor((bitLength(magnitude) - bitLength(denominator)) * Math.log10(2));
  const scale = 10n ** BigInt(Math.abs(shift));
  const scaled = shift >= 0 ? (magnitude * scale) / denominator : magnitude / (denominator * scale);
  const surplus = scaled.toString().length - digits;
  const rounded = ((scaled / 10n ** BigInt(surplus - 1) + 5n) / 10n).toString();
  const exponent = rounded.length - 1 + surplus - shift + power;
  const kept = rounded.replace(/0+$/, '');
  const sign = numerator < 0n ? '-' : '';
  if (exponent < -6 || exponent >= digits) {
    return `${sign}${kept[0]}${kept.length > 1 ? '.' : ''}${kept.slice(1)}e${exponent < 0 ? '' : '+'}${exponent}`;
  }
  if (exponent < 0) return `${sign}0.${'0'.repeat(-exponent - 1)}${kept}`;
  const fraction = kept.slice(exponent + 1);
  return `${sign}${kept.slice(0, exponent + 1).padEnd(exponent + 1, '0')}${fraction && '.'}${fraction}`;
}
