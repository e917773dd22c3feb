import { lstatSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve, sep } from 'node:path';
import { CIRCUIT_EXTENSIONS, CNF_EXTENSIONS, FORMULA_EXTENSIONS, SOURCE_FORMATS, SOURCES } from '../formats/registry';

export const STANDARD_INPUT = '-';
export const STANDARD_OUTPUT = '-';
const MOST_LINKS = 40;
const FORMULA_EXTENSION = new RegExp(`\\.(${FORMULA_EXTENSIONS.join('|')})$`, 'i');
const CIRCUIT_EXTENSION = new RegExp(`\\.(${CIRCUIT_EXTENSIONS.join('|')})$`, 'i');
const COMPRESSION = /\.(gz|xz)$/i;

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export function isFolder(path: string | undefined): boolean {
  try {
    return path !== undefined && path !== STANDARD_OUTPUT && statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** The open file that a path such as `/dev/stdout` or `/dev/fd/3` stands for. */
export function descriptorOf(path: string): number | undefined {
  if (path === STANDARD_OUTPUT) return 1;
  const digits = /^\/(?:dev|proc\/[\w/-]+)\/fd\/(\d+)$/.exec(path)?.[1];
  return digits ? Number(digits) : { '/dev/stdout': 1, '/dev/stderr': 2 }[path];
}

/** Where symbolic links lead, even if nothing is there yet. It stops at an open file, which has no name of its own. */
export function followLinks(path: string): string {
  let current = path;
  try {
    for (let links = 0; links < MOST_LINKS && descriptorOf(current) === undefined; links++) {
      if (!lstatSync(current).isSymbolicLink()) break;
      const target = readlinkSync(current);
      // Not `join`, which would cancel a `..` against a folder that may be a link itself.
      current = isAbsolute(target) ? target : dirname(current) + sep + target;
      if (descriptorOf(current) === undefined) current = join(realpathSync.native(dirname(current)), basename(current));
    }
  } catch {
    // Whoever opens the path reports what is wrong with it.
  }
  return current;
}

/** The same for all paths to one file, through links to it or to its folders, even if it is still to be made. */
export function identityOf(path: string): string {
  const target = followLinks(path);
  const folder = dirname(target);
  if (folder === target || descriptorOf(target) !== undefined) return resolve(target);
  return join(isFolder(folder) ? realpathSync.native(folder) : identityOf(folder), basename(target));
}

export function isStandardOutput(path: string): boolean {
  return descriptorOf(followLinks(path)) === 1;
}

export function isFormulaName(path: string): boolean {
  return FORMULA_EXTENSION.test(path.replace(COMPRESSION, ''));
}

/** `a.pruned.nnf` for `a.nnf`, `a.cnf` or `a.nnf.gz`. It is never the input's own name. */
export function defaultOutputPath(input: string): string {
  return `${input
    .replace(COMPRESSION, '')
    .replace(CIRCUIT_EXTENSION, '.cnf')
    .replace(FORMULA_EXTENSION, '')}.pruned.nnf`;
}

/**
 * Where the formula of `a.nnf`, `a.cnf.nnf`, `a.dimacs.nnf` or `a.pruned.nnf` may be, the likeliest first.
 * A source is looked for only where the sidecar tells of one: another tool's encoding has other numbers.
 */
export function formulaCandidates(circuit: string, source?: string): string[] {
  const unpacked = circuit.replace(COMPRESSION, '');
  if (!CIRCUIT_EXTENSION.test(unpacked)) return [];
  const named = unpacked.replace(CIRCUIT_EXTENSION, '').replace(/(\.pruned)+$/i, '');
  const extensions = source ? SOURCES[source].extensions : CNF_EXTENSIONS;
  const stem = named.replace(new RegExp(`\\.(${extensions.join('|')})$`, 'i'), '');
  const names = [
    ...(named === stem ? [] : [named]),
    ...[...extensions, ...extensions.map((extension) => extension.toUpperCase())].map(
      (extension) => `${stem}.${extension}`,
    ),
  ];
  return [...new Set(['', '.gz', '.xz'].flatMap((compression) => names.map((name) => name + compression)))];
}

/** Only those that the content may not show. */
export function formatByName(path: string): string | undefined {
  const extension = /\.(\w+)$/.exec(path.replace(COMPRESSION, ''))?.[1].toLowerCase() ?? '';
  return SOURCE_FORMATS.find((format) => !SOURCES[format].Reader && SOURCES[format].extensions.includes(extension));
}

export function sidecarPath(circuit: string): string {
  return `${circuit}.json`;
}

/** The names under which a finished circuit and its sidecar wait to replace the earlier pair. */
export function pendingPaths(circuit: string): { circuit: string; sidecar: string } {
  return { circuit: `${circuit}.pending`, sidecar: `${sidecarPath(circuit)}.pending` };
}

/** Whether a writer was killed after it had replaced the circuit and before it replaced the sidecar. */
export function hasPendingSidecar(circuit: string): boolean {
  const pending = pendingPaths(circuit);
  return isFile(pending.sidecar) && !isFile(pending.circuit);
}

/** A link's target has the current sidecar. A circuit that was compressed after pruning has it under the old name. */
export function findSidecar(circuit: string): string | undefined {
  const target = followLinks(circuit);
  if (hasPendingSidecar(target)) return pendingPaths(target).sidecar;
  return [target, circuit].flatMap((name) => [name, name.replace(COMPRESSION, '')].map(sidecarPath)).find(isFile);
}
