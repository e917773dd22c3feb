// Bundles every entry point into dist/. Names given as arguments pick some of them.
import { build } from 'esbuild';

const forNode = { platform: 'node', target: 'node20', format: 'cjs' };
const bundles = {
  cli: { ...forNode, entryPoints: ['server/src/cli/main.ts'], banner: { js: '#!/usr/bin/env node' } },
  server: { ...forNode, entryPoints: ['server/src/lsp/main.ts'] },
  worker: { ...forNode, entryPoints: ['server/src/lsp/worker.ts'] },
  extension: { ...forNode, entryPoints: ['client/src/extension.ts'], external: ['vscode'] },
  webview: { platform: 'browser', target: 'es2022', format: 'iife', entryPoints: ['client/src/webview/main.ts'] },
};

const common = { bundle: true, logLevel: 'warning', sourcemap: Boolean(process.env.SOURCE_MAPS) };
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(bundles);
await Promise.all(names.map((name) => build({ ...common, outfile: `dist/${name}.js`, ...bundles[name] })));
