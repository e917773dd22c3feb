import { spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const folder = mkdtempSync(join(tmpdir(), 'tseitin-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));

export const scratch = (name) => join(folder, name);

export function writeLines(name, lines) {
  const file = openSync(scratch(name), 'w');
  let text = '';
  for (const line of lines) {
    text += `${line}\n`;
    if (text.length < 1 << 20) continue;
    writeFileSync(file, text);
    text = '';
  }
  writeFileSync(file, text);
  closeSync(file);
  return scratch(name);
}

export function timed(command, args, cwd) {
  const start = performance.now();
  const run = spawnSync(command, args, {
    cwd,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    env: { ...process.env, LC_ALL: 'C' },
  });
  if (run.status !== 0) throw new Error(`${command} failed: ${run.error?.message ?? run.stderr}`);
  return { seconds: (performance.now() - start) / 1000, stdout: run.stdout };
}

const probe = writeLines('peak.cjs', [
  `process.on('exit', () => require('fs').writeFileSync(${JSON.stringify(scratch('peak'))}, String(process.resourceUsage().maxRSS)));`,
]);

/** One whole `tseitin prune`, from the start of Node to the written file. */
export function timedPrune(args) {
  const { seconds, stdout } = timed(process.execPath, [
    '--require',
    probe,
    'dist/cli.js',
    'prune',
    ...args,
    '-o',
    scratch('out.nnf'),
    '--json',
  ]);
  const { steps } = JSON.parse(stdout);
  return { seconds, peakMiB: Number(readFileSync(scratch('peak'), 'utf8')) / 1024, steps, size: steps.at(-1).size };
}

export function medianOf(runs, measure) {
  return Array.from({ length: runs }, measure).sort((a, b) => a.seconds - b.seconds)[runs >> 1];
}

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

export const grouped = (value) => Math.round(value).toLocaleString('en-US');

export function printRow(...cells) {
  console.log(`| ${cells.join(' | ')} |`);
}

export function printHead(...cells) {
  console.log();
  printRow(...cells);
  printRow(...cells.map((_, column) => (column === 0 ? '---' : '--:')));
}

/** For whoever watches the run. It stays out of the docs. */
export const printDetail = (...cells) => console.error(cells.join('  '));

/** A figure that a sentence of the README quotes. */
export const printFigure = (name, text) => console.log(`figure ${name}: ${text}`);

/** `[family, rows]` by the start of each row's name, and then all of them. */
export function byFamily(rows) {
  const familyOf = ({ name }) => /^[^_-]*/.exec(name)[0];
  const families = [...new Set(rows.map(familyOf))].sort();
  return [
    ...families.map((family) => [`\`${family}\``, rows.filter((row) => familyOf(row) === family)]),
    ['all', rows],
  ];
}
