import { Refusal as RefusalClass } from '../base/problem';
import { storeOf } from '../files/read-input';
import type { ImportFolder } from '../formats/source/uvl/imports';
import { host } from './host';
import { open, pathFrom } from './input';
import { checkOptions, checkValue, CONTENT, CONTENTS, FORMAT, PATH, READING } from './options';
import type { Input, LoadOptions, ParseOptions, RefusalError } from './types';

export type {
  BriefMarginals,
  Circuit,
  Counts,
  Evaluator,
  Explanation,
  Input,
  LoadOptions,
  Marginals,
  Model,
  ParseOptions,
  Problem,
  PruneOptions,
  QueryOptions,
} from './types';

export type Refusal = RefusalError;
/** What a call throws for a faulty input, a question with no answer, or a limit that ran out. */
export const Refusal: abstract new (...args: never[]) => Refusal = RefusalClass;

/** Reads a formula, or a circuit with the formula and sidecar beside it. `-` is standard input. */
export async function load(path: string | URL, options: LoadOptions = {}): Promise<Input> {
  checkOptions(options, { ...READING, cnf: PATH });
  return open(host.disk, { input: pathFrom(path), cnf: options.cnf && pathFrom(options.cnf) }, options);
}

/** The same from a file's content, as text or as bytes in any saved form. */
export async function parse(content: string | Uint8Array, options: ParseOptions = {}): Promise<Input> {
  checkValue('content', content, CONTENT);
  checkOptions(options, { ...READING, cnf: CONTENT, sidecar: CONTENT, format: FORMAT, imports: CONTENTS });
  const [{ format }, folder] = [options, folderWith(options.imports)];
  const [input, cnf] = ['<input>', options.cnf === undefined ? undefined : '<cnf>'];
  const contents = {
    [input]: { bytes: bytesOf(content), format: cnf ? undefined : format, folder },
    ...(cnf && { [cnf]: { bytes: bytesOf(options.cnf!), format, folder } }),
  };
  const sidecar = options.sidecar === undefined ? undefined : bytesOf(options.sidecar);
  return open(storeOf(contents, sidecar, host.gunzip), { input, cnf }, options);
}

function folderWith(imports: ParseOptions['imports'] = {}): ImportFolder {
  return {
    read: (path) => (Object.hasOwn(imports, path) ? bytesOf(imports[path]) : undefined),
    nameOf: (path) => path,
    advice: ": give its content in the option 'imports'",
  };
}

function bytesOf(content: string | Uint8Array): Uint8Array {
  return typeof content === 'string' ? new TextEncoder().encode(content) : content;
}
