// The executables that `tseitin link` writes, and how to tell them from a real compiler.
import { chmodSync, lstatSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, win32 } from 'node:path';
import { error, Refusal } from '../base/problem';
import { asRefusal } from './system-error';

export const STAND_INS = ['dsharp', 'd4'] as const;
export type StandIn = (typeof STAND_INS)[number];

/** Set for an external compiler, so that a stand-in behind someone's wrapper knows its caller. */
export const CALLED_BY_US = 'TSEITIN_CALLED_BY_US';
export const ONLY_US = 'would only call Tseitin Pruner itself: leave out --compiler, or give the path of the real one';

/** Later releases know their files by these words, so they never change. */
const MARK = "Written by 'tseitin link', which may replace this file.";
const MOST_BYTES = 1 << 14;

export function shellWord(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

/** A caller's PATH may have no Node, and an upgrade may move this one. */
function shellScript(name: StandIn, node: string, cli: string): string {
  return `#!/bin/sh
# ${MARK}
node=${shellWord(node)}
cli=${shellWord(cli)}
[ -x "$node" ] || node=node
[ -f "$cli" ] || { echo "${name}: $cli is gone: run 'tseitin link' again" >&2; exit 1; }
exec "$node" "$cli" as ${name} "$@"
`;
}

/**
 * cmd reads a batch file in the console's code page, so it must be plain ASCII. Our own path goes as a JavaScript
 * string with escapes. Node's goes from the first place that leaves only ASCII, and else Node is looked for on PATH.
 */
function batchFile(name: StandIn, node: string, cli: string, folder: string): string {
  const bases = { '': undefined, '%~dp0': folder, '%USERPROFILE%\\': process.env.USERPROFILE ?? folder };
  const spellings = Object.entries(bases).flatMap(([prefix, base]) => {
    const rest = base === undefined ? node : win32.relative(base, node);
    return /^[ -~]+$/.test(rest) ? `"${prefix}${rest.replaceAll('%', '%%')}"` : [];
  });
  const escaped = cli.replace(/[^\w.:]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return `@echo off\r\nrem ${MARK}\r\n${spellings[0] ?? 'node'} -e "require('${escaped}')" -- tseitin as ${name} %*\r\n`;
}

export function isStandIn(path: string): boolean {
  try {
    const status = statSync(path);
    return status.isFile() && status.size < MOST_BYTES && readFileSync(path, 'utf8').includes(MARK);
  } catch {
    return false;
  }
}

function isStrangers(path: string): boolean {
  const status = lstatSync(path, { throwIfNoEntry: false });
  return status !== undefined && (status.isSymbolicLink() || !isStandIn(path));
}

/** Gives their paths. If another's file is in the way of either, it writes neither. */
export function writeStandIns(folder: string, node: string, cli: string, platform = process.platform): string[] {
  const [extension, textFor] = platform === 'win32' ? ['.cmd', batchFile] : ['', shellScript];
  const paths = STAND_INS.map((name) => join(folder, name + extension));
  try {
    mkdirSync(folder, { recursive: true });
    const message = "'tseitin link' did not write this file, and so does not replace it: choose another folder";
    const problems = paths.filter(isStrangers).map((file) => error('file', message, { file }));
    if (problems.length > 0) throw new Refusal(problems);
    STAND_INS.forEach((name, index) => {
      writeFileSync(paths[index], textFor(name, node, cli, folder));
      chmodSync(paths[index], 0o755);
    });
    return paths;
  } catch (thrown) {
    throw asRefusal(thrown, 'write into it', folder);
  }
}
