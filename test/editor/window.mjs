import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** In a browser the editor saves by itself, which hides whether a text was changed. */
export function saveOnlyOnRequest(folder) {
  mkdirSync(join(folder, '.vscode'));
  writeFileSync(join(folder, '.vscode/settings.json'), '{ "files.autoSave": "off" }');
}

/** A window of the editor with one file open, used as a person would use it. */
export async function openWindow(editor, folder, file, pageOptions = {}) {
  const page = await editor.browser.newPage({ viewport: { width: 1280, height: 800 }, ...pageOptions });
  page.setDefaultTimeout(60_000);
  await page.goto(editor.address(folder, { openFile: join(folder, file) }));
  await page.locator('.tab', { hasText: file }).waitFor();

  async function choose(query, label = query, options = {}) {
    await page.locator('.quick-input-box input').fill(query, options);
    await page.locator('.quick-input-list .monaco-list-row', { hasText: label }).first().click(options);
  }
  /** A webview reports its focus late, which closes an input box that has opened since. */
  async function persistently(useBox) {
    for (let tries = 1; ; tries++) {
      try {
        return await useBox({ timeout: 2000 * tries });
      } catch (thrown) {
        if (tries === 7) throw thrown;
      }
    }
  }
  const report = page.frameLocator('iframe.webview[src*="tseitin-pruner"]').frameLocator('#active-frame');
  return {
    page,
    choose,
    report,
    status: (text) => page.locator('.statusbar-item', { hasText: text }).first().waitFor(),
    async command(title) {
      await persistently(async (options) => {
        await page.keyboard.press('F1');
        await choose(`>${title}`, title, options);
      });
    },
    async open(name) {
      await page.getByRole('treeitem', { name, exact: true }).dblclick();
      await page.locator('.tab.active', { hasText: name }).waitFor();
    },
    async contextMenu(name, title) {
      await page.getByRole('treeitem', { name, exact: true }).click({ button: 'right' });
      await page.getByRole('menuitem', { name: title }).hover();
      await page.keyboard.press('Enter');
    },
    /** Presses one of the report's buttons, takes the path that the dialog suggests, and gives what was saved. */
    async exported(label, path) {
      await report.getByRole('button', { name: label }).click();
      await page.waitForFunction(
        (path) => globalThis.document.querySelector('.quick-input-box input')?.value === path,
        path,
      );
      await page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
      await page.locator('.statusbar-item', { hasText: `Wrote ${path.replace(/.*\//, '')}` }).waitFor();
      return readFileSync(path, 'utf8');
    },
    async goTo(line, column = 1) {
      await persistently(async (options) => {
        // The focus may be in a webview, which has no lines.
        if ((await page.locator('iframe.webview').count()) > 0) {
          await page.locator('.tab.active').first().click();
          await page.waitForTimeout(300);
        }
        await page.keyboard.press('Control+G');
        await page.locator('.quick-input-box input').fill(`:${line}:${column}`, options);
      });
      await page.keyboard.press('Enter');
    },
  };
}
