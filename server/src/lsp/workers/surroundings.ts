import { basename } from 'node:path';
import { error, type Problem, Refusal } from '../../base/problem';
import { loadSidecar, parseFile } from '../../files/load';
import type { Parsed } from '../../formats/parse';
import type { Surroundings } from '../../language/circuit/analysis';
import { digestOfFile } from '../documents/digest';
import { findFormula, type Inputs, openText, parseOpen, standIns, uriOf } from './inputs';
import { pathOf } from './uris';

/** The core remembers its findings by formula, so an unchanged one is handed to it as the same object. */
let lastFormula: { identity: string; parsed: Parsed } | undefined;

async function readFormula(inputs: Inputs, key: string): Promise<Parsed> {
  const contentOf = async (path: string): Promise<string> => openText(inputs, path) ?? `\0${await digestOfFile(path)}`;
  const identity = [inputs.defaultWeight, key, ...(await Promise.all([key, ...inputs.imports].map(contentOf)))].join(
    '\0',
  );
  if (lastFormula?.identity !== identity) {
    lastFormula = {
      identity,
      parsed: parseOpen(inputs, key) ?? (await parseFile(key, undefined, standIns(inputs))),
    };
  }
  return lastFormula.parsed;
}

/** A circuit's formula and sidecar. What cannot be read becomes a problem of the circuit. */
export async function loadSurroundings(inputs: Inputs): Promise<Surroundings> {
  const problems: Problem[] = [];
  const noteRefusal = (thrown: unknown): undefined => {
    if (!(thrown instanceof Refusal)) throw thrown;
    problems.push(...thrown.problems);
  };
  const [path, key] = [pathOf(inputs.uri), findFormula(inputs)];
  const sidecar =
    path === undefined ? undefined : await loadSidecar(path, standIns(inputs).unsavedText).catch(noteRefusal);
  const { defaultWeight = sidecar?.sidecar?.options?.defaultWeight } = inputs;
  if (key === undefined) return { sidecar, problems, defaultWeight };
  const [parsed, name] = [await readFormula({ ...inputs, defaultWeight }, key).catch(noteRefusal), basename(key)];
  if (parsed && parsed.kind !== 'formula') problems.push(error('formula-mismatch', `${name} is not a formula`));
  const formula = parsed?.kind === 'formula' ? { ...parsed, name } : undefined;
  return { sidecar, problems, defaultWeight, formula, formulaUri: uriOf(inputs, key) };
}
