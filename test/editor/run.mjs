// Runs suite.cjs in a real VS Code, on the packaged extension: desktop VS Code where there is a screen and it can be
// downloaded, else code-server. Wherever Chromium is at hand, the report is then also used by mouse and keyboard.
import { downloadAndUnzipVSCode, runTests, runVSCodeCommand } from '@vscode/test-electron';
import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findChromium, startEditor } from './code-server.mjs';
import { useDisk } from './disk.mjs';
import { useEvidence } from './evidence.mjs';
import { useExplorer } from './explorer.mjs';
import { useFaultTree } from './fault-tree.mjs';
import { useFeatureModel } from './feature-model.mjs';
import { useFolderReport } from './folder.mjs';
import { useOldNumbers } from './old-numbers.mjs';
import { useReport } from './report.mjs';
import { copyExamples, withScratch } from './scratch.mjs';
import { useVariables } from './variables.mjs';
import { useWalkthrough } from './walkthrough.mjs';
import { SETTINGS } from './window.mjs';

/** The oldest VS Code that the extension declares. The test runner cannot start the newest on macOS. */
const version = JSON.parse(readFileSync('package.json', 'utf8')).engines.vscode.replace('^', '');
const WALKS = [
  useVariables,
  useEvidence,
  useFeatureModel,
  useFaultTree,
  useDisk,
  useOldNumbers,
  useReport,
  useFolderReport,
  useWalkthrough,
  useExplorer,
];
/** Arguments pick some of them by name. */
const isWanted = (name) => process.argv.length < 3 || process.argv.includes(name);
const SUITE_TIMEOUT_MS = 300_000;
/** code-server runs here with no extension gallery and no search binary. */
const HARMLESS = /builtin extensions|ripgrep/;

/** The suite goes into the installed extension, which is then the one under test. */
function suiteOptions(extensions) {
  const installed = join(
    extensions,
    readdirSync(extensions).find((name) => name.startsWith('tseitin-pruner.')),
  );
  copyFileSync(new URL('suite.cjs', import.meta.url), join(installed, 'suite.cjs'));
  return { extensionDevelopmentPath: installed, extensionTestsPath: join(installed, 'suite.cjs') };
}

async function desktopExecutable() {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) return undefined;
  return downloadAndUnzipVSCode(version).catch(() => console.log('VS Code cannot be downloaded; using code-server.'));
}

async function runOnDesktop(vscodeExecutablePath, { scratch, vsix, folder }) {
  const extensions = join(scratch, 'desktop-extensions');
  const profile = [`--extensions-dir=${extensions}`, `--user-data-dir=${join(scratch, 'desktop-data')}`];
  await runVSCodeCommand([...profile, '--install-extension', vsix], { version });
  await runTests({ vscodeExecutablePath, ...suiteOptions(extensions), launchArgs: [folder, ...profile] });
}

async function runInBrowser(editor, folder) {
  const page = await editor.browser.newPage();
  let finish;
  const status = new Promise((resolve) => (finish = resolve));
  setTimeout(finish, SUITE_TIMEOUT_MS, 'a timeout').unref();
  await page.exposeFunction('codeAutomationLog', (_, args) => HARMLESS.test(args.join()) || console.log(...args));
  await page.exposeFunction('codeAutomationExit', finish);
  await page.goto(editor.address(folder, suiteOptions(editor.extensions)));
  if ((await status) !== 0) throw new Error(`The suite ended with ${await status}.`);
  await page.close();
}

await withScratch(async (places) => {
  const desktop = await desktopExecutable();
  if (desktop) await runOnDesktop(desktop, places);
  if (desktop && !findChromium()) return;
  const editor = await startEditor({ ...places, settings: SETTINGS });
  try {
    if (!desktop && isWanted('suite')) await runInBrowser(editor, places.folder);
    // A folder for each, since the explorer draws only the rows that fit the window.
    for (const use of WALKS.filter(({ name }) => isWanted(name)))
      await use(editor, copyExamples(join(places.scratch, use.name)));
  } catch (thrown) {
    const page = editor.browser.contexts().at(-1)?.pages().at(-1);
    if (process.env.SCREENSHOT) await page?.screenshot({ path: process.env.SCREENSHOT });
    throw thrown;
  } finally {
    await editor.close();
  }
});
