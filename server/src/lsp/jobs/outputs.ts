import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { defaultOutputPath, sidecarPath } from '../../files/names';
import { originOf } from '../documents/origin';
import type { PruneParams, Written } from '../protocol';
import { pathOf } from '../workers/uris';

/** Beside the input. Undefined for one that is not on disk. */
export function usualOutput(input: string, task: PruneParams['task']): string | undefined {
  const path = pathOf(input);
  const output = path && defaultOutputPath(path);
  return task === 'prune' ? output : output?.replace(/\.pruned\.nnf$/, task === 'compile' ? '.nnf' : '.cnf');
}

/** A file that writing there would replace. */
export function existingOutput(output: string): string | undefined {
  return [output, sidecarPath(output)].find(existsSync);
}

export function hasOutput(input: string): boolean {
  const output = usualOutput(input, 'prune');
  return output !== undefined && existingOutput(output) !== undefined;
}

export async function writtenAt(output: string): Promise<Written> {
  const { input, sidecar } = await originOf({ uri: pathToFileURL(output).href, imports: [], open: [] });
  return { input, sidecar };
}
