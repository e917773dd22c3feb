import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { type ImportFolder, importedPaths } from '../formats/source/uvl/imports';
import { isFile } from './names';

function readIfFile(path: string): Uint8Array | undefined {
  try {
    return isFile(path) ? readFileSync(path) : undefined;
  } catch {
    return undefined;
  }
}

/** The files beside a model. `unsavedText` stands in for those that it has. */
export function folderOf(model: string, unsavedText?: (path: string) => string | undefined): ImportFolder {
  const nameOf = (path: string): string => join(dirname(model), path);
  return {
    main: basename(model),
    nameOf,
    read(path): Uint8Array | undefined {
      const text = unsavedText?.(nameOf(path));
      return text === undefined ? readIfFile(nameOf(path)) : new TextEncoder().encode(text);
    },
  };
}

/** Where the files that a model imports are, or would have to be. */
export function importedFiles(model: string, unsavedText: (path: string) => string | undefined): string[] {
  const folder = folderOf(model, unsavedText);
  return importedPaths(folder).map(folder.nameOf);
}
