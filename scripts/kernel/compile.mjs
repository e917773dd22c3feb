// Compiles server/src/kernel.ts to WebAssembly, in the form that base/kernel.ts reads.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { lowerEntry } from './entry.mjs';

/** Compiling takes some seconds. */
const CACHE = 'node_modules/.cache/kernel';
// With `--debug`, a profile names the functions.
const FLAGS = ['-O3', '--runtime', 'stub', '--use', 'abort=', '--noAssert', '--debug'];
const [PRELUDE, RUNTIME] = ['prelude.as', 'runtime.as'].map((name) =>
  readFileSync(new URL(name, import.meta.url), 'utf8'),
);

async function assemble(source) {
  const { default: asc } = await import('assemblyscript/asc');
  // A runtime under any other name is taken to collect garbage, and every function then keeps a second stack.
  asc.libraryFiles['rt/index-stub'] = RUNTIME;
  let binary;
  const { error, stderr } = await asc.main(['kernel.ts', '--outFile', 'kernel.wasm', ...FLAGS], {
    readFile: (name) => (name === 'kernel.ts' ? source : null),
    writeFile: (_, content) => (binary = content),
  });
  if (error) throw new Error(`AssemblyScript refuses the kernel:\n${stderr}`);
  return binary;
}

/** `isChecked`: for tests. It fails on every overflow, and on an entry that an array lacks. */
export async function compileKernel({ isChecked = false, entry = 'server/src/kernel.ts' } = {}) {
  const { text, ...description } = lowerEntry(entry, isChecked);
  const source = `const IS_CHECKED = ${isChecked}, OUT_OF_BOUNDS = 0, OVERFLOW = 1;\n${PRELUDE}\n${text}`;
  const path = `${CACHE}/${createHash('sha256').update(`${FLAGS}${RUNTIME}${source}`).digest('hex')}.wasm`;
  if (!existsSync(path)) {
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(`${path}.${process.pid}`, await assemble(source));
    renameSync(`${path}.${process.pid}`, path);
  }
  return { base64: readFileSync(path, 'base64'), ...description };
}
