// Compiles server/src/kernel.ts to WebAssembly, in the form that base/kernel.ts reads.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { lowerEntry } from './entry.mjs';

/** Compiling takes some seconds. */
const CACHE = 'node_modules/.cache/kernel';
// With `--debug`, a profile names the functions.
const FLAGS = ['-O3', '--runtime', 'stub', '--use', 'abort=', '--noAssert', '--debug'];

async function assemble(source) {
  const { default: asc } = await import('assemblyscript/asc');
  let binary;
  const { error, stderr } = await asc.main(['kernel.ts', '--outFile', 'kernel.wasm', ...FLAGS], {
    readFile: (name) => (name === 'kernel.ts' ? source : null),
    writeFile: (_, content) => (binary = content),
  });
  if (error) throw new Error(`AssemblyScript refuses the kernel:\n${stderr}`);
  return binary;
}

/** `checksBounds`: it traps on an entry that an array lacks. JavaScript forgives that, and the usual kernel does not look. */
export async function compileKernel({ checksBounds = false } = {}) {
  const { text, functions, classes } = lowerEntry('server/src/kernel.ts');
  const prelude = readFileSync(new URL('prelude.as', import.meta.url), 'utf8');
  const source = `const CHECKS_BOUNDS = ${checksBounds};\n${prelude}\n${text}`;
  const path = `${CACHE}/${createHash('sha256').update(`${FLAGS}${source}`).digest('hex')}.wasm`;
  if (!existsSync(path)) {
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(`${path}.${process.pid}`, await assemble(source));
    renameSync(`${path}.${process.pid}`, path);
  }
  return { base64: readFileSync(path, 'base64'), functions, classes };
}
