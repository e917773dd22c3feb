// How far the status bar falls behind the typing, in the real workbench with the Variables view shown.
import { spawn } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, join } from 'node:path';
import { startEditor } from '../editor/code-server.mjs';
import { withScratch } from '../editor/scratch.mjs';
import { openWindow, SETTINGS } from '../editor/window.mjs';
import { noisyOr } from './editor-inputs.mjs';
import { KEY_MS, timed } from './editor-timing.mjs';
import { grouped, printHead, printRow } from './measure.mjs';

const CLAUSES = 10;
const BUSY_FOR_EACH_CORE = 2;

/** The last key is an error, which the status bar can tell from every text before. */
async function lagOf(window) {
  const { keyboard } = window.page;
  await window.focusText();
  await keyboard.press('Control+End');
  for (let clause = 1; clause <= CLAUSES; clause++)
    await keyboard.type(`${clause} ${clause + 1} 0\n`, { delay: KEY_MS });
  await keyboard.type('?');
  const lag = await timed(() => window.status('1 error'));
  await window.command('File: Revert File');
  await window.status(/ kept/);
  return lag;
}

async function whileBusy(work) {
  const length = BUSY_FOR_EACH_CORE * availableParallelism();
  const spinning = `for (const parent = process.ppid; process.ppid === parent; );`;
  const others = Array.from({ length }, () => spawn(process.execPath, ['-e', spinning]));
  try {
    return await work();
  } finally {
    for (const other of others) other.kill();
  }
}

export async function reportLag(paths) {
  const given = paths.map((path) => [basename(path), readFileSync(path, 'utf8')]);
  const files = given.length > 0 ? given : [10, 10_000].map((causes) => [`noisy-or-${causes}.cnf`, noisyOr(causes)]);
  console.log(`The status bar, in ms after the last key of ${CLAUSES} clauses, with the Variables view shown.`);
  printHead('File', 'Quiet', `With ${BUSY_FOR_EACH_CORE} busy processes for each core`);
  await withScratch(async ({ scratch, vsix, folder }) => {
    const editor = await startEditor({ scratch, vsix, settings: SETTINGS });
    try {
      for (const [name, text] of files) {
        writeFileSync(join(folder, name), text);
        const window = await openWindow(editor, folder, name);
        await window.status(/ kept/);
        await window.command('Tseitin: Show variables');
        await window.view.locator('.row').first().waitFor();
        printRow(name, grouped(await lagOf(window)), grouped(await whileBusy(() => lagOf(window))));
        await window.page.close();
      }
    } finally {
      await editor.close();
    }
  });
}
