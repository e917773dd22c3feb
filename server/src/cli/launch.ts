// Starts the command line from the bytecode that the build left. Parsing it afresh is a tenth of a short run.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

/** Most runs never use these, and they are slow to load. */
const RARELY_USED = /^node:(child_process|worker_threads|zlib)$/;

/**
 * Most compilations are over before V8 has optimised their many loops, so it should take on fewer and do less to each.
 * These are for the V8 of Node 20; others complain of flags that they lack.
 */
const QUICK_WARM_UP = [
  '--max-inlined-bytecode-size=100',
  '--max-inlined-bytecode-size-cumulative=100',
  '--interrupt-budget=400000',
  '--no-turbo-loop-peeling',
];

const load = createRequire(__filename);
const [filename, cachePath] = ['cli-main.js', 'cli-main.cache'].map((name) => join(__dirname, name));

function loadLazily(name: string): unknown {
  return RARELY_USED.test(name) ? new Proxy({}, { get: (_, member) => load(name)[member] }) : load(name);
}

/** A guess from the names, which is all that is known this early. A large circuit's few loops gain from inlining. */
function readsCircuit(): boolean {
  return process.argv.some(
    (word, at, words) => /^[^-].*\.nnf/i.test(word) && !/^(-o|--output|-Fnnf)$/.test(words[at - 1]),
  );
}

/** Another release of V8 rejects it, and parses the source. */
function cachedData(): Buffer | undefined {
  try {
    return readFileSync(cachePath);
  } catch {
    return undefined;
  }
}

const source = `(function (require, __filename, __dirname) {${readFileSync(filename, 'utf8')}\n})`;
const script = new Script(source, { filename, cachedData: cachedData() });
const isWarmUp = Boolean(process.env.TSEITIN_WRITE_CODE_CACHE);
if (isWarmUp) process.on('exit', () => writeFileSync(cachePath, script.createCachedData()));
script.runInThisContext()(loadLazily, filename, __dirname);

// Flags must be set before anything is hot, or V8 can crash, and after the bytecode is taken, or it is rejected.
if (!isWarmUp && !readsCircuit() && process.versions.v8.startsWith('11.')) setFlagsFromString(QUICK_WARM_UP.join(' '));
