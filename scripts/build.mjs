// Bundles every entry point into dist/. Names given as arguments pick some of them.
import { build } from 'esbuild';

const forNode = { platform: 'node', target: 'node20', format: 'cjs' };
const bundles = {
  cli: { ...forNode, entryPoints: ['server/src/cli/main.ts'], banner: { js: '#!/usr/bin/env node' } },
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(bundles);
await Promise.all(
  names.map((name) => build({ bundle: true, outfile: `dist/${name}.js`, logLevel: 'warning', ...bundles[name] })),
);
