import { join, resolve } from 'node:path';
import type { Command } from 'commander';
import { shellWord, writeStandIns } from '../../files/stand-ins';
import { print, refusing } from '../terminal';

async function run(given: string): Promise<void> {
  const folder = resolve(given);
  const paths = writeStandIns(folder, process.execPath, join(__dirname, 'cli.js'));
  const setPath =
    process.platform === 'win32' ? `set "PATH=${folder};%PATH%"` : `export PATH=${shellWord(folder)}:"$PATH"`;
  print(`Wrote ${paths.join(' and ')}.\nTo have other tools call them, put the folder first on PATH:\n\n  ${setPath}`);
}

export function addLinkCommand(program: Command): void {
  program
    .command('link')
    .description('write executables named dsharp and d4, for tools that call those compilers')
    .argument('<folder>', 'it is made if need be; no other file is replaced')
    .action(refusing(run));
}
