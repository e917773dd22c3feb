import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, onTestFinished } from 'vitest';

export const CLI = resolve('dist/cli.js');
export const caseText = (name) => readFileSync(join('test/cases', name), 'utf8');

/** A scratch folder with these files, in which the built command line runs. */
export function workspace(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'tseitin-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name) => join(folder, name);
  const write = (name, content) => writeFileSync(path(name), content);
  for (const [name, content] of Object.entries(files)) write(name, content);
  const run = (args, settings = {}) =>
    spawnSync(process.execPath, [CLI, ...args], { cwd: folder, encoding: 'utf8', ...settings });
  const json = (args, settings = {}) => {
    const { status, stdout, stderr } = run([...args, '--json'], settings);
    expect(status, stderr).toBe(0);
    return JSON.parse(stdout);
  };
  /** Runs a shell script in which `tseitin` is the command line. */
  const shell = (script) =>
    spawnSync('bash', ['-c', `tseitin() { "$NODE" "$CLI" "$@"; }; ${script}`], {
      cwd: folder,
      encoding: 'utf8',
      env: { ...process.env, NODE: process.execPath, CLI },
    });
  return {
    folder,
    path,
    write,
    run,
    json,
    shell,
    read: (name) => readFileSync(path(name), 'utf8'),
    list: () => readdirSync(folder).sort(),
  };
}

export const twoAnds = () => ({ 'a.cnf': caseText('two-ands.cnf'), 'a.nnf': caseText('two-ands.nnf') });

/** Standard error without the lines that a slow run prints now and then. */
export const withoutProgress = (stderr) => stderr.replace(/^.* \(\d+ s\)\n/gm, '');
