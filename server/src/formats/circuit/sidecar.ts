import { LIMITS } from '../../base/limits';
import { error, type Problem } from '../../base/problem';
import { mix } from '../../base/random';
import type { Circuit } from '../../circuit/circuit';
import { fingerprint, SEEDS } from '../../circuit/field';
import { type Formula, givenName, SOURCE_FORMATS, type SourceFormat } from '../../formula/formula';

const FORMAT = 'tseitin-pruner';
/** Version 2 adds `projected`, and 3 `source`. The lowest that will do is written, so that older releases can read it. */
const VERSION = 3;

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
  /** What it was compiled from, if that was no CNF. */
  source?: { format: SourceFormat; names: Record<number, string> };
}

export type ParsedSidecar = { sidecar: Sidecar; problem?: undefined } | { sidecar?: undefined; problem: Problem };

export function sidecarFingerprint(circuit: Circuit): string {
  return fingerprint(circuit, SEEDS.sidecar, 3);
}

function versionOf({ projected, source }: Sidecar): number {
  return source ? 3 : projected ? 2 : 1;
}

/** A sidecar's own fields, in the order that its checksum depends on. Those of later versions only where they are set. */
function contentOf({
  variables,
  forgotten,
  keep,
  renumbering,
  verdict,
  fingerprint,
  projected,
  source,
}: Sidecar): Sidecar {
  const later = { ...(projected && { projected: true as const }), ...(source && { source }) };
  return { variables, forgotten, keep, renumbering, verdict, fingerprint, ...later };
}

function checksum(sidecar: Sidecar): string {
  const text = JSON.stringify(Object.values(contentOf(sidecar)));
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = mix(hash + text.charCodeAt(index));
  return (hash >>> 0).toString(16).padStart(8, '0');
}

export function sidecarText(sidecar: Sidecar): string {
  const fields = Object.entries({
    format: FORMAT,
    version: versionOf(sidecar),
    ...sidecar,
    checksum: checksum(sidecar),
  });
  return `{\n${fields.map(([key, value]) => `  "${key}": ${JSON.stringify(value)}`).join(',\n')}\n}\n`;
}

function isWellFormed({ variables, forgotten, keep, renumbering, source }: Sidecar): boolean {
  const isName = ([variable, name]: [string, unknown]): boolean =>
    typeof name === 'string' && /^[1-9]\d*$/.test(variable) && Number(variable) <= variables;
  const isList = (list: unknown): boolean =>
    Array.isArray(list) &&
    list.every((variable, at) => Number.isInteger(variable) && variable > (list[at - 1] ?? 0) && variable <= variables);
  return (
    Number.isInteger(variables) &&
    variables >= 0 &&
    variables <= LIMITS.variables &&
    [forgotten, keep, renumbering ?? []].every(isList) &&
    (!source ||
      (SOURCE_FORMATS.includes(source.format) &&
        source.names instanceof Object &&
        Object.entries(source.names).every(isName)))
  );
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
  if (typeof fields.version === 'number' && fields.version > VERSION) {
    return refuse(
      `the sidecar has the format version ${fields.version}, from a later release; this one reads up to ${VERSION}`,
    );
  }
  if (fields.version !== versionOf(fields) || !isWellFormed(fields))
    return damaged('a field is missing or out of range');
  if (fields.checksum !== checksum(fields)) return damaged('its checksum does not match');
  return { sidecar: contentOf(fields) };
}

/** The names that the formula gives, or else those that the sidecar has kept. */
export function knownNames(formula: Formula | undefined, sidecar: Sidecar | undefined): Formula['names'] {
  return (
    formula?.names ??
    new Map(
      Object.entries(sidecar?.source?.names ?? {}).map(([variable, name]) => [Number(variable), givenName(name, 0)]),
    )
  );
}
