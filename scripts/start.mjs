// The first run: builds, prunes an example, packs the extension and says how to install it.
import { execFileSync } from 'node:child_process';

await import('./build.mjs');

const prune = ['dist/cli.js', 'prune', 'examples/noisy-or.nnf'];
const { packagePath } = await import('./package.mjs');
console.log(`\n$ node ${prune.join(' ')}`);
execFileSync(process.execPath, prune, { stdio: 'inherit' });

console.log(`
Install the extension:    code --install-extension ${packagePath}
                          (or in VS Code: "Extensions: Install from VSIX...")
Then take its tour:       "Welcome: Open Walkthrough...", Get started with Tseitin Pruner
Install the command line: npm install --global .`);
