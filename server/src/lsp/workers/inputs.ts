import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import { folderOf } from '../../files/imports';
import { recordedSource } from '../../files/load';
import { findSidecar, formulaCandidates, isFile } from '../../files/names';
import { parseSidecar } from '../../formats/circuit/sidecar';
import type { InputRequest } from '../../files/read-input';
import { type Parsed, parseText, type ReadingOptions } from '../../formats/parse';
import { SOURCE_FORMATS } from '../../formats/registry';
import { keyOf, pathOf } from './uris';

/** All that a worker is told about one document. The rest it reads from disk. */
export interface Inputs extends Pick<ReadingOptions, 'defaultWeight'> {
  uri: string;
  /** The URI of the formula that the user chose for this circuit. */
  formula?: string;
  forget?: 'defined';
  /** For a count with no limit on its time. */
  memoryMiB?: number;
  /** The paths of the files that the document or one of its possible formulas imports. */
  imports: string[];
  /** The texts that stand in for files: of the document, its possible formulas, their imports and its sidecar. */
  open: { uri: string; text: string; format: ReadingOptions['format'] }[];
}

/** Wherever a circuit's formula could be, whatever its sidecar says. */
export function possibleFormulas(circuit: string, chosen: string | undefined): string[] {
  return chosen
    ? [keyOf(chosen)]
    : [undefined, ...SOURCE_FORMATS].flatMap((source) => formulaCandidates(keyOf(circuit), source));
}

export function sidecarOf(circuit: string): string | undefined {
  const path = pathOf(circuit);
  return path && findSidecar(path);
}

/** Where it is looked for, the likeliest first. */
export function formulaKeys(inputs: Inputs): string[] {
  const { uri, formula } = inputs;
  if (formula) return [keyOf(formula)];
  const sidecar = sidecarOf(uri);
  const text = sidecar && openText(inputs, sidecar);
  const source = text === undefined ? recordedSource(pathOf(uri)) : parseSidecar(text, '').sidecar?.source?.format;
  return formulaCandidates(keyOf(uri), source);
}

function openEntry({ open }: Inputs, key: string): Inputs['open'][number] | undefined {
  return open.find(({ uri }) => keyOf(uri) === key);
}

export function openText(inputs: Inputs, key: string): string | undefined {
  return openEntry(inputs, key)?.text;
}

export function parseOpen(inputs: Inputs, key: string): Parsed | undefined {
  const entry = openEntry(inputs, key);
  const folder = isAbsolute(key) ? folderOf(key, (path) => openText(inputs, path)) : undefined;
  return entry && parseText(entry.text, { defaultWeight: inputs.defaultWeight, format: entry.format, folder });
}

/** The part of a job's request that has the texts stand in for their files. */
export function standIns(inputs: Inputs): Pick<InputRequest, 'unsaved' | 'unsavedText' | 'defaultWeight'> {
  return {
    unsaved: (key, defaultWeight) => parseOpen({ ...inputs, defaultWeight }, key),
    unsavedText: (key) => openText(inputs, key),
    defaultWeight: inputs.defaultWeight,
  };
}

export function uriOf(inputs: Inputs, key: string): string {
  return openEntry(inputs, key)?.uri ?? pathToFileURL(key).href;
}

export function findFormula(inputs: Inputs): string | undefined {
  const keys = formulaKeys(inputs);
  return inputs.formula ? keys[0] : keys.find((key) => openEntry(inputs, key) ?? isFile(key));
}
