// From named contents to a checked input, wherever they are stored. The browser's library shares it.
import { advice } from '../base/advice';
import type { Monitor } from '../base/monitor';
import { error, isError, Refusal } from '../base/problem';
import { parseSidecar } from '../formats/circuit/sidecar';
import { formatOf, type Parsed, type ParsedCircuit, Parser, type ReadingOptions } from '../formats/parse';
import { showing } from '../pipeline/description';
import { type Companions, readCircuit, type ReadCircuit, withVariables } from '../pipeline/input';
import { openAndProve } from '../pipeline/open-and-prove';
import type { Input } from '../pipeline/open-circuit';
import type { ProofLevel } from '../pipeline/verify';
import type { List } from '../pipeline/vocabulary';
import { type Chunk, type Gunzip, unpackBytes } from './unpack';

export interface InputRequest extends ReadingOptions {
  /** A path, or `-`. */
  input: string;
  /** The circuit's formula, if it is not the one beside it. */
  cnf?: string;
  variables?: number;
  show?: List;
  /** How far a circuit is proved against its formula. Whoever prunes it proves the result instead. */
  proof?: ProofLevel;
  memoryMiB?: number;
  /** Gives a file's unsaved content, which then stands in for what is on disk. */
  unsaved?: (path: string, defaultWeight: ReadingOptions['defaultWeight']) => Parsed | undefined;
  /** The same for a sidecar or an import, as text. */
  unsavedText?: (path: string) => string | undefined;
}

export interface Store {
  parse(path: string, monitor: Monitor, options: ReadingOptions): Promise<Parsed>;
  sidecarOf(circuit: string, unsaved?: InputRequest['unsavedText']): Promise<Companions['sidecar']>;
  formulaBeside(circuit: string, source?: string): string | undefined;
  displayName(path: string): string;
}

export async function parseChunks(
  chunks: AsyncIterable<Chunk>,
  monitor: Monitor,
  options?: ReadingOptions,
): Promise<Parsed> {
  const parser = new Parser(options);
  for await (const { bytes, fraction } of chunks) {
    parser.push(bytes, fraction);
    if (!parser.wantsMore) break;
    monitor('reading', fraction);
  }
  return parser.finish();
}

interface Content extends Pick<ReadingOptions, 'format' | 'folder'> {
  bytes: Uint8Array;
}

/** Holds only these contents, by their names, and the one circuit's sidecar. No file is read or looked for. */
export function storeOf(contents: Record<string, Content>, sidecar: Uint8Array | undefined, gunzip: Gunzip): Store {
  return {
    async parse(path, monitor, options): Promise<Parsed> {
      const { bytes, format, folder } = contents[path];
      const parsed = await parseChunks(unpackBytes(bytes, path, gunzip), monitor, { ...options, format, folder });
      const found = parsed.kind === 'formula' ? formatOf(parsed.formula) : parsed.kind;
      if (!format || found === format || found === 'unknown') return parsed;
      const message = `the format is given as '${format}', but this is ${found === 'circuit' ? 'a circuit' : `'${found}'`}`;
      return { kind: 'unknown', problems: [error('syntax', message, { line: 1 })] };
    },
    async sidecarOf(circuit): Promise<Companions['sidecar']> {
      const name = `${circuit}.json`;
      return sidecar && { ...parseSidecar(new TextDecoder().decode(sidecar), name), name };
    },
    formulaBeside: () => undefined,
    displayName: (path) => path,
  };
}

async function parseRequested(store: Store, path: string, request: InputRequest, monitor: Monitor): Promise<Parsed> {
  return request.unsaved?.(path, request.defaultWeight) ?? store.parse(path, monitor, request);
}

async function loadFormula(
  store: Store,
  request: InputRequest,
  source: string | undefined,
  monitor: Monitor,
): Promise<Companions['formula']> {
  const path = request.cnf ?? store.formulaBeside(request.input, source);
  if (path === undefined) return undefined;
  const name = store.displayName(path);
  const parsed = await parseRequested(store, path, request, monitor);
  if (parsed.kind === 'formula') return { ...parsed, name };
  const problems =
    parsed.kind === 'unknown'
      ? parsed.problems
      : [error('formula-mismatch', 'expected a formula, but this is a circuit')];
  throw new Refusal(problems.map((problem) => ({ ...problem, file: name })));
}

async function readWithCompanions(
  store: Store,
  parsed: ParsedCircuit,
  request: InputRequest,
  monitor: Monitor,
): Promise<ReadCircuit> {
  const sidecar = await store.sidecarOf(request.input, request.unsavedText);
  const { variables, show, input: name, defaultWeight = sidecar?.sidecar?.options?.defaultWeight } = request;
  const formula = await loadFormula(store, { ...request, defaultWeight }, sidecar?.sidecar?.source?.format, monitor);
  const companions = { formula, sidecar, variables, defaultWeight, show, name };
  monitor('folding constants');
  return readCircuit(parsed, companions);
}

/** A function of its own, so that the source is garbage by the time that the checks take their memory. */
async function read(
  store: Store,
  request: InputRequest,
  monitor: Monitor,
): Promise<Exclude<Input, { kind: 'circuit' }> | ReadCircuit> {
  const parsed = await parseRequested(store, request.input, request, monitor);
  if (parsed.kind === 'unknown') throw new Refusal(parsed.problems);
  if (parsed.kind === 'circuit') return readWithCompanions(store, parsed, request, monitor);
  if (request.cnf !== undefined) throw new Refusal(error('formula-mismatch', advice('formulaWithFormula')));
  return parsed.problems.some(isError) ? parsed : showing(withVariables(parsed, request.variables), request.show);
}

/** Reads a formula, or a circuit with its formula and sidecar, and checks it. Faults of content are in `problems`. */
export async function readInput(store: Store, request: InputRequest, monitor: Monitor): Promise<Input> {
  const input = await read(store, request, monitor);
  if (input.kind === 'formula') return input;
  monitor('checking decomposability');
  return openAndProve(input, request.proof, { monitor, memoryMiB: request.memoryMiB });
}
