import { Refusal as RefusalClass } from '../base/problem';
import { sidecarPath } from '../files/names';
import { open, pathFrom } from './input';
import { checkOptions, checkValue, CONTENT, PATH, READING } from './options';
import type { Input, LoadOptions, ParseOptions, RefusalError } from './types';

export type {
  Circuit,
  Counts,
  Evaluator,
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
  return open({ input: pathFrom(path), cnf: options.cnf && pathFrom(options.cnf) }, options);
}

/** The same from a file's content, as text or as bytes in any saved form. */
export async function parse(content: string | Uint8Array, options: ParseOptions = {}): Promise<Input> {
  checkValue('content', content, CONTENT);
  checkOptions(options, { ...READING, cnf: CONTENT, sidecar: CONTENT });
  const [input, cnf] = ['<input>', '<cnf>'];
  const contents = new Map<string, Uint8Array>();
  for (const [name, given] of Object.entries({
    [input]: content,
    [cnf]: options.cnf,
    [sidecarPath(input)]: options.sidecar,
  }))
    if (given !== undefined) contents.set(name, typeof given === 'string' ? new TextEncoder().encode(given) : given);
  return open({ input, cnf: contents.has(cnf) ? cnf : undefined, contents }, options);
}
