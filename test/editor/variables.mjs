// The Variables view by mouse and keyboard, and "Why?" from the view, a hover and Problems.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openWindow } from './window.mjs';

/** Opens the view, which gives its list the keyboard, and gives its parts. */
export async function openVariables(window) {
  await window.command('Tseitin: Show variables');
  const { view } = window;
  await view.locator('.list:focus').waitFor();
  const row = (name) => view.locator('.row', { has: view.getByText(name, { exact: true }) });
  return {
    view,
    row,
    headline: (text) => view.getByRole('status').getByText(text).waitFor(),
    set: (name, value) => row(name).locator(`[data-action="${value}"]`).click(),
  };
}

async function configure(window) {
  const { page } = window;
  const { view, row, headline, set } = await openVariables(window);
  await headline('40 models');
  await set('motor', true);
  await set('cargo_rack', true);
  await headline(/^4 models/);
  await window.status(/4 models.*given/i);
  assert.equal(await row('rim_brakes').getAttribute('data-status'), 'implied-false');
  assert.equal(await page.locator('.tab.dirty').count(), 0);

  await set('rim_brakes', true);
  await view.getByText('Why is rim_brakes false?').waitFor();
  await headline(/^4 models/);
  await view.getByRole('button', { name: 'random' }).click();
  await view.getByText(/True \(\d+\): .*motor/).waitFor();
  console.log('ok: clicks configure a product, and a choice with no model is explained in place of being made');

  await view.getByLabel('Filter').selectOption('implied');
  await row('motor').waitFor({ state: 'detached' });
  await view.getByLabel('Filter').selectOption('all');
  await view.getByLabel('Search by name').fill('motor');
  await page.keyboard.press('Enter');
  await page.keyboard.press('Home');
  await page.keyboard.press('Delete');
  await headline('given 1 assumption');
  await page.keyboard.press('t');
  await headline(/^4 models/);
  await view.getByLabel('Search by name').fill('');
  console.log('ok: the view filters, searches and takes keys');

  await window.goTo(1);
  await page.keyboard.type('c a note\n');
  await page.locator('.tab.dirty').waitFor();
  await headline(/^4 models/);
  await view.getByRole('button', { name: 'Write into the file' }).click();
  await view.getByText(/given \d/).waitFor({ state: 'detached' });
  await headline(/^4 models/);
  assert.equal(await row('motor').getAttribute('data-status'), 'always-true');
  await page.getByLabel('No Problems').first().waitFor();
  console.log('ok: evidence outlasts an edit, and is written with a right header');
  await window.focusText();
  await window.command('File: Revert File');
  await headline('40 models');
  return { view, headline, set };
}

export async function useVariables(editor, folder) {
  writeFileSync(join(folder, 'chain.cnf'), 'c 1 A\nc 2 B\nc 3 C\np cnf 3 3\n1 0\n-1 2 0\n-2 -3 0\n');
  const window = await openWindow(editor, folder, 'bicycle.cnf');
  const { page } = window;
  await window.status('40 models');
  const { view, headline, set } = await configure(window);

  await window.openPath(join(folder, 'chain.cnf'));
  await headline('1 model');
  assert.ok(await page.locator('.monaco-editor.focused').isVisible(), 'the view took the focus');
  await window.goTo(7, 5);
  await window.command('Show or Focus Hover');
  await page.locator('.monaco-hover:not(.hidden)').getByText('Why?').click();
  await view.getByText('Why is C false?').waitFor();
  assert.equal(await view.locator('.step code').count(), 3);
  console.log('ok: the view follows the file, and a hover asks why');

  await window.goTo(8);
  await page.keyboard.type('3 0');
  await view.getByText('It is unsatisfiable.').waitFor();
  await window.command('View: Focus Problems');
  await page.locator('.markers-panel').getByText('4 clauses contradict each other').waitFor();
  console.log('ok: a formula with no model has its cause in Problems');

  await window.command('File: Revert File');
  await headline('1 model');
  await window.shortcut('Control+Alt+N');
  await page.locator('.tab.active', { hasText: 'Untitled' }).waitFor();
  await window.focusText();
  await page.keyboard.type('a & b | c');
  await headline('5 models');
  await set('c', false);
  await window.status('1 model given ¬c');
  await window.focusText();
  await window.shortcut('Control+S');
  await window.saveAs(join(folder, 'mine.boole'));
  await page.locator('.tab', { hasText: 'Untitled' }).waitFor({ state: 'detached' });
  await window.focusText('mine.boole');
  await headline('given 1 assumption');
  await window.shortcut('Control+Alt+N');
  await window.focusText('Untitled-1');
  await page.keyboard.type('a & b | c | d');
  await headline('13 models');
  console.log('ok: an untitled infix formula is recognised, and its evidence goes to its file and not to the next one');
  await page.close();
}
