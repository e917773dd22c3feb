// The library is one file for Node and one for the browser. Neither looks for another, so a bundler may take it anywhere.
import { isBuiltin } from 'node:module';
import { resolve } from 'node:path';
import { build } from 'esbuild';

const LIBRARY = 'server/src/library';

/** Gives each of Node's modules as the expression that `expressionFor` makes of its name. */
const builtins = (expressionFor) => ({
  name: 'builtins',
  setup(bundler) {
    bundler.onResolve({ filter: /^[^.]/ }, ({ path }) => {
      if (!isBuiltin(path)) return undefined;
      if (expressionFor(path)) return { path, namespace: 'builtin' };
      return { errors: [{ text: `A browser has no ${path}. Reach it through ${LIBRARY}/host-contract.ts.` }] };
    });
    bundler.onLoad({ filter: /./, namespace: 'builtin' }, ({ path }) => ({
      contents: `module.exports = ${expressionFor(path)};`,
    }));
  },
});

const browserHost = {
  name: 'browser-host',
  setup: (bundler) => bundler.onResolve({ filter: /\/host$/ }, () => ({ path: resolve(LIBRARY, 'browser/host.ts') })),
};

const forNode = {
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  // A bundler that writes an ES module leaves no `require`. The members are inherited, since esbuild would copy own
  // ones, and so wake those that Node loads lazily.
  plugins: [builtins((name) => `Object.create(process.getBuiltinModule('${name}'))`)],
};

const forBrowser = {
  platform: 'browser',
  target: 'es2022',
  minify: true,
  define: { 'globalThis.process': 'undefined' },
  // The xz decoder asks for streams by this name.
  plugins: [browserHost, builtins((name) => name === 'stream/web' && 'globalThis')],
};

export async function bundleLibrary(common) {
  const bundle = (entry, threadSources, { define, ...settings }) =>
    build({
      ...common,
      entryPoints: [entry],
      define: { ...common.define, ...define, THREAD_SOURCES: JSON.stringify(threadSources) },
      ...settings,
    });
  const textOf = async (entry, threadSources, settings) =>
    (await bundle(entry, threadSources, { ...settings, sourcemap: false, write: false })).outputFiles[0].text;

  const engine = await textOf('server/src/files/thread-main.ts', {}, forNode);
  const [thread, webWorker] = await Promise.all([
    textOf(`${LIBRARY}/thread-main.ts`, { engine }, forNode),
    textOf(`${LIBRARY}/browser/thread-main.ts`, {}, { ...forBrowser, format: 'iife' }),
  ]);
  const index = `${LIBRARY}/index.ts`;
  await Promise.all([
    bundle(index, { engine, 'library-thread': thread }, { ...forNode, outfile: 'dist/library.js' }),
    bundle(
      index,
      { 'library-thread': webWorker },
      { ...forBrowser, format: 'esm', outfile: 'dist/library-browser.mjs' },
    ),
  ]);
}
