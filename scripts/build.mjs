// Bundles every entry point into dist/.
import { readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import typescript from 'typescript';
import { bundleLibrary } from './bundle-library.mjs';
import { compileKernel } from './kernel/compile.mjs';

const forNode = { platform: 'node', target: 'node20', format: 'cjs' };
const forWebview = { platform: 'browser', target: 'es2022', format: 'iife' };
// Parsing is a tenth of a short run.
const quickToStart = { ...forNode, minify: !process.env.SOURCE_MAPS };
const bundles = {
  cli: { ...forNode, entryPoints: ['server/src/cli/launch.ts'], banner: { js: '#!/usr/bin/env node' } },
  'cli-main': { ...quickToStart, entryPoints: ['server/src/cli/main.ts'] },
  server: { ...forNode, entryPoints: ['server/src/lsp/main.ts'] },
  worker: { ...forNode, entryPoints: ['server/src/lsp/workers/worker.ts'] },
  engine: { ...quickToStart, entryPoints: ['server/src/files/thread-main.ts'] },
  python: { ...quickToStart, entryPoints: ['server/src/python/main.ts'] },
  extension: { ...forNode, entryPoints: ['client/src/extension.ts'], external: ['vscode'] },
  webview: { ...forWebview, entryPoints: ['client/src/webview/main.ts'] },
  variables: { ...forWebview, entryPoints: ['client/src/webview/variables/main.ts'] },
};

// A dependency of tinyglobby makes a `require` from its module's URL, which CommonJS lacks.
const define = { KERNEL: JSON.stringify(await compileKernel()), 'import.meta.url': '__filename' };
const common = { bundle: true, logLevel: 'warning', sourcemap: Boolean(process.env.SOURCE_MAPS), define };
await Promise.all([
  ...Object.entries(bundles).map(([name, own]) => build({ ...common, outfile: `dist/${name}.js`, ...own })),
  bundleLibrary(common),
]);

for (const [source, name] of Object.entries({ index: 'library', types: 'library-types' })) {
  const text = readFileSync(`server/src/library/${source}.ts`, 'utf8').replaceAll("'./types'", "'./library-types'");
  writeFileSync(`dist/${name}.d.ts`, typescript.transpileDeclaration(text, {}).outputText);
}
