// The evidence is the user's: it outlasts tabs, reloads and new names, and never passes to another variable.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openVariables } from './variables.mjs';
import { openWindow } from './window.mjs';

const named = (...names) => `${names.map((name, at) => `c ${at + 1} ${name}\n`).join('')}p cnf 3 2\n1 2 0\n-2 3 0\n`;

async function outlastsItsDocument(window, folder) {
  const { page } = window;
  await window.open('bicycle.cnf', 1);
  const { set, headline } = await openVariables(window);
  await set('motor', true);
  await window.status('12 models given motor');
  await window.command('View: Show Explorer');
  await window.open('two-ands.cnf', 1);
  await window.tab('bicycle.cnf').waitFor({ state: 'detached' });
  await window.status('7 models');
  await window.open('bicycle.cnf');
  await window.status('12 models given motor');
  await window.reload();
  await window.status('12 models given motor');
  await window.focusText();
  await window.command('File: Save As...');
  await window.saveAs(join(folder, 'tandem.cnf'));
  await window.tab('bicycle.cnf').waitFor({ state: 'detached' });
  await window.focusText('tandem.cnf');
  await window.contextMenu('tandem.cnf', 'Rename...');
  await page.locator('.explorer-item input').fill('cargo.cnf');
  await page.keyboard.press('Enter');
  await page.locator('.explorer-folders-view .monaco-list:focus .focused', { hasText: 'cargo.cnf' }).waitFor();
  await openVariables(window);
  await headline('given 1 assumption');
  await headline('12 models');
  console.log('ok: evidence outlasts a preview tab, a reload, Save As and a new file name');
}

async function rename(window, line, column, name) {
  await window.goTo(line, column);
  await window.page.keyboard.press('F2');
  await window.page.locator('input.rename-input:focus').fill(name);
  await window.page.keyboard.press('Enter');
  await window.page
    .locator('.view-line', { hasText: new RegExp(`(^|\\s)${name}(\\s|$)`) })
    .first()
    .waitFor();
}

async function followsItsVariable(window, folder) {
  const path = join(folder, 'abc.cnf');
  await window.openPath(path);
  const { view, row, set, headline } = await openVariables(window);
  await set('b', true);
  await window.status('2 models given b');
  writeFileSync(path, named('a', 'c', 'd'));
  await window.focusText();
  await window.command('File: Revert File');
  await row('d').waitFor();
  await headline('1 idle assumption');
  await headline('4 models');
  await view.locator('.chip.idle', { hasText: 'b' }).waitFor();
  writeFileSync(path, named('a', 'b', 'c'));
  await window.command('File: Revert File');
  await window.status('2 models given b');
  await rename(window, 2, 3, 'bee');
  await rename(window, 1, 3, 'b');
  await row('b').waitFor();
  await window.status('2 models given bee');
  await window.page.keyboard.press('Control+S');
  console.log('ok: an assumption goes idle when its name goes, and follows it when that is changed');

  await window.openPath(join(folder, 'long.boole'));
  await row('e').waitFor();
  await set('e', false);
  await window.status('7 models given ¬e');
  await rename(window, 1, 21, 'extra');
  await window.status('7 models given ¬extra');
  await window.page.keyboard.press('Control+Z');
  await window.status('7 models given ¬e ');
  console.log('ok: it follows F2 in an infix formula, and the undoing of that');
}

async function takesEveryInput(window) {
  const { page } = window;
  const { view, headline } = await openVariables(window);
  const [list, chip] = [view.getByRole('listbox'), (label) => view.getByRole('button', { name: `Take back ${label}` })];
  // Nothing here waits for an answer between two keys.
  for (const key of ['Home', 'Space', 'Space']) await page.keyboard.press(key);
  await chip('¬a').waitFor();
  const assumeNext = (label) => async () => {
    await list.press('ArrowDown');
    await list.press('t');
    await chip(label).waitFor();
  };
  await window.pressAcross(chip('¬e'), assumeNext('b'));
  await chip('¬e').waitFor({ state: 'detached' });
  await window.pressAcross(view.getByRole('button', { name: 'Clear' }), assumeNext('c'));
  await headline('23 models');
  console.log('ok: two quick keys step twice, and a press on a chip or on Clear counts across a redraw');
}

async function keepsItsWeighting(window, folder) {
  const { view } = window;
  await window.openPath(join(folder, 'vector.cnf'));
  await view.getByLabel('Weighting').selectOption({ index: 1 });
  const weighted = view.getByText('weighted 0.0001234');
  await weighted.waitFor();
  await window.focusText('long.boole');
  await view.getByText('23 models').waitFor();
  await window.focusText('vector.cnf');
  await view.locator('.row [data-action="true"]').first().click();
  await view.getByText('given 1 assumption').waitFor();
  await weighted.waitFor();
  const overflows = (all) => all.filter(({ scrollWidth, clientWidth }) => scrollWidth > clientWidth).length;
  assert.equal(await view.getByRole('status').locator('*').evaluateAll(overflows), 0);
  console.log('ok: the weighting outlasts a switch of tabs, and its count is not cut off');
}

export async function useEvidence(editor, folder) {
  writeFileSync(join(folder, 'abc.cnf'), named('a', 'b', 'c'));
  writeFileSync(
    join(folder, 'long.boole'),
    `${readFileSync(join(folder, 'two-ands.boole'), 'utf8').split('\n')[1]} | e\n`,
  );
  writeFileSync(join(folder, 'vector.cnf'), 'p cnf 1 1\n1 0\nc p weight 1 0.5;0.0001234 0\nc p weight -1 1;1 0\n');
  const window = await openWindow(editor, folder, 'sprinkler.cnf');
  await window.status(/\d+ models/);
  for (const use of [outlastsItsDocument, followsItsVariable, takesEveryInput, keepsItsWeighting])
    await use(window, folder);
  await window.page.close();
}
