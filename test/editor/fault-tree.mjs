// A fault tree as its author writes it: hints while typing, completion, navigation, renaming, errors and "Why?".
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { openVariables } from './variables.mjs';
import { openWindow } from './window.mjs';

export async function useFaultTree(editor, folder) {
  const window = await openWindow(editor, folder, 'tank.boole');
  const { page } = window;
  const { keyboard } = page;
  const shoot = (name) => process.env.SHOTS && page.screenshot({ path: join(process.env.SHOTS, `${name}.png`) });
  const row = (text) => page.locator('.view-line', { hasText: text }).first().waitFor();
  await window.status('weighted 0.0001515');
  await row(/no_trip.:=.*P.=.0\.0515.\(0\.3739.given.the.formula/);
  await window.goTo(15, 35);
  await window.command('Show or Focus Hover');
  await page.locator('.monaco-hover:not(.hidden)').getByText('Definition').waitFor();
  await shoot('tree-hover');
  await keyboard.press('Escape');
  await keyboard.press('F12');
  await window.cursorOn(14);
  await keyboard.press('F2');
  await page.locator('.rename-box input').fill('blind');
  await keyboard.press('Enter');
  await row(/pump_runs_on.&.blind;/);
  console.log('ok: definitions have their probabilities, and a name leads to its definition and is renamed');

  await window.goTo(17);
  // The blank asks for suggestions too, and its empty answer would close those of the keys that overtake it.
  await keyboard.type('alarm := ');
  await window.status('6 definitions');
  await keyboard.type('overp');
  await page.locator('.suggest-widget .focused', { hasText: 'overpressure' }).waitFor();
  await shoot('tree-completion');
  await keyboard.press('Tab');
  await keyboard.type(' & !horn_dead;');
  await window.status('a probability is missing');
  await window.command('View: Focus Problems');
  await page.locator('.markers-panel').getByText("'horn_dead' has no probability").waitFor();
  await shoot('tree-missing');
  await window.goTo(10);
  await keyboard.type('0.5::horn_dead;');
  await row(/alarm.:=.*P.=.0\.002575/);
  await window.command('View: Toggle Panel Visibility');
  await window.shortcut('Control+Shift+O');
  await page.locator('.quick-input-list').getByText('blind_a', { exact: true }).waitFor();
  await shoot('tree-outline');
  await window.choose('@alarm', 'alarm');
  await window.cursorOn(17);
  console.log('ok: a new gate is completed, asks for its missing probability, and then has its own');

  const { view, row: variable, headline, set } = await openVariables(window);
  await set('weld_cracks', false);
  await headline('given 1 assumption');
  assert.equal(await variable('blind').getAttribute('data-status'), 'implied-true');
  await set('blind', false);
  await view.getByText('Why is blind true?').waitFor();
  assert.deepEqual((await view.locator('.step code').allTextContents()).sort(), [
    'burst',
    'burst := overpressure & relief_stuck | weld_cracks',
    'overpressure := pump_runs_on & blind',
  ]);
  await row(/alarm.:=.*0\.5.given.the.evidence/);
  await shoot('tree-why');
  console.log('ok: the view takes a defined name, and "Why?" points at statements');
  await page.close();
}
