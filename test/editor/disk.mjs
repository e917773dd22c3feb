// Only unsaved text stands in for a file, and what is said of a written file is true of that file.
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { wideNoisyOr } from '../bench/editor-inputs.mjs';
import { openWindow } from './window.mjs';

/** VS Code does not reload a tab in the background whose file is outside the workspace. */
async function seesTheDisk(window, folder) {
  const { report } = window;
  const outside = (name) => join(`${folder}-outside`, name);
  const example = (name) => readFileSync(join(folder, name), 'utf8');
  const weigh = (weight) =>
    writeFileSync(outside('a.cnf'), `${example('two-ands.cnf')}c p weight -1 1 0\nc p weight 1 ${weight} 0\n`);
  async function refreshed(weight, count) {
    weigh(weight);
    await report.getByText('Its formula has changed').waitFor();
    await report.getByRole('button', { name: 'Refresh' }).click();
    await report.getByRole('row', { name: `Weighted ${count} same` }).waitFor();
  }
  mkdirSync(outside(''));
  writeFileSync(outside('a.nnf'), example('two-ands.nnf'));
  weigh(2);
  await window.openPath(outside('a.cnf'));
  await window.status('weighted 12');
  await window.openPath(outside('a.nnf'));
  await window.command('Show report without writing');
  await report.getByRole('row', { name: 'Weighted 12 same' }).waitFor();
  await refreshed(20, 102);
  await window.focusText('a.nnf');
  rmSync(outside('a.cnf'));
  await window.status('no formula');
  await window.close('a.cnf');
  await refreshed(3, 17);
  console.log('ok: a formula that VS Code still holds hides neither a change on disk nor its deletion');
}

async function seesTheSidecar(window, folder) {
  const { page, report } = window;
  await window.focusText('two-ands.cnf');
  await window.command('Prune Tseitin artifacts');
  await report.getByRole('button', { name: 'two-ands.pruned.nnf' }).click();
  await window.focusText('two-ands.pruned.nnf');
  await window.status('6 ops · 7 models');
  await window.openPath(join(folder, 'two-ands.pruned.nnf.json'));
  await page.keyboard.type('?');
  await report.getByText('has changed since it was written').waitFor();
  await window.focusText('two-ands.pruned.nnf');
  await window.status('1 error');
  await window.focusText('two-ands.pruned.nnf.json');
  await window.command('View: Revert and Close Editor');
  await window.status('6 ops · 7 models');
  await report.getByText('Wrote two-ands.pruned.nnf').waitFor();
  console.log('ok: an unsaved edit to a sidecar counts');
}

async function provesTheFile(window, folder) {
  const { page, report } = window;
  const output = join(folder, 'wide.pruned.nnf');
  await window.contextMenu('wide.nnf', 'Prune Tseitin artifacts');
  await report.getByText('Wrote wide.pruned.nnf').waitFor();
  rmSync(output);
  await report.getByRole('button', { name: 'Prove it' }).click();
  await page.locator('.notification-toast', { hasText: 'wide.pruned.nnf is gone, so it is not proved' }).waitFor();
  await report.getByText('wide.pruned.nnf is gone.').waitFor();
  assert.equal(await report.locator('.verdict .badge').textContent(), 'tested');
  await window.command('Notifications: Clear All Notifications');
  rmSync(`${output}.json`);
  await report.getByRole('button', { name: 'Write the pruned circuit' }).click();
  await report.getByText('Wrote wide.pruned.nnf').waitFor();
  await report.getByRole('button', { name: 'Prove it' }).click();
  await report.locator('.verdict .badge', { hasText: 'proved' }).waitFor();
  const {
    input,
    output: told,
    verified,
  } = JSON.parse(await window.exported('Export JSON', join(folder, 'wide.report.json')));
  assert.deepEqual([input, told, verified], [join(folder, 'wide.nnf'), output, 'proved']);
  console.log('ok: "Prove it" proves the written file, and says so if that is gone');
}

export async function useDisk(editor, folder) {
  // Too large for the usual proof's budget.
  const { formula, circuit } = wideNoisyOr(200);
  writeFileSync(join(folder, 'wide.cnf'), formula);
  writeFileSync(join(folder, 'wide.nnf'), circuit);
  const window = await openWindow(editor, folder, 'two-ands.cnf');
  await window.status('7 models');
  for (const use of [seesTheDisk, seesTheSidecar, provesTheFile]) await use(window, folder);
  await window.page.close();
}
