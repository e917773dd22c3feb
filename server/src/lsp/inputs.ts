import { pathToFileURL } from 'node:url';
import { formulaCandidates, isFile } from '../files/names';
import type { ReadingOptions } from '../formats/parse';
import { keyOf } from './uris';

/** All that a worker is told about one document. The rest it reads from disk. */
export interface Inputs extends ReadingOptions {
  uri: string;
  /** The URI of the formula that the user chose for this circuit. */
  formula?: string;
  /** For a count with no limit on its time. */
  memoryMiB?: number;
  /** The document and its possible formulas, as far as they are open. */
  open: { uri: string; text: string }[];
}

/** Where a circuit's formula may be, the likeliest first. */
export function formulaKeys(circuit: string, chosen: string | undefined): string[] {
  return chosen ? [keyOf(chosen)] : formulaCandidates(keyOf(circuit));
}

export function openText({ open }: Inputs, key: string): string | undefined {
  return open.find(({ uri }) => keyOf(uri) === key)?.text;
}

export function uriOf({ open }: Inputs, key: string): string {
  return open.find(({ uri }) => keyOf(uri) === key)?.uri ?? pathToFileURL(key).href;
}

export function findFormula(inputs: Inputs): string | undefined {
  const keys = formulaKeys(inputs.uri, inputs.formula);
  return inputs.formula ? keys[0] : keys.find((key) => openText(inputs, key) !== undefined || isFile(key));
}
