// The report on a circuit that is too large for one picture, through edits and a reload.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { wideNoisyOr } from '../bench/editor-inputs.mjs';
import { openWindow } from './window.mjs';

export async function useExplorer(editor, folder) {
  const { formula, circuit } = wideNoisyOr(30);
  writeFileSync(join(folder, 'wide.cnf'), formula);
  writeFileSync(join(folder, 'wide.nnf'), circuit);
  const window = await openWindow(editor, folder, 'wide.nnf');
  const { page, report } = window;
  await window.status('artifacts');
  await window.command('Prune Tseitin artifacts');
  await report.locator('.node.or', { hasText: /\d+\?/ }).first().waitFor();

  async function expandOne() {
    const before = await report.locator('.edge').count();
    await report.getByRole('button', { name: 'Fit' }).click();
    await report.locator('.node[aria-expanded=false] rect').first().click({ force: true });
    await report.locator('.edge').nth(before).waitFor({ state: 'attached' });
  }
  await expandOne();
  await window.goTo(circuit.trimEnd().split('\n').length - 4);
  await report.locator('.node.current', { hasText: '3?' }).waitFor();
  console.log('ok: a click expands a node, and the drawing follows the cursor');

  const link = report.locator('button[data-line]').first();
  const line = Number(await link.getAttribute('data-line'));
  await window.goTo(1);
  await page.keyboard.type('c one\nc two\n');
  await report.getByRole('button', { name: `line ${line + 2}`, exact: true }).click();
  await window.cursorOn(line + 2);
  const [notice, frame] = await Promise.all(
    [report.getByRole('status'), page.locator('iframe.webview')].map((part) => part.boundingBox()),
  );
  assert.ok(notice.y >= frame.y, 'the notice has scrolled away');
  await window.focusText();
  await page.keyboard.press('Control+S');
  await page.locator('.tab.dirty').waitFor({ state: 'detached' });
  await report.getByRole('button', { name: 'Refresh' }).click();
  await report.getByRole('status').waitFor({ state: 'hidden' });
  await report.getByRole('button', { name: 'wide.pruned.nnf' }).waitFor();
  console.log('ok: links follow the edits, and a new report keeps the link to what was written');

  await window.reload();
  await report.getByRole('button', { name: 'wide.pruned.nnf' }).waitFor();
  await expandOne();
  console.log('ok: the report outlasts a reload, and can still be explored');

  await page.setViewportSize({ width: 316 * 2 + 48 + 250, height: 800 });
  const layout = await report.locator('html').evaluate(async (root) => {
    while (root.clientWidth > 360) await new Promise(globalThis.requestAnimationFrame);
    const artifacts = root.querySelector('[aria-label$=artifacts] .scroller');
    return {
      overflow: [root, artifacts].map(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth).join(),
      linesOfDraw: Math.round(
        artifacts.querySelector('.word').offsetHeight / artifacts.querySelector('[data-line]').offsetHeight,
      ),
      bar: root.querySelector('.bar').getBoundingClientRect().width,
    };
  });
  assert.ok(layout.overflow === '0,0' && layout.linesOfDraw === 1 && layout.bar > 200, JSON.stringify(layout));
  await page.setViewportSize({ width: 1280, height: 800 });
  await window.shortcut('Control+K', 'Control+T');
  await page.getByPlaceholder('Select Color Theme').waitFor();
  await window.choose('Dark Modern');
  await report.locator('body.vscode-dark').waitFor();
  const drawing = await window.exported('Export SVG', join(folder, 'wide.svg'));
  assert.doesNotMatch(drawing, /<rect[^>]* fill="rgb\(31, 31, 31\)"/);
  assert.match(drawing, /<text[^>]* fill="rgb\(31, 31, 31\)"/);
  console.log('ok: a narrow report keeps its bars and its table, and a dark one exports a light picture');
  await page.close();
}
