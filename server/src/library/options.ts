// Callers in JavaScript have no compiler to stop them, and a misspelt `assume` would give a wrong count in silence.
import * as v from 'valibot';
import { LIMITS } from '../base/limits';
import { FORGET_MODES } from '../choice/choice';
import { EFFORTS } from '../compiler/budgets';
import { COMPILER_KINDS } from '../files/compiler-kinds';
import { FORMULA_FORMATS } from '../formats/parse';
import { LAST_STEPS, SYNTAXES, TOOLS } from '../pipeline/options';
import { KINDS } from '../pipeline/queries/marginals';

const MOST_SHOWN = 8;

type Rule = [expected: string, schema: v.GenericSchema];

const oneOf = (values: readonly (string | number)[]): Rule => [`one of ${values.join(', ')}`, v.picklist(values)];
const either = (one: Rule, other: Rule): Rule => [`${one[0]}, or ${other[0]}`, v.union([one[1], other[1]])];
const wholeFrom = (least: number, most = Number.MAX_SAFE_INTEGER): Rule => [
  `a whole number from ${least}`,
  v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most)),
];

const STRING: Rule = ['a string', v.string()];
const BOOLEAN: Rule = ['a boolean', v.boolean()];
const FUNCTION: Rule = ['a function', v.function()];
const POSITIVE: Rule = ['a positive number', v.pipe(v.number(), v.gtValue(0))];
const VARIABLES: Rule = ['an array of variables and names', v.array(either(wholeFrom(1, LIMITS.variables), STRING)[1])];
const LIST = either(STRING, VARIABLES);
export const MODEL: Rule = ['an array of literals', v.array(wholeFrom(-LIMITS.variables, LIMITS.variables)[1])];
export const NATURAL = wholeFrom(0);
export const WEIGHTING = wholeFrom(1);
export const SYNTAX = oneOf(SYNTAXES);
export const FORMAT = oneOf(FORMULA_FORMATS);
export const PATH: Rule = ['a path or a file URL', v.union([v.string(), v.instance(URL)])];
export const CONTENT: Rule = ['text or bytes', v.union([v.string(), v.instance(Uint8Array)])];
export const CONTENTS: Rule = ['an object with text or bytes for each path', v.record(v.string(), CONTENT[1])];
const COMPILER: Rule = [
  `a binary and a kind, one of ${COMPILER_KINDS.join(', ')}`,
  v.object({ kind: v.picklist(COMPILER_KINDS), binary: v.string() }),
];

export const WORK = {
  onProgress: FUNCTION,
  signal: ['an AbortSignal', v.instance(AbortSignal)] as Rule,
  timeout: POSITIVE,
  memory: POSITIVE,
};

export const PROVING = { ...WORK, verify: BOOLEAN };

export const READING = {
  ...PROVING,
  vars: wholeFrom(0, LIMITS.variables),
  show: LIST,
  defaultWeight: oneOf([1, 0.5]),
  compiler: COMPILER,
};

export const PRUNING = {
  ...PROVING,
  forget: either(oneOf(FORGET_MODES), VARIABLES),
  keep: LIST,
  project: BOOLEAN,
  effort: oneOf(EFFORTS),
  until: oneOf(LAST_STEPS),
  format: SYNTAX,
  smooth: BOOLEAN,
  renumber: BOOLEAN,
  for: oneOf(TOOLS),
  comparePlain: BOOLEAN,
};

export const QUERY = {
  ...PROVING,
  assume: either(STRING, ['an array of literals', v.array(v.union([v.number(), v.string()]))]),
  onWarning: FUNCTION,
};
export const MARGINALS = { ...QUERY, only: oneOf(KINDS) };
export const COUNTING = { ...QUERY, projected: BOOLEAN, onProjected: FUNCTION };

function shown(value: unknown, isInner = false): string {
  if (typeof value === 'string') return `'${value}'`;
  if (typeof value === 'bigint') return `${value}n`;
  if (Object(value) !== value) return String(value);
  if (!Array.isArray(value) || isInner) return `an instance of ${(value as object).constructor?.name ?? 'Object'}`;
  const entries = Array.from(value.slice(0, MOST_SHOWN), (entry) => shown(entry, true));
  return `[${entries.join(', ')}${value.length > MOST_SHOWN ? ', ...' : ''}]`;
}

export function checkValue(name: string, value: unknown, [expected, schema]: Rule): void {
  if (!v.is(schema, value)) throw new TypeError(`${name} must be ${expected}, but is ${shown(value)}`);
}

export function checkOptions(options: object, rules: Record<string, Rule>): void {
  checkValue('options', options, [
    'an object',
    v.custom((value) => Object.prototype.toString.call(value) === '[object Object]'),
  ]);
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, name))
      throw new TypeError(`there is no option '${name}'; these are known: ${Object.keys(rules).join(', ')}`);
    if (value !== undefined) checkValue(name, value, rules[name]);
  }
}
