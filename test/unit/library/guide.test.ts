// Each `$ tseitin` of the README and the manual, run with the packed package. The tests of python/ run the other recipes.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { installInto } from '../../support/installed';

const project = mkdtempSync(join(tmpdir(), 'tseitin-guide-'));
const pages = ['README.md', ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []))];
const recipes = pages.flatMap((page) =>
  Array.from(readFileSync(page, 'utf8').matchAll(/```console\n(\$ tseitin .*?)```/gs), ([, text]) => [
    page,
    text.split('\n')[0],
    text,
  ]),
);
let cli;

beforeAll(() => {
  const installed = installInto(project);
  cli = join(installed, 'dist/cli.js');
  cpSync(join(installed, 'examples'), join(project, 'examples'), { recursive: true });
});
afterAll(() => rmSync(project, { recursive: true }));

/** Times differ from run to run, and with them the widths of the columns. */
const timeless = (text) =>
  text
    .replace(/[\d.,]+ (ms|µs|ns)\b|\d+\.\d\d(?= +(proved|tested))|(?<=^mean.* 100%.* 100% +)[\d.]+%/gm, 'TIME')
    .replace(/ +/g, ' ')
    .replace(/^ /gm, '');

it('finds the recipes', () => expect(recipes.length).toBeGreaterThan(4));

it.each(recipes)('%s: %s', (_, __, text) => {
  for (const step of text.split(/^\$ /m).slice(1)) {
    const [command, ...lines] = timeless(step).trimEnd().split('\n');
    const { status, stdout, stderr } = spawnSync('bash', ['-c', `tseitin() { "$NODE" "$CLI" "$@"; }; ${command}`], {
      cwd: project,
      encoding: 'utf8',
      env: { ...process.env, NODE: process.execPath, CLI: cli },
    });
    expect(status, stderr).toBe(0);
    const pattern = lines.map((line) =>
      line === '...' ? '(.*\n)+' : `${line.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')}\n`,
    );
    expect(timeless(stdout)).toMatch(new RegExp(`^${pattern.join('')}$`));
  }
});
