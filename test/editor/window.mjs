import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

export const SETTINGS = {
  // In a browser the editor saves by itself, which hides whether a text was changed.
  'files.autoSave': 'off',
  // The workbench moves the focus at the end of what it does in the background, such as renaming a file.
  'workbench.quickOpen.closeOnFocusLost': false,
  'workbench.reduceMotion': 'on',
  'workbench.startupEditor': 'none',
};

/** A window of the editor with one file open, used as a person would use it. */
export async function openWindow(editor, folder, file, pageOptions = {}) {
  const page = await editor.browser.newPage({ viewport: { width: 1280, height: 800 }, ...pageOptions });
  page.setDefaultTimeout(60_000);
  await page.goto(editor.address(folder, { openFile: join(folder, file) }));
  const box = page.locator('.quick-input-box input');
  const tab = (name) => page.locator('.tab', { has: page.getByText(name, { exact: true }) });
  const webview = (purpose) =>
    page.frameLocator(`iframe.webview[src*="tseitin-pruner"]${purpose}`).frameLocator('#active-frame');
  const report = webview(':not([src*="webviewView"])');
  const status = (text) => page.locator('.statusbar-item', { hasText: text }).first().waitFor();
  const inText = () => page.locator('.editor-group-container.active .monaco-editor.focused').waitFor();
  await inText();

  /**
   * A webview tells the workbench of its focus by a message, which would undo what a key has done meanwhile. So the
   * focus is taken out of it, and what it has sent until then is let through.
   */
  function leaveWebviews() {
    return page.evaluate(async () => {
      const { document, MessageChannel } = globalThis;
      if (document.activeElement.tagName === 'IFRAME') document.querySelector('.statusbar').focus();
      const { port1, port2 } = new MessageChannel();
      await new Promise((resolve) => ((port1.onmessage = resolve), port2.postMessage(0)));
    });
  }
  async function choose(query, label = query) {
    await box.fill(query);
    await page.locator('.quick-input-list .monaco-list-row.focused', { hasText: label }).waitFor();
    await box.press('Enter');
  }
  async function shortcut(...keys) {
    await leaveWebviews();
    for (const key of keys) await page.keyboard.press(key);
  }
  /** One that the palette lists first under its title. */
  async function command(title) {
    await shortcut('F1');
    await choose(`>${title}`, title);
  }
  /** Puts the keyboard into the text of that tab, or of the first one that is in front. */
  async function focusText(name) {
    await leaveWebviews();
    await (name ? tab(name) : page.locator('.tab.active').first()).click();
    await inText();
  }
  /** Answers the dialog that asks where to save, and gives the path that it suggested. */
  async function saveAs(path) {
    const whenIdle = () => page.locator('.quick-input-progress:not(.active)').waitFor({ state: 'attached' });
    const hasName = () => /^\/.*\/[^/]+\.\w+$/.test(globalThis.document.querySelector('.quick-input-box input')?.value);
    await box.waitFor();
    await page.waitForFunction(hasName);
    await whenIdle();
    const suggested = await box.inputValue();
    if (path) await box.fill(path);
    await whenIdle();
    await page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    return suggested;
  }
  async function explorerItem(name) {
    await leaveWebviews();
    return page.getByRole('treeitem', { name, exact: true });
  }
  return {
    page,
    report,
    view: webview('[src*="webviewView"]'),
    tab,
    status,
    /** The status bar has the line only while the text's group is active, and a click in the report ends that. */
    cursorOn: (line) => page.locator('.active-line-number', { hasText: new RegExp(`^${line}$`) }).waitFor(),
    choose,
    shortcut,
    command,
    focusText,
    /** By the explorer. A single click gives a preview, which the next file replaces. */
    async open(name, clickCount = 2) {
      await (await explorerItem(name)).click({ clickCount });
      await page.locator('.tab.active', { hasText: name }).waitFor();
      if (clickCount > 1) await inText();
    },
    async openPath(path) {
      const name = basename(path);
      await shortcut('Control+P');
      await choose(path, name);
      await page.locator('.tab.active', { has: page.getByText(name, { exact: true }) }).waitFor();
      await inText();
    },
    saveAs,
    async close(name) {
      await leaveWebviews();
      await tab(name).click({ button: 'middle' });
      await tab(name).waitFor({ state: 'detached' });
    },
    async contextMenu(name, title) {
      await (await explorerItem(name)).click({ button: 'right' });
      await page.getByRole('menuitem', { name: title }).hover();
      await page.keyboard.press('Enter');
    },
    /** Presses one of the report's buttons, takes the path that the dialog suggests, and gives what was saved. */
    async exported(label, path) {
      await report.getByRole('button', { name: label }).click();
      assert.equal(await saveAs(), path);
      await status(`Wrote ${basename(path)}`);
      return readFileSync(path, 'utf8');
    },
    async goTo(line, column = 1) {
      await focusText();
      await page.keyboard.press('Control+G');
      await choose(`:${line}:${column}`, `line ${line}`);
      await inText();
    },
    /** Presses the mouse on an element, and lets go only after something else has happened. */
    async pressAcross(element, happening) {
      await element.hover();
      await page.mouse.down();
      await happening();
      await page.mouse.up();
    },
    async reload() {
      // A window whose address names a file opens only that.
      await page.evaluate((address) => globalThis.history.replaceState(null, '', address), editor.address(folder));
      await Promise.all([page.waitForEvent('load'), command('Developer: Reload Window')]);
    },
  };
}
