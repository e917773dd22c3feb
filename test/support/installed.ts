import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Packs the package and unpacks it into a user's project. Gives its folder there. */
export function installInto(project) {
  // Packing the checkout would build it again, under the feet of the other tests.
  const [source, installed] = [join(project, 'source'), join(project, 'node_modules/tseitin-pruner')];
  for (const name of ['dist', '.npmignore', 'LICENSE', 'examples', 'python'])
    cpSync(name, join(source, name), { recursive: true });
  writeFileSync(
    join(source, 'package.json'),
    JSON.stringify({ ...JSON.parse(readFileSync('package.json', 'utf8')), scripts: {} }),
  );
  const tarball = execFileSync('npm', ['pack', '--silent'], { cwd: source, encoding: 'utf8' }).trim();
  mkdirSync(installed, { recursive: true });
  execFileSync('tar', ['-xzf', join(source, tarball), '--strip-components=1', '-C', installed]);
  rmSync(source, { recursive: true });
  return installed;
}
