import { fileURLToPath } from 'node:url';

/** Undefined for what is not on disk, such as an unsaved buffer. */
export function pathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

/** Clients spell one file's URI in several ways, so files are compared by their paths. */
export function keyOf(uri: string): string {
  return pathOf(uri) ?? uri;
}
