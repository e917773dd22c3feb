// Packs the built extension into a .vsix in the root, or at the path given as an argument.
import { createVSIX } from '@vscode/vsce';
import { readFileSync, writeFileSync } from 'node:fs';

const { name, version } = JSON.parse(readFileSync('package.json', 'utf8'));
export const packagePath = process.argv[2] ?? `${name}-${version}.vsix`;

// The extension's page can neither show our pictures nor follow a link into the project.
const readmePath = 'dist/page.md';
const readme = readFileSync('README.md', 'utf8');
writeFileSync(readmePath, readme.replace(/^!\[.*\n+/gm, '').replace(/\[([^\]]+)\]\((?!https:)[^)]+\)/g, '$1'));

await createVSIX({
  packagePath,
  readmePath,
  dependencies: false,
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});
