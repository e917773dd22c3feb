// Packs the built extension into a .vsix in the root, or at the path given as an argument.
import { createVSIX } from '@vscode/vsce';
import { readFileSync } from 'node:fs';

const { name, version } = JSON.parse(readFileSync('package.json', 'utf8'));
export const packagePath = process.argv[2] ?? `${name}-${version}.vsix`;

await createVSIX({ packagePath, dependencies: false, allowMissingRepository: true, rewriteRelativeLinks: false });
