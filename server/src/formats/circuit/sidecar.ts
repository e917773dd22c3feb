import { LIMITS } from '../../base/limits';
import { error, type Problem } from '../../base/problem';
import { mix } from '../../base/random.kernel';
import { exactText, parseRational } from '../../base/rational';
import { quote } from '../../base/words';
import type { Circuit } from '../../circuit/circuit.kernel';
import { fingerprint, SEEDS } from '../../circuit/field';
import { type Description, givenName, inputCount } from '../../formula/formula';
import { DEFAULT_WEIGHTS, type DefaultWeight } from '../formula/weight-reader';
import { SOURCE_FORMATS } from '../registry';
import { areWellFormed, restoredWeights, type StoredWeights, storedWeights } from './sidecar-weights';

const FORMAT = 'tseitin-pruner';
export const SIDECAR_VERSION = 4;

/** What a written circuit cannot say itself. Variables have their numbers from before any renumbering. */
export interface Sidecar {
  variables: number;
  forgotten: number[];
  /** Protected by `--keep`, which then holds for later runs too. */
  keep: number[];
  /** The circuit's variable i is `renumbering[i - 1]`; null if it was not renumbered. */
  renumbering: number[] | null;
  /** `assumed` if the definitions or the input's determinism were only tested. */
  verdict: 'proved' | 'assumed';
  /** Of the circuit's function, so that line ends, compression or a merge in the editor do not make it stale. */
  fingerprint: string;
  /** The forgotten variables need not be determined, so the count is the projected one. */
  projected?: true;
  /** What it was compiled from, if that was no CNF. The variables above the source's own are helpers that were kept. */
  source?: { format: string; variables?: number; definitions?: number };
  /** The options that were given, which hold for the formula too. `show`: the projection is not the file's own. */
  options?: { defaultWeight?: DefaultWeight; show?: true; project?: true };
  names?: Record<number, string>;
  weights?: StoredWeights;
  factor?: string;
  shown?: number[];
  auxiliary?: number[];
  /** The kept variables outside the projection that the shown ones define. */
  defined?: number[];
}

/** In the order that the checksum depends on. */
const FIELDS = [
  ...['variables', 'forgotten', 'keep', 'renumbering', 'verdict', 'fingerprint', 'projected', 'source'],
  ...['options', 'names', 'weights', 'factor', 'shown', 'auxiliary', 'defined'],
] as (keyof Sidecar)[];

export type ParsedSidecar =
  | { sidecar: Sidecar; version: number; problem?: undefined }
  | { sidecar?: undefined; version?: undefined; problem: Problem };

export function sidecarFingerprint(circuit: Circuit): string {
  return fingerprint(circuit, SEEDS.sidecar, 3);
}

function entriesOf(sidecar: Sidecar): [string, unknown][] {
  return FIELDS.filter((field) => sidecar[field] !== undefined).map((field) => [field, sidecar[field]]);
}

function checksum(sidecar: Sidecar): string {
  const text = JSON.stringify(entriesOf(sidecar).map(([, value]) => value));
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = mix(hash + text.charCodeAt(index));
  return (hash >>> 0).toString(16).padStart(8, '0');
}

export function sidecarText(sidecar: Sidecar): string {
  const fields = [
    ['format', FORMAT],
    ['version', SIDECAR_VERSION],
    ...entriesOf(sidecar),
    ['checksum', checksum(sidecar)],
  ];
  return `{\n${fields.map(([key, value]) => `  "${key}": ${JSON.stringify(value)}`).join(',\n')}\n}\n`;
}

/** Also true of one that is damaged further down, which may be replaced. */
export function startsLikeSidecar(text: string): boolean {
  return new RegExp(`"format"\\s*:\\s*"${FORMAT}"`).test(text);
}

