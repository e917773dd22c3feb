// An ESLint rule. The usual plugins pass over imports of types, which tie two files together all the same.
import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import typescript from 'typescript';

function sourceFile(importer, specifier) {
  const paths = ['ts', 'tsx'].map((extension) => resolve(dirname(importer), `${specifier}.${extension}`));
  return specifier.startsWith('.') ? paths.find(existsSync) : undefined;
}

const scanned = new Map();

function importsOf(file) {
  const text = readFileSync(file, 'utf8');
  if (scanned.get(file)?.text !== text) {
    const { importedFiles } = typescript.preProcessFile(text);
    scanned.set(file, { text, imports: importedFiles.flatMap(({ fileName }) => sourceFile(file, fileName) ?? []) });
  }
  return scanned.get(file).imports;
}

/** A chain of imports from one file to another, if there is one that avoids the files already seen. */
function chain(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of importsOf(from)) {
    const rest = chain(next, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

export const noImportCircle = {
  create(context) {
    const seen = new Set();
    return {
      'ImportDeclaration, ExportNamedDeclaration[source], ExportAllDeclaration'(node) {
        const imported = sourceFile(context.filename, node.source.value);
        const circle = imported && chain(imported, context.filename, seen);
        if (circle)
          context.report({ node, message: `An import circle: ${circle.map((file) => basename(file)).join(' → ')}.` });
      },
    };
  },
};
