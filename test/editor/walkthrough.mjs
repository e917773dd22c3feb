import assert from 'node:assert/strict';
import { openWindow } from './window.mjs';

export async function useWalkthrough(editor, folder) {
  const window = await openWindow(editor, folder, 'two-ands.boole', { viewport: { width: 1600, height: 900 } });
  const { page, report } = window;
  await window.status('7 models · 4 variables');
  await window.goTo(2, 4);
  await window.command('Show or Focus Hover');
  await page.locator('.monaco-hover', { hasText: '1 model over its 2 variables' }).waitFor();
  await window.command('View: Close All Editors');
  await page.keyboard.press('Control+B');
  await window.command('Welcome: Open Walkthrough');
  await page.getByPlaceholder('Select a walkthrough').waitFor();
  await window.choose('Get started with Tseitin Pruner');

  async function press(id, isDone) {
    const step = page.locator(`.getting-started-step[data-step-id$="#${id}"]`);
    // A step that is folded has its button too, and the walkthrough folds and unfolds them by itself.
    await step.locator('.monaco-button').dispatchEvent('click');
    await isDone();
    assert.ok(await step.isVisible(), `the walkthrough is covered after '${id}'`);
    await step.locator('.complete').waitFor();
  }
  async function narrow(text, count) {
    await window.focusText('two-ands.boole');
    await page.keyboard.press('Control+End');
    await page.keyboard.type(text);
    await window.status(`${count} models`);
  }
  await press('open', () => window.status('7 models · 4 variables'));
  await press('encode', () => window.status('7 models · 7 projected'));
  await press('compile', () => window.status('16 ops · 7 models · 1 artifact'));
  await press('artifacts', () => page.locator('.monaco-hover', { hasText: '4 = 2^2 models' }).waitFor());
  await window.command('Auto Fix');
  await window.status('7 models · 0 artifacts');
  await press('prune', () => report.locator('.headline', { hasText: '16 → 6 operations' }).waitFor());
  assert.deepEqual((await report.locator('.steps .size').allTextContents()).slice(0, 3), ['16', '11', '6']);
  console.log('ok: the walkthrough goes from the written formula to the pruned circuit, also by way of the light bulb');

  await narrow('| e', 23);
  await press('encode', () => window.status('23 models · 23 projected'));
  await narrow(' | f', 55);
  await press('compile', () => window.status('ops · 55 models'));
  console.log('ok: the walkthrough encodes and compiles again after an edit');
  await page.close();
}
