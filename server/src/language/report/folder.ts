// Which files a folder stands for. The editor and the command line each bring their own way to list one.
import { CIRCUIT_EXTENSIONS, FORMULA_EXTENSIONS, isCircuitName } from '../../formats/registry';

const OUR_NAMES = new RegExp(`\\.(${[...CIRCUIT_EXTENSIONS, ...FORMULA_EXTENSIONS].join('|')})(\\.gz|\\.xz)?$`, 'i');

export function isOurName(name: string): boolean {
  return OUR_NAMES.test(name);
}

/** `a` for `a.cnf.gz`. */
export function stemOf(name: string): string {
  return name.replace(OUR_NAMES, '');
}

/** The names in a folder. A link to a folder is in neither list, since it may lead in a circle. */
export interface Listing {
  files: string[];
  folders: string[];
}

/**
 * Its circuits and the formulas that have none, and those of its folders. Earlier outputs are left out.
 * Each path is a list of names, from the top.
 */
export async function inputsInFolder(list: (path: string[]) => Promise<Listing>): Promise<string[][]> {
  const [paths, inputs]: string[][][] = [[[]], []];
  for (const path of paths) {
    const { files, folders } = await list(path);
    const names = files.filter((name) => isOurName(name) && !/\.pruned\.nnf/i.test(name));
    const compiled = new Set(names.filter(isCircuitName).map((name) => stemOf(stemOf(name))));
    for (const name of names) if (isCircuitName(name) || !compiled.has(stemOf(name))) inputs.push([...path, name]);
    for (const name of folders) if (!/^(\.|node_modules$)/.test(name)) paths.push([...path, name]);
  }
  return inputs.sort((a, b) => a.join('/').localeCompare(b.join('/'), 'en', { numeric: true }));
}
