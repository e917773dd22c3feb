import assert from 'node:assert/strict';
import { openWindow } from './window.mjs';

/** `onStep` sees the window after each button. */
export async function useWalkthrough(editor, folder, onStep = async () => {}) {
  const window = await openWindow(editor, folder, 'two-ands.boole', { viewport: { width: 1600, height: 900 } });
  const { page, report } = window;
  await window.status('7 models · 4 variables');
  await window.goTo(2, 4);
  await window.command('Show or Focus Hover');
  await page.locator('.monaco-hover', { hasText: '1 model over its 2 variables' }).waitFor();
  await window.command('View: Close All Editors');
  await page.keyboard.press('Control+B');
  await window.command('Welcome: Open Walkthrough');
  await window.choose('Get started with Tseitin Pruner');

  const steps = [
    ['open', () => window.status('7 models · 4 variables')],
    ['encode', () => window.status('7 models · 7 projected')],
    ['compile', () => window.status('16 ops · 7 models · 1 artifact')],
    ['artifacts', () => page.locator('.monaco-hover', { hasText: '4 = 2^2 models' }).waitFor()],
    ['prune', () => report.locator('.headline', { hasText: '16 → 6 operations' }).waitFor()],
  ];
  for (const [id, isDone] of steps) {
    const step = page.locator(`.getting-started-step[data-step-id$="#${id}"]`);
    await step.locator('.step-title').click();
    // The step unfolds before its button takes a click.
    await page.waitForTimeout(1000);
    await step.locator('.monaco-button').click();
    await isDone();
    assert.ok(await step.isVisible(), `the walkthrough is covered after '${id}'`);
    await step.locator('.complete').waitFor();
    await onStep(page, id);
  }
  console.log('ok: the walkthrough goes from the written formula to the pruned circuit');
  await page.close();
}
