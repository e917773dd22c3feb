// Callers in JavaScript have no compiler to stop them, and a misspelt `assume` would give a wrong count in silence.
import { LIMITS } from '../base/limits';
import { FORGET_MODES } from '../choice/choice';
import { EFFORTS } from '../compiler/budgets';
import { COMPILER_KINDS } from '../files/compiler-kinds';
import { FORMULA_FORMATS } from '../formats/parse';
import { LAST_STEPS, SYNTAXES, TOOLS } from '../pipeline/options';
import type { ReadOptions } from './types';

const MOST_SHOWN = 8;

type Rule = [expected: string, test: (value: unknown) => boolean];

const oneOf = (values: readonly unknown[]): Rule => [`one of ${values.join(', ')}`, (value) => values.includes(value)];
const either = (one: Rule, other: Rule): Rule => [
  `${one[0]}, or ${other[0]}`,
  (value) => one[1](value) || other[1](value),
];
const ofType = (type: string): Rule => [`a ${type}`, (value) => typeof value === type];
const wholeFrom = (least: number, most = Number.MAX_SAFE_INTEGER): Rule => [
  `a whole number from ${least}`,
  (value) => Number.isInteger(value) && (value as number) >= least && (value as number) <= most,
];
const listOf = (expected: string, [, test]: Rule): Rule => [
  expected,
  (value) => Array.isArray(value) && [...value].every(test),
];

const POSITIVE: Rule = ['a positive number', (value) => typeof value === 'number' && value > 0];
const VARIABLES = listOf('an array of variables and names', either(wholeFrom(1, LIMITS.variables), ofType('string')));
const LIST = either(ofType('string'), VARIABLES);
export const MODEL = listOf('an array of literals', wholeFrom(-LIMITS.variables, LIMITS.variables));
export const NATURAL = wholeFrom(0);
export const WEIGHTING = wholeFrom(1);
export const SYNTAX = oneOf(SYNTAXES);
export const FORMAT = oneOf(FORMULA_FORMATS);
export const PATH: Rule = ['a path or a file URL', (value) => typeof value === 'string' || value instanceof URL];
export const CONTENT: Rule = ['text or bytes', (value) => typeof value === 'string' || value instanceof Uint8Array];

export const WORK = {
  onProgress: ofType('function'),
  signal: ['an AbortSignal', (value) => value instanceof AbortSignal] as Rule,
  timeout: POSITIVE,
  memory: POSITIVE,
};

export const PROVING = { ...WORK, verify: ofType('boolean') };

function isCompiler(value: unknown): boolean {
  const { kind, binary } = Object(value) as NonNullable<ReadOptions['compiler']>;
  return COMPILER_KINDS.includes(kind) && typeof binary === 'string';
}

export const READING = {
  ...PROVING,
  vars: wholeFrom(0, LIMITS.variables),
  show: LIST,
  defaultWeight: oneOf([1, 0.5]),
  compiler: [`a binary and a kind, one of ${COMPILER_KINDS.join(', ')}`, isCompiler] as Rule,
};

export const PRUNING = {
  ...PROVING,
  forget: either(oneOf(FORGET_MODES), VARIABLES),
  keep: LIST,
  project: ofType('boolean'),
  effort: oneOf(EFFORTS),
  until: oneOf(LAST_STEPS),
  format: SYNTAX,
  smooth: ofType('boolean'),
  renumber: ofType('boolean'),
  for: oneOf(TOOLS),
  comparePlain: ofType('boolean'),
};

export const QUERY = {
  ...PROVING,
  assume: either(ofType('string'), listOf('an array of literals', either(ofType('number'), ofType('string')))),
  onWarning: ofType('function'),
};
export const COUNTING = { ...QUERY, projected: ofType('boolean'), onProjected: ofType('function') };

function shown(value: unknown, isInner = false): string {
  if (typeof value === 'string') return `'${value}'`;
  if (typeof value === 'bigint') return `${value}n`;
  if (Object(value) !== value) return String(value);
  if (!Array.isArray(value) || isInner) return `an instance of ${(value as object).constructor?.name ?? 'Object'}`;
  const entries = Array.from(value.slice(0, MOST_SHOWN), (entry) => shown(entry, true));
  return `[${entries.join(', ')}${value.length > MOST_SHOWN ? ', ...' : ''}]`;
}

export function checkValue(name: string, value: unknown, [expected, test]: Rule): void {
  if (!test(value)) throw new TypeError(`${name} must be ${expected}, but is ${shown(value)}`);
}

export function checkOptions(options: object, rules: Record<string, Rule>): void {
  checkValue('options', options, ['an object', (value) => Object.prototype.toString.call(value) === '[object Object]']);
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, name))
      throw new TypeError(`there is no option '${name}'; these are known: ${Object.keys(rules).join(', ')}`);
    if (value !== undefined) checkValue(name, value, rules[name]);
  }
}
