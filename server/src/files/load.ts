import { readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { type Monitor, unmonitored } from '../base/monitor';
import { parseSidecar } from '../formats/circuit/sidecar';
import type { Parsed, ReadingOptions } from '../formats/parse';
import type { Companions } from '../pipeline/input';
import type { Input } from '../pipeline/open-circuit';
import { readBytes } from './byte-stream';
import { folderOf } from './imports';
import { findSidecar, formatByName, formulaCandidates, isFile, STANDARD_INPUT } from './names';
import { type InputRequest, parseChunks, readInput, type Store } from './read-input';
import { asRefusal } from './system-error';

export function displayName(path: string): string {
  return path === STANDARD_INPUT ? '<stdin>' : path;
}

export function parseFile(
  path: string,
  monitor: Monitor = unmonitored,
  options?: ReadingOptions & Pick<InputRequest, 'unsavedText'>,
): Promise<Parsed> {
  const [format, folder] = [formatByName(path), folderOf(path, options?.unsavedText)];
  return parseChunks(readBytes(path, displayName(path)), monitor, { ...options, format, folder });
}

export async function loadSidecar(
  circuit: string,
  unsaved?: InputRequest['unsavedText'],
): Promise<Companions['sidecar']> {
  const name = circuit === STANDARD_INPUT ? undefined : findSidecar(circuit);
  if (!name) return undefined;
  try {
    return { ...parseSidecar(unsaved?.(name) ?? (await readFile(name, 'utf8')), name), name };
  } catch (thrown) {
    throw asRefusal(thrown, 'read the sidecar', name);
  }
}

/** The format of the source that a circuit's sidecar tells of. What is wrong with the sidecar is reported elsewhere. */
export function recordedSource(circuit: string | undefined): string | undefined {
  try {
    const name = circuit && findSidecar(circuit);
    return name ? parseSidecar(readFileSync(name, 'utf8'), name).sidecar?.source?.format : undefined;
  } catch {
    return undefined;
  }
}

export const DISK: Store = {
  parse: parseFile,
  sidecarOf: loadSidecar,
  formulaBeside: (circuit, source) => formulaCandidates(circuit, source).find(isFile),
  displayName,
};

export function loadInput(request: InputRequest, monitor: Monitor = unmonitored): Promise<Input> {
  return readInput(DISK, request, monitor);
}
