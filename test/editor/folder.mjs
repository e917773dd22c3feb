import assert from 'node:assert/strict';
import { copyFileSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gridPath } from '../bench/formulas.mjs';
import { openWindow } from './window.mjs';

export async function useFolderReport(editor, folder) {
  const inside = (name) => join(folder, 'batch', name);
  mkdirSync(inside(''));
  for (const name of ['two-ands.cnf', 'two-ands.nnf', 'noisy-or.cnf']) copyFileSync(join(folder, name), inside(name));
  writeFileSync(inside('bad.nnf'), 'nnf 3 2 1\nL 1\nL -1\nA 2 0 1\n');
  const window = await openWindow(editor, folder, 'bicycle.cnf');
  const { page, report } = window;
  await window.status(/\d+ models/);
  await window.contextMenu('batch', 'Show report without writing');
  await report.getByText('3 of 3 files, 1 refused, nothing written.').waitFor();
  await report.getByText('bad.nnf:4: not decomposable').waitFor();
  const [plot, ...points] = await report
    .locator('.scatter, .point')
    .evaluateAll((all) => all.map((shape) => shape.getBoundingClientRect().toJSON()));
  assert.equal(points.filter(({ right, bottom }) => right <= plot.right && bottom <= plot.bottom).length, 6);

  const names = () => report.locator('.files td button').allTextContents();
  await report.getByRole('button', { name: /^d-DNNF(?!\+)/ }).click();
  assert.deepEqual(await names(), ['two-ands.nnf', 'noisy-or.cnf', 'bad.nnf']);
  await report.getByRole('button', { name: /^d-DNNF(?!\+)/ }).click();
  assert.deepEqual(await names(), ['noisy-or.cnf', 'two-ands.nnf', 'bad.nnf']);
  assert.match(await window.exported('Export CSV', inside('batch.csv')), /^two-ands.nnf,0.375,16,11,6,6,6,2,/m);

  await report.getByRole('button', { name: 'two-ands.nnf' }).click();
  await report.locator('.node.artifact').waitFor();
  await report.getByRole('button', { name: 'All of batch' }).click();
  await report.locator('.scatter').waitFor();
  console.log('ok: a folder gives one table, sorted, plotted and exported, in spite of a bad file');

  const outputs = () => readdirSync(inside('')).filter((name) => name.endsWith('.pruned.nnf'));
  const answer = (name) => page.locator('.monaco-dialog-box').getByRole('button', { name }).click();
  writeFileSync(inside('two-ands.pruned.nnf'), 'precious');
  await window.contextMenu('batch', 'Prune Tseitin artifacts');
  await answer('Cancel');
  await window.status('Cancelled: nothing was written');
  assert.deepEqual(outputs(), ['two-ands.pruned.nnf']);
  await window.contextMenu('batch', 'Prune Tseitin artifacts');
  await answer('Replace all');
  await report.getByText('3 of 3 files, 1 refused, 2 written.').waitFor();
  await report.getByRole('button', { name: 'two-ands.nnf' }).click();
  await report.getByText('Wrote two-ands.pruned.nnf').waitFor();
  await report.getByRole('button', { name: 'All of batch' }).click();
  console.log("ok: Cancel writes nothing, and a row's report knows what the folder's run wrote");

  copyFileSync(join(folder, 'bicycle.cnf'), inside('bicycle.cnf'));
  writeFileSync(inside('hard.cnf'), [...gridPath(16)].join('\n'));
  await report.getByRole('button', { name: 'Refresh' }).click();
  await report.getByText('4 of 5 files so far').waitFor();
  await page.getByRole('dialog', { name: 'Analysing 2 files' }).getByRole('button', { name: 'Cancel' }).click();
  await report.getByText('Cancelled after 4 of 5 files, 1 refused, 2 written.').waitFor();
  console.log('ok: Refresh finds new files, and a cancelled run says so');
  await page.close();
}