function isWellFormed(sidecar: Sidecar): boolean {
  const { variables, forgotten, keep, renumbering, source, options, names = {}, weights, factor = '1' } = sidecar;
  const isVariable = (key: string): boolean => /^[1-9]\d*$/.test(key) && Number(key) <= variables;
  const isUpTo = (most: number, count: number): boolean => Number.isInteger(count) && count >= 0 && count <= most;
  const isList = (list: unknown): boolean =>
    Array.isArray(list) && list.every((variable, at) => isUpTo(variables, variable) && variable > (list[at - 1] ?? 0));
  const optionalLists = [renumbering, sidecar.shown, sidecar.auxiliary, sidecar.defined].map((list) => list ?? []);
  return (
    isUpTo(LIMITS.variables, variables) &&
    [forgotten, keep, ...optionalLists].every(isList) &&
    (!source || (SOURCE_FORMATS.includes(source.format) && isUpTo(variables, source.variables ?? variables))) &&
    isUpTo(source?.variables ?? 0, source?.definitions ?? 0) &&
    DEFAULT_WEIGHTS.includes(options?.defaultWeight ?? '1') &&
    names instanceof Object &&
    Object.entries(names).every(([variable, name]) => isVariable(variable) && typeof name === 'string') &&
    (!weights || areWellFormed(weights, isVariable)) &&
    typeof factor === 'string' &&
    parseRational(factor) !== undefined
  );
}

/** Version 2 added `projected`, which only `--project` gave, and 3 a `source` with its names inside. */
function migrated(stored: Sidecar & { source?: Pick<Sidecar, 'names'> }): Sidecar {
  const { source, projected } = stored;
  return {
    ...stored,
    source: source && { format: source.format },
    names: source?.names,
    options: projected && { project: true },
  };
}

export function parseSidecar(text: string, file: string): ParsedSidecar {
  const refuse = (message: string): ParsedSidecar => ({ problem: error('sidecar', message, { file }) });
  const damaged = (cause: string): ParsedSidecar =>
    refuse(`the sidecar is damaged: ${cause}; prune the original input again`);
  let fields;
  try {
    fields = JSON.parse(text.replace(/^\ufeff/, ''));
  } catch {
    return damaged('it is not valid JSON');
  }
  if (fields?.format !== FORMAT) return damaged(`it lacks "format": "${FORMAT}"`);
  const { version } = fields;
  if (typeof version === 'number' && version > SIDECAR_VERSION) {
    return refuse(
      `the sidecar has the format version ${version}, from a later release; this one reads up to ${SIDECAR_VERSION}`,
    );
  }
  const stored = Object.fromEntries(entriesOf(fields)) as unknown as Sidecar;
  const isEarlier = version === (stored.source ? 3 : stored.projected ? 2 : 1);
  const sidecar = isEarlier ? migrated(stored) : stored;
  if (!(isEarlier || version === SIDECAR_VERSION) || !isWellFormed(sidecar))
    return damaged('a field is missing or out of range');
  if (fields.checksum !== checksum(stored)) return damaged('its checksum does not match');
  return { sidecar, version };
}

type StoredDescription = Pick<Sidecar, 'source' | 'names' | 'weights' | 'factor' | 'shown' | 'auxiliary'>;

/** For a circuit that has the first so many of the formula's variables. */
export function storedDescription(description: Description, variables: number): StoredDescription {
  const { source, names, weights, factor, shown, auxiliary } = description;
  const named = Array.from(names, ([variable, { name }]) => [variable, name]);
  const declared = auxiliary?.variables.filter((variable) => variable <= variables);
  return {
    source:
      source && source.format !== 'cnf'
        ? { format: source.format, variables: source.variableCount, definitions: source.definitions }
        : undefined,
    names: named.length > 0 ? Object.fromEntries(named) : undefined,
    weights: weights && storedWeights(weights),
    factor: factor && exactText(factor.value),
    shown: shown?.variables,
    auxiliary: declared?.length ? declared : undefined,
  };
}

export function restoredDescription(sidecar: Sidecar): Description {
  const { variables, source, names = {}, weights, factor, shown, auxiliary, options } = sidecar;
  const { format, variables: variableCount = variables, definitions } = source ?? {};
  const counts = {
    variableCount: variables,
    source: format ? { format, variableCount, definitions, line: 1 } : undefined,
  };
  return {
    ...counts,
    names: new Map(Object.entries(names).map(([variable, name]) => [Number(variable), givenName(name, 0)])),
    weights: weights && { ...restoredWeights(weights), lastUnlisted: inputCount(counts) },
    factor: factor === undefined ? undefined : { value: parseRational(factor)!, text: quote(factor) },
    shown: shown && { variables: shown, lines: [] },
    auxiliary: auxiliary && { variables: auxiliary, lines: [] },
    defaultWeight: options?.defaultWeight,
  };
}
