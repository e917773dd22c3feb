import { join } from 'node:path';

/** A window of the editor with one file open, used as a person would use it. */
export async function openWindow(editor, folder, file, pageOptions = {}) {
  const page = await editor.browser.newPage({ viewport: { width: 1280, height: 800 }, ...pageOptions });
  page.setDefaultTimeout(60_000);
  await page.goto(editor.address(folder, { openFile: join(folder, file) }));
  await page.locator('.tab', { hasText: file }).waitFor();

  async function choose(query, label = query) {
    await page.locator('.quick-input-box input').fill(query);
    await page.locator('.quick-input-list .monaco-list-row', { hasText: label }).first().click();
  }
  return {
    page,
    choose,
    report: page.frameLocator('iframe.webview').frameLocator('#active-frame'),
    status: (text) => page.locator('.statusbar-item', { hasText: text }).first().waitFor(),
    async command(title) {
      await page.keyboard.press('F1');
      await choose(`>${title}`, title);
    },
    async open(name) {
      await page.locator('.explorer-item', { hasText: name }).dblclick();
      await page.locator('.tab.active', { hasText: name }).waitFor();
    },
    async goTo(line, column = 1) {
      await page.keyboard.press('Control+G');
      await page.locator('.quick-input-box input').fill(`:${line}:${column}`);
      await page.keyboard.press('Enter');
    },
  };
}
