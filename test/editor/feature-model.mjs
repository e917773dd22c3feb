// A feature model: its tree in the Variables view, its anomalies, and an import.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openVariables } from './variables.mjs';
import { openWindow } from './window.mjs';

const SHOP =
  'imports\n\t"e-bike" as bike\nfeatures\n\tOrder\n\t\tmandatory\n\t\t\tbike."E-bike"\n\t\toptional\n\t\t\tHelmet\n';

export async function useFeatureModel(editor, folder) {
  writeFileSync(join(folder, 'shop.uvl'), SHOP);
  const window = await openWindow(editor, folder, 'e-bike.uvl');
  const { page } = window;
  const { view, row, headline, set } = await openVariables(window);
  await headline('96 models');
  await set('Cargo', true);
  await headline('16 models');
  assert.equal(await row('Hub').getAttribute('data-status'), 'implied-false');
  await set('Hub', true);
  await view.getByText('alternative: Motor allows at most one of Hub, Mid-drive').waitFor();
  await view.getByText('Cargo => "Mid-drive" & Luggage').waitFor();
  await view.getByRole('button', { name: 'Clear' }).click();
  await headline('96 models');
  console.log('ok: a feature model is configured, and "Why?" names its groups and constraints');

  await row('Frame').locator('[data-action="fold"]').click();
  await row('Cargo').waitFor({ state: 'detached' });
  await page.keyboard.press('ArrowRight');
  assert.equal(await row('Cargo').getAttribute('aria-level'), '3');
  await view.getByLabel('Filter').selectOption({ label: 'False-optional (2)' });
  await row('Frame').waitFor({ state: 'detached' });
  await view.getByLabel('Filter').selectOption('all');
  await window.command('View: Focus Problems');
  await page.locator('.markers-panel').getByText('Rim is dead: no product has it.').waitFor();
  console.log('ok: the tree folds, and dead and false-optional features are listed');

  await window.openPath(join(folder, 'shop.uvl'));
  await headline('192 models');
  await window.focusText('e-bike.uvl');
  await page.keyboard.press('Control+End');
  await page.keyboard.type('\t!Lights');
  await headline('24 models');
  await window.focusText('shop.uvl');
  await headline('48 models');
  await page.locator('.markers-panel').getByText('bike.Lights is dead: no product').waitFor();
  console.log('ok: an unsaved edit to an import refreshes the importer');
  await page.close();
}
