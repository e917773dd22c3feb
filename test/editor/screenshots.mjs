// Takes the pictures in docs/images, or in the folder given, from the packaged extension. Build first.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { wideNoisyOr } from '../bench/editor-inputs.mjs';
import { gridPath } from '../bench/formulas.mjs';
import { startEditor } from './code-server.mjs';
import { withScratch } from './scratch.mjs';
import { openVariables } from './variables.mjs';
import { openWindow, SETTINGS } from './window.mjs';

const [target = 'docs/images', ...wanted] = process.argv.slice(2);
const THEMES = {
  light: 'Default Light Modern',
  dark: 'Default Dark Modern',
  'contrast-light': 'Default High Contrast Light',
  'contrast-dark': 'Default High Contrast',
};
const PLAIN_WINDOW = {
  ...SETTINGS,
  'workbench.activityBar.location': 'hidden',
  'workbench.layoutControl.enabled': false,
  'window.commandCenter': false,
  'window.title': 'Tseitin Pruner',
  'breadcrumbs.enabled': false,
  'editor.minimap.enabled': false,
  'editor.hover.above': false,
  'editor.fontFamily': 'DejaVu Sans Mono, monospace',
};

async function hoverOn(window, line, column) {
  await window.goTo(line, column);
  await window.command('Show or Focus Hover');
  await window.page.locator('.monaco-hover:not(.hidden)', { hasText: /variable/i }).waitFor();
}

const SCENES = {
  variables: {
    file: 'bicycle.cnf',
    size: [1060, 640],
    async act(window) {
      const { view, set, headline } = await openVariables(window);
      await set('motor', true);
      await set('cargo_rack', true);
      await headline(/^4 models/);
      await set('rim_brakes', true);
      await view.locator('.step').first().waitFor();
      await window.page.mouse.move(0, 0);
    },
  },
  formula: { file: 'noisy-or.cnf', size: [1060, 780], act: (window) => hoverOn(window, 20, 1) },
  circuit: { file: 'two-ands.nnf', size: [820, 580], act: (window) => hoverOn(window, 12, 1) },
  report: {
    file: 'two-ands.nnf',
    size: [1280, 1230],
    async act(window) {
      await window.command('Prune Tseitin artifacts');
      await window.report.locator('.node.artifact').waitFor();
    },
  },
  folder: {
    file: 'noisy-or.cnf',
    size: [1900, 1000],
    async act(window) {
      await window.page.keyboard.press('Control+B');
      await window.contextMenu('family', 'Show report without writing');
      await window.report.getByText(/ files, nothing written/).waitFor();
    },
  },
};

function writeFamily(folder) {
  mkdirSync(join(folder, 'family'));
  for (const terms of [3, 10, 30, 100]) {
    const { formula, circuit } = wideNoisyOr(terms);
    writeFileSync(join(folder, `family/noisy-or-${terms}.cnf`), formula);
    writeFileSync(join(folder, `family/noisy-or-${terms}.nnf`), circuit);
  }
  for (const side of [3, 4, 5]) writeFileSync(join(folder, `family/grid-${side}.cnf`), [...gridPath(side)].join('\n'));
}

mkdirSync(target, { recursive: true });
await withScratch(async ({ scratch, vsix, folder }) => {
  writeFamily(folder);
  for (const theme of wanted.length > 0 ? wanted : ['light', 'dark']) {
    const settings = { ...PLAIN_WINDOW, 'workbench.colorTheme': THEMES[theme] };
    const editor = await startEditor({ scratch: join(scratch, theme), vsix, settings });
    for (const [name, { file, size, act }] of Object.entries(SCENES)) {
      // The docs have only the report in the dark.
      if (wanted.length === 0 && theme === 'dark' && name !== 'report') continue;
      for (const output of ['two-ands.pruned.nnf', 'two-ands.pruned.nnf.json'])
        rmSync(join(folder, output), { force: true });
      const viewport = { width: size[0], height: size[1] };
      const window = await openWindow(editor, folder, file, { viewport, deviceScaleFactor: 1.5 });
      await window.status(/ models/);
      await window.page
        .locator('.view-line', { hasText: /\smodels/ })
        .first()
        .waitFor();
      await window.page.keyboard.press('Control+B');
      await window.page.mouse.move(0, 0);
      await act(window);
      if (name === 'report' || name === 'folder') await window.page.mouse.move(0, 0);
      await window.page.locator('.notification-toast').waitFor({ state: 'hidden' });
      await window.page.screenshot({ path: join(target, `${name}-${theme}.png`), animations: 'disabled' });
      await window.page.close();
    }
    await editor.close();
  }
});
