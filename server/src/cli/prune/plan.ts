// From the arguments of `prune` to its files: each input with its formula and its output.
import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { error, type Problem, Refusal } from '../../base/problem';
import { DISK, recordedSource } from '../../files/load';
import {
  defaultOutputPath,
  findSidecar,
  identityOf,
  isFile,
  isFolder,
  isFormulaName,
  STANDARD_OUTPUT,
} from '../../files/names';
import { asRefusal } from '../../files/system-error';
import { expandWildcards } from '../../files/wildcards';
import { isCircuitName } from '../../formats/registry';
import { inputsInFolder, type Listing } from '../../language/report/folder';

export interface Found {
  input: string;
  /** Its path from the folder that was given, or its bare name. It has the same under `--cnf` and `-o`. */
  name: string;
}

export interface Task extends Found {
  cnf?: string;
  output: string;
  /** Why it is not even tried. */
  problem?: Problem;
}

function listing(folder: string): Listing {
  try {
    const entries = readdirSync(folder, { withFileTypes: true });
    return {
      files: entries.map(({ name }) => name).filter((name) => isFile(join(folder, name))),
      folders: entries.filter((entry) => entry.isDirectory()).map(({ name }) => name),
    };
  } catch (thrown) {
    throw asRefusal(thrown, 'read it', folder);
  }
}

async function filesFor(path: string): Promise<Found[]> {
  if (!isFolder(path)) return [{ input: path, name: basename(path) }];
  const found = await inputsInFolder(async (names) => listing(join(path, ...names)));
  if (found.length === 0)
    throw new Refusal(error('file', 'there is no formula or circuit in this folder', { file: path }));
  return found.map((names) => ({ input: join(path, ...names), name: join(...names) }));
}

export async function findInputs(patterns: string[]): Promise<{ found: Found[]; hasFolder: boolean }> {
  const paths = (await Promise.all(patterns.map(expandWildcards))).flat();
  return { found: (await Promise.all(paths.map(filesFor))).flat(), hasFolder: paths.some(isFolder) };
}

/** A folder that is still to be made shows by its final slash, or by having to hold several circuits. */
export function namesFolder(output: string, isSeveral: boolean): boolean {
  if (isFolder(output) || output.endsWith('/') || output.endsWith(sep)) return true;
  return isSeveral && output !== STANDARD_OUTPUT && !isCircuitName(output) && !existsSync(output);
}

function makeFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (thrown) {
    throw asRefusal(thrown, 'make this folder', folder);
  }
}

export interface Places {
  cnf?: string;
  outputFile?: string;
  outputFolder?: string;
  /** A circuit with nothing to tell its helpers would give a row that looks as if pruning saved nothing. */
  needsFormulas: boolean;
}

function paired({ input, name }: Found, { cnf, needsFormulas }: Places): Pick<Task, 'cnf' | 'problem'> {
  const folder = isFolder(cnf) ? cnf : undefined;
  if (folder === undefined && (cnf !== undefined || !needsFormulas)) return { cnf };
  // A name such as `rules.txt` does not tell. Only with a folder of formulas is it taken for a circuit's.
  const isCircuit = folder === undefined ? isCircuitName(input) : !isFormulaName(input);
  if (!isCircuit || !isFile(input)) return {};
  const places = folder === undefined ? [input] : [join(folder, name), join(folder, basename(name)), input];
  const source = recordedSource(input);
  const formula = places.map((place) => DISK.formulaBeside(place, source)).find(Boolean);
  if (formula !== undefined || findSidecar(input)) return { cnf: formula };
  const message =
    folder === undefined
      ? 'no formula is beside the circuit: name the folder of the formulas with --cnf, or give --forget none'
      : `no formula of this name is in ${folder}`;
  return { problem: error('file', message) };
}

/** No default output replaces an input, or the output of an earlier file. */
export function planTasks(found: Found[], places: Places): Task[] {
  const { outputFile, outputFolder } = places;
  const claimed = new Set(found.map(({ input }) => identityOf(input)));
  return found.map((file) => {
    const output =
      outputFile ?? defaultOutputPath(outputFolder === undefined ? file.input : join(outputFolder, file.name));
    const task = { ...file, output, ...paired(file, places) };
    if (outputFile === undefined && claimed.has(identityOf(output)))
      task.problem = error('file', `its output ${output} is also an input or another file's output in this run`);
    if (task.problem) return task;
    claimed.add(identityOf(output));
    if (outputFolder !== undefined) makeFolder(dirname(output));
    return task;
  });
}
