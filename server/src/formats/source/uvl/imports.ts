// The files that a UVL model imports, each read once.
import { pastLimit } from '../../../base/limits';
import { isError, type Problem } from '../../../base/problem';
import { quote } from '../../../base/words';
import { LineChunks } from '../../line-chunks';
import { LineScanner } from '../../line-scanner';
import { fault } from '../fault';
import { type Import, UvlFile } from './syntax';

const DEEPEST = 100;
const LONGEST_PATH = 200;

/** Where imports come from. Paths have slashes, and start in the main file's folder. */
export interface ImportFolder {
  /** The main file's path, if it has one. */
  main?: string;
  read(path: string): Uint8Array | undefined;
  /** What messages call the file. */
  nameOf(path: string): string;
  /** What to do about a missing one. */
  advice?: string;
}

/** A file with those that it imports. */
export interface Model {
  syntax: UvlFile;
  /** Absent for the main file. */
  file?: string;
  path: string;
  /** Undefined for an import that could not be read. */
  imported: Map<Import, Model | undefined>;
  hasErrors: boolean;
}

function readRows(bytes: Uint8Array, syntax: UvlFile, isDone?: () => boolean): void {
  const scanner = new LineScanner();
  const chunks = new LineChunks((lines) => {
    for (scanner.load(lines); scanner.position < lines.length && !isDone?.(); scanner.nextLine())
      syntax.readRow(scanner.wholeLine(), scanner.line);
  });
  chunks.push(bytes);
  chunks.end();
}

/** `a.b` is the file `a/b.uvl` beside the one that imports it. */
function importedPath(importer: string, { path }: Import): string {
  return `${importer.slice(0, importer.lastIndexOf('/') + 1)}${path.parts.join('/')}.uvl`;
}

/** All that the main file imports, at any depth and whether it is there or not. No file is read past its imports. */
export function importedPaths(folder: ImportFolder): string[] {
  const paths = new Set([folder.main ?? '']);
  for (const path of paths) {
    const [bytes, syntax] = [folder.read(path), new UvlFile(() => {})];
    if (bytes) readRows(bytes, syntax, () => syntax.isPastImports);
    for (const entry of syntax.imports) paths.add(importedPath(path, entry));
  }
  return [...paths].slice(1);
}

export function withImports(main: UvlFile, folder: ImportFolder, report: (problem: Problem) => void): Model {
  const known = new Map<string, Model | undefined>();
  const reporter =
    (model: Model) =>
    (problem: Problem): void => {
      model.hasErrors ||= isError(problem);
      report({ ...problem, ...(model.file !== undefined && { file: model.file }) });
    };

  function load(path: string, trail: string[]): Model | undefined {
    const bytes = folder.read(path);
    if (!bytes) return undefined;
    const syntax = new UvlFile((problem) => reporter(model)(problem));
    const model: Model = { syntax, file: folder.nameOf(path), path, imported: new Map(), hasErrors: false };
    readRows(bytes, syntax);
    syntax.end();
    return link(model, [...trail, path]);
  }

  /** What is wrong with the import, if anything. `trail` leads from the main file to the importer. */
  function follow(model: Model, entry: Import, trail: string[]): string | undefined {
    const path = importedPath(trail.at(-1)!, entry);
    const name = quote(path, LONGEST_PATH);
    model.imported.set(entry, undefined);
    if (trail.includes(path)) {
      const ring = [...trail.slice(trail.indexOf(path)), path].map((step) => quote(step, LONGEST_PATH));
      return `the imports form a ring: ${ring.join(' → ')}`;
    }
    if (trail.length > DEEPEST) return pastLimit('this import', DEEPEST, 'levels');
    if (!known.has(path)) known.set(path, load(path, trail));
    const found = known.get(path);
    model.imported.set(entry, found);
    if (!found) return `the imported file ${name} is missing or cannot be read${folder.advice ?? ''}`;
    return found.hasErrors ? `the imported file ${name} has errors` : undefined;
  }

  function link(model: Model, trail: string[]): Model {
    const aliases = new Set<string>();
    for (const entry of model.syntax.imports) {
      const message = aliases.has(entry.alias)
        ? `two imports are called ${quote(entry.alias)}: give this one another name with 'as'`
        : follow(model, entry, trail);
      aliases.add(entry.alias);
      if (message) reporter(model)(fault(entry.path, message, 'file').problem);
    }
    return model;
  }

  const path = folder.main ?? '';
  return link({ syntax: main, path, imported: new Map(), hasErrors: false }, [path]);
}
