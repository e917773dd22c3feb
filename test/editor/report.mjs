// What an extension-host suite cannot see: the palette, the inside of the webview, and hovers as they are drawn.
import assert from 'node:assert/strict';
import { copyFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openWindow } from './window.mjs';

const NAMES = ['<img src=x>', '[a](command:b)'];

export async function useReport(editor, folder) {
  const path = (name) => join(folder, name);
  const formula = readFileSync(path('two-ands.cnf'), 'utf8').replace(/^c \d.*\n/gm, '');
  writeFileSync(path('odd.cnf'), `${formula}c 3 ${NAMES[0]}\nc 6$ ${NAMES[1]}\n`);
  copyFileSync(path('two-ands.nnf'), path('odd.nnf'));
  writeFileSync(path('sliced.cnf'), 'p cnf 4 2\nc p auxilliary 3 4 0\n1 2 3 0\n-3 4 0\n');
  writeFileSync(path('never.cnf'), 'p cnf 1 2\n1 0\n-1 0\n');
  copyFileSync(path('two-ands.nnf'), path('lone.nnf'));
  const window = await openWindow(editor, folder, 'odd.nnf');
  const { page, report } = window;
  const violations = [];
  page.on('console', (message) => /Content Security Policy/.test(message.text()) && violations.push(message.text()));
  await window.status('16 ops · 7 models · 1 artifact');

  await window.command('Show report without writing');
  const link = report.getByRole('button', { name: /^line \d+$/ });
  const line = Number((await link.textContent()).slice('line '.length));
  await window.pressAcross(report.locator('.node.artifact'), async () => {
    await report.getByRole('button', { name: 'Write the pruned circuit' }).dispatchEvent('click');
    await report.getByText('odd.pruned.nnf').waitFor();
  });
  await window.cursorOn(line);
  assert.deepEqual((await report.locator('.steps .size').allTextContents()).slice(0, 3), ['16', '11', '6']);
  assert.ok(existsSync(path('odd.pruned.nnf')));
  console.log('ok: the report writes a file and shows its sizes, and a press on a node counts across that redraw');

  await window.goTo(1);
  await window.cursorOn(1);
  await link.click();
  await window.cursorOn(line);
  await window.focusText();
  await window.command('Show or Focus Hover');
  const hover = page.locator('.monaco-hover', { hasText: '4 = 2^2 models' });
  for (const name of NAMES) {
    assert.ok((await hover.textContent()).includes(name));
    assert.ok((await report.locator('main').textContent()).includes(name));
  }
  assert.equal(await hover.locator('img, a[data-href="command:b"]').count(), 0);
  assert.equal(await report.locator('img, a').count(), 0);
  console.log('ok: an artifact links to its line, and names stay text in the hover and the report');

  await window.goTo(1);
  await window.cursorOn(1);
  await report.locator('.node.artifact').click();
  await window.cursorOn(line);
  const transform = () => report.locator('.viewport > g').getAttribute('transform');
  for (const key of ['+', 'ArrowLeft', '0']) {
    const before = await transform();
    await report.locator('.viewport').press(key);
    assert.notEqual(await transform(), before);
  }
  const fitted = await transform();
  await report.locator('.viewport').hover({ position: { x: 10, y: 10 } });
  const { x, y } = await report.locator('.viewport').boundingBox();
  await page.mouse.down();
  await page.mouse.move(x + 40, y + 30);
  await page.mouse.up();
  assert.notEqual(await transform(), fitted);
  await report.locator('.viewport').press('n');
  await page.keyboard.press('Enter');
  await window.cursorOn(readFileSync(path('odd.nnf'), 'utf8').trimEnd().split('\n').length);
  await report.getByRole('button', { name: 'artifacts', exact: true }).press('Enter');
  await report.getByRole('button', { name: 'artifacts', exact: true, pressed: true }).waitFor();
  assert.equal(await report.locator('.node.artifact, .node.tseitin').count(), 0);
  console.log('ok: the drawing answers to mouse and keyboard');

  assert.equal(JSON.parse(await window.exported('Export JSON', path('odd.report.json'))).modelCount, '7');
  assert.match(await window.exported('Export SVG', path('odd.svg')), /^<svg xmlns.*&lt;img src=x&gt;/s);
  console.log('ok: the report is exported');

  await window.focusText('odd.nnf');
  writeFileSync(path('odd.pruned.nnf'), 'precious');
  await page.getByRole('button', { name: 'Prune Tseitin artifacts' }).dblclick();
  await page
    .locator('.monaco-dialog-box', { hasText: 'already exists' })
    .getByRole('button', { name: 'Cancel' })
    .click();
  await window.status('nothing was written');
  assert.equal(readFileSync(path('odd.pruned.nnf'), 'utf8'), 'precious');
  assert.deepEqual(violations, []);
  console.log('ok: nothing is overwritten without asking, and a double click asks once');

  await window.open('sliced.cnf');
  await window.command('Show report without writing');
  await report.getByText('smallest', { exact: true }).waitFor();
  await report.getByRole('button', { name: 'Project them away' }).click();
  await report.getByRole('row', { name: 'Projected 4 same' }).waitFor();
  await report.getByRole('button', { name: 'Write the pruned circuit' }).click();
  await report.getByText('sliced.pruned.nnf').waitFor();
  assert.equal(JSON.parse(readFileSync(path('sliced.pruned.nnf.json'), 'utf8')).projected, true);
  console.log('ok: the report names the engine that won, and leads to the projection');

  await window.open('never.cnf');
  await window.status('unsatisfiable');
  await window.command('Prune Tseitin artifacts');
  await report.locator('.headline', { hasText: 'Unsatisfiable' }).waitFor();
  console.log('ok: a formula with no model is called unsatisfiable');

  await window.open('lone.nnf');
  await window.command('Show report without writing');
  await report.getByRole('button', { name: "Choose the circuit's formula…" }).click();
  await window.choose('two-ands.cnf');
  await report.getByRole('button', { name: 'Compile two-ands.cnf instead' }).click();
  await report.locator('.headline', { hasText: 'Compiled to' }).waitFor();
  assert.doesNotMatch(await report.locator('main').textContent(), /go to its line/);
  console.log('ok: a circuit with no formula has a button for it, and then one to compile that');
  await page.close();
}
