// Exact numbers of the form mantissa / 2^exponent. In a deep circuit they grow by a bit at each level, and touching
// all those bits at every node would take quadratic time. So a long number is held as a sum of a few earlier long
// numbers with short coefficients, and worked out only when the coefficients have grown long too.

export interface Dyadic {
  readonly mantissa: bigint;
  readonly exponent: number;
}

interface Term {
  readonly base: Dyadic;
  readonly coefficient: Dyadic;
}

/** `constant` plus the sum of the terms. */
export interface Deferred {
  readonly constant: Dyadic;
  readonly terms: readonly Term[];
}

const SHORT_BITS = 2048;
const LONG = 1n << BigInt(SHORT_BITS);
const MOST_TERMS = 8;
const ZERO: Dyadic = { mantissa: 0n, exponent: 0 };
const UNIT: Dyadic = { mantissa: 1n, exponent: 0 };
const NO_TERMS: Term[] = [];

function add(a: Dyadic, b: Dyadic): Dyadic {
  if (a.mantissa === 0n) return b;
  if (b.mantissa === 0n) return a;
  if (a.exponent < b.exponent) return add(b, a);
  const aligned = a.exponent === b.exponent ? b.mantissa : b.mantissa << BigInt(a.exponent - b.exponent);
  return { mantissa: a.mantissa + aligned, exponent: a.exponent };
}

function multiply(a: Dyadic, b: Dyadic): Dyadic {
  const mantissa = a.mantissa === 1n ? b.mantissa : b.mantissa === 1n ? a.mantissa : a.mantissa * b.mantissa;
  return { mantissa, exponent: a.exponent + b.exponent };
}

export function resolve({ constant, terms }: Deferred): Dyadic {
  return terms.reduce((sum, { base, coefficient }) => add(sum, multiply(base, coefficient)), constant);
}

export function defer(value: Dyadic): Deferred {
  if (value.mantissa < LONG) return { constant: value, terms: NO_TERMS };
  return { constant: ZERO, terms: [{ base: value, coefficient: UNIT }] };
}

function tidy(constant: Dyadic, terms: Term[]): Deferred {
  const isShort =
    constant.mantissa < LONG && terms.length <= MOST_TERMS && terms.every((term) => term.coefficient.mantissa < LONG);
  return isShort ? { constant, terms } : defer(resolve({ constant, terms }));
}

export function sum(a: Deferred, b: Deferred): Deferred {
  const constant = add(a.constant, b.constant);
  if (a.terms.length + b.terms.length === 0) return defer(constant);
  const terms = [...a.terms];
  for (const term of b.terms) {
    const at = terms.findIndex(({ base }) => base === term.base);
    if (at < 0) terms.push(term);
    else terms[at] = { base: term.base, coefficient: add(terms[at].coefficient, term.coefficient) };
  }
  return tidy(constant, terms);
}

export function product(a: Deferred, b: Deferred): Deferred {
  if (b.terms.length > 0) return a.terms.length > 0 ? defer(multiply(resolve(a), resolve(b))) : product(b, a);
  const constant = multiply(a.constant, b.constant);
  if (a.terms.length === 0) return defer(constant);
  return tidy(
    constant,
    a.terms.map(({ base, coefficient }) => ({ base, coefficient: multiply(coefficient, b.constant) })),
  );
}
