import { readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { advice } from '../base/advice';
import { type Monitor, unmonitored } from '../base/monitor';
import { error, Refusal } from '../base/problem';
import { parseSidecar } from '../formats/circuit/sidecar';
import { type Parsed, type ParsedCircuit, Parser, type ReadingOptions } from '../formats/parse';
import type { SourceFormat } from '../formula/formula';
import { type Companions, readCircuit, type ReadCircuit, withVariables } from '../pipeline/input';
import { type Input, openCircuit } from '../pipeline/open-circuit';
import { type Chunk, readBytes, unpackBytes } from './byte-stream';
import { findSidecar, formulaCandidates, isFile, isInfixName, sidecarPath, STANDARD_INPUT } from './names';
import { asRefusal } from './system-error';

export interface InputRequest extends ReadingOptions {
  /** A path, or `-`. */
  input: string;
  /** The circuit's formula, if it is not the one beside it. */
  cnf?: string;
  variables?: number;
  /** Gives a file's unsaved content, which then stands in for what is on disk. */
  unsaved?: (path: string) => Parsed | undefined;
  /** Files' contents by their names. With it, no file is read or looked for. */
  contents?: Map<string, Uint8Array>;
}

export function displayName(path: string): string {
  return path === STANDARD_INPUT ? '<stdin>' : path;
}

async function parseChunks(chunks: AsyncIterable<Chunk>, monitor: Monitor, options?: ReadingOptions): Promise<Parsed> {
  const parser = new Parser(options);
  for await (const { bytes, fraction } of chunks) {
    parser.push(bytes, fraction);
    if (!parser.wantsMore) break;
    monitor('reading', fraction);
  }
  return parser.finish();
}

export function parseFile(path: string, monitor: Monitor = unmonitored, options?: ReadingOptions): Promise<Parsed> {
  return parseChunks(readBytes(path, displayName(path)), monitor, { ...options, isInfix: isInfixName(path) });
}

export async function loadSidecar(circuit: string): Promise<Companions['sidecar']> {
  const name = circuit === STANDARD_INPUT ? undefined : findSidecar(circuit);
  if (!name) return undefined;
  try {
    return { ...parseSidecar(await readFile(name, 'utf8'), name), name };
  } catch (thrown) {
    throw asRefusal(thrown, 'read the sidecar', name);
  }
}

/** The format of the source that a circuit's sidecar tells of. What is wrong with the sidecar is reported elsewhere. */
export function recordedSource(circuit: string | undefined): SourceFormat | undefined {
  try {
    const name = circuit && findSidecar(circuit);
    return name ? parseSidecar(readFileSync(name, 'utf8'), name).sidecar?.source?.format : undefined;
  } catch {
    return undefined;
  }
}

function sidecarAmong(contents: Map<string, Uint8Array>, circuit: string): Companions['sidecar'] {
  const name = sidecarPath(circuit);
  return contents.has(name) ? { ...parseSidecar(new TextDecoder().decode(contents.get(name)), name), name } : undefined;
}

async function parseRequested(path: string, request: InputRequest, monitor: Monitor): Promise<Parsed> {
  const content = request.contents?.get(path);
  if (content) return parseChunks(unpackBytes(content, path), monitor, request);
  return request.unsaved?.(path) ?? parseFile(path, monitor, request);
}

async function loadFormula(
  request: InputRequest,
  source: SourceFormat | undefined,
  monitor: Monitor,
): Promise<Companions['formula']> {
  const path = request.cnf ?? (request.contents ? undefined : formulaCandidates(request.input, source).find(isFile));
  if (path === undefined) return undefined;
  const name = displayName(path);
  const parsed = await parseRequested(path, request, monitor);
  if (parsed.kind === 'formula') return { ...parsed, name };
  const problems =
    parsed.kind === 'unknown'
      ? parsed.problems
      : [error('formula-mismatch', 'expected a formula, but this is a circuit')];
  throw new Refusal(problems.map((problem) => ({ ...problem, file: name })));
}

async function readWithCompanions(
  parsed: ParsedCircuit,
  request: InputRequest,
  monitor: Monitor,
): Promise<ReadCircuit> {
  const sidecar = request.contents ? sidecarAmong(request.contents, request.input) : await loadSidecar(request.input);
  const formula = await loadFormula(request, sidecar?.sidecar?.source?.format, monitor);
  const companions = { formula, sidecar, variables: request.variables };
  monitor('folding constants');
  return readCircuit(parsed, companions);
}

/** A function of its own, so that the source is garbage by the time that the checks take their memory. */
async function read(
  request: InputRequest,
  monitor: Monitor,
): Promise<Exclude<Input, { kind: 'circuit' }> | ReadCircuit> {
  const parsed = await parseRequested(request.input, request, monitor);
  if (parsed.kind === 'unknown') throw new Refusal(parsed.problems);
  if (parsed.kind === 'circuit') return readWithCompanions(parsed, request, monitor);
  if (request.cnf !== undefined) throw new Refusal(error('formula-mismatch', advice('formulaWithFormula')));
  return withVariables(parsed, request.variables);
}

/** Reads a formula, or a circuit with its formula and sidecar, and checks it. Faults of content are in `problems`. */
export async function loadInput(request: InputRequest, monitor: Monitor = unmonitored): Promise<Input> {
  const input = await read(request, monitor);
  if (input.kind === 'formula') return input;
  monitor('checking decomposability');
  return openCircuit(input, monitor);
}
