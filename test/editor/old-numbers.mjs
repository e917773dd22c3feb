// No figure outlasts what it came from: in the report, the table, the hints and the marks.
import assert from 'node:assert/strict';
import { appendFileSync, copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openWindow } from './window.mjs';

async function reportFollowsItsFiles(window, folder) {
  const path = (name) => join(folder, name);
  const formula = `${readFileSync(path('two-ands.cnf'), 'utf8')}c p weight -1 1 0\nc p weight 1 2 0\n`;
  writeFileSync(path('two-ands.cnf'), formula);
  await window.open('two-ands.nnf');
  const { page, report } = window;
  const notice = report.getByRole('status');
  const weighted = (count) => report.getByRole('row', { name: `Weighted ${count} same` }).waitFor();
  await window.status('7 models');
  await window.command('Show report without writing');
  await weighted(12);

  await window.focusText('two-ands.nnf');
  await window.open('two-ands.cnf');
  await window.goTo(formula.split('\n').length - 1, 'c p weight 1 2'.length + 1);
  await page.keyboard.type('0');
  await notice.getByText('Its formula has changed').waitFor();
  assert.ok(await report.getByRole('button', { name: 'Export JSON' }).isDisabled());
  await page.keyboard.press('Control+Z');
  await notice.waitFor({ state: 'hidden' });
  await page.keyboard.type('0');
  await report.getByRole('button', { name: 'Refresh' }).click();
  await weighted(102);
  assert.equal(JSON.parse(await window.exported('Export JSON', path('two-ands.report.json'))).weightedCount, '102');
  console.log("ok: a circuit's report follows the edits to its formula");

  await window.focusText('two-ands.nnf');
  await window.goTo(1);
  const link = report.locator('button[data-line]').first();
  const line = await link.textContent();
  await page.keyboard.type('c\n');
  await notice.getByText('The file has changed').waitFor();
  await window.command('File: Revert File');
  await notice.waitFor({ state: 'hidden' });
  await page.keyboard.press('Enter');
  await notice.waitFor();
  await page.keyboard.press('Control+Z');
  await notice.waitFor({ state: 'hidden' });
  assert.equal(await link.textContent(), line);
  await window.close('two-ands.nnf');
  appendFileSync(path('two-ands.nnf'), 'c by another program\n');
  await notice.getByText('The file has changed').waitFor();
  console.log('ok: an undo takes the notice away, and a change on disk brings it while the tab is closed');
}

async function tableFollowsItsFiles(window, folder) {
  const { report } = window;
  await window.contextMenu('batch', 'Show report without writing');
  await report.getByText('over all 2 files').waitFor();
  appendFileSync(join(folder, 'batch/noisy-or.cnf'), 'c 1 rain\n');
  await report.getByText('Its formula has changed since.').waitFor();
  await report.getByText('over 1 of the 2 files').waitFor();
  await report.getByRole('button', { name: 'Refresh' }).click();
  await report.getByText('over all 2 files').waitFor();
  console.log("ok: a changed file's row loses its figures, and the headline says how many files it covers");
}

async function textFollowsTheKeys(window) {
  const { page } = window;
  const row = (text) => page.locator('.view-line', { hasText: text });
  /** The keys come too quickly for VS Code to ask for hints or colours by itself. */
  async function whileTyping(isDone) {
    for (let keys = 0; !(await isDone()); keys++) {
      assert.ok(keys < 200, `still not ${isDone}`);
      await page.keyboard.type(' ', { delay: 150 });
    }
  }
  await row(/6\smodels/).waitFor();
  await window.goTo(3);
  await page.keyboard.type('3 0');
  await whileTyping(async () => (await row(/6\smodels/).count()) === 0);
  await row(/3\smodels/).waitFor();
  console.log("ok: the header's hint does not keep the old count while one types");

  const underlined = () =>
    row(/^1\s2\s3\s0/).evaluate((line) =>
      [...line.querySelectorAll('span')]
        .filter((span) => globalThis.getComputedStyle(span).textDecorationLine === 'underline')
        .map(({ textContent }) => textContent.trim())
        .join(),
    );
  const marked = (expected) =>
    page.waitForFunction(
      (expected) =>
        [...globalThis.document.querySelectorAll('.view-line span')]
          .filter((span) => globalThis.getComputedStyle(span).textDecorationLine === 'underline')
          .map(({ textContent }) => textContent.trim())
          .join() === `${expected},${expected}`,
      expected,
    );
  await window.open('long.cnf');
  await marked('2');
  await window.goTo(2);
  await page.keyboard.press('Delete');
  await page.keyboard.type('3');
  await whileTyping(async () => (await underlined()) !== '2');
  await marked('3');
  console.log('ok: the always-true marks of a long file follow its edits');
}

export async function useOldNumbers(editor, folder) {
  const inside = (name) => join(folder, 'batch', name);
  mkdirSync(inside(''));
  for (const name of ['noisy-or.cnf', 'noisy-or.nnf', 'bicycle.cnf']) copyFileSync(join(folder, name), inside(name));
  writeFileSync(join(folder, 'typed.cnf'), 'p cnf 3 2\n1 2 0\n');
  const padding = Array.from({ length: 6000 }, (_, row) => `c row ${row}\n`).join('');
  writeFileSync(join(folder, 'long.cnf'), `p cnf 3 2\n2 0\n1 2 3 0\n${padding}`);
  const window = await openWindow(editor, folder, 'typed.cnf');
  for (const use of [textFollowsTheKeys, reportFollowsItsFiles, tableFollowsItsFiles]) await use(window, folder);
  await window.page.close();
}
