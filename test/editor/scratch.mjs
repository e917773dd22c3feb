import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export function copyExamples(folder) {
  cpSync('examples', folder, { recursive: true, filter: (path) => !/\.pruned\.|(browser|experiment)$/.test(path) });
  return folder;
}

/** Gives `work` a temporary folder with the packaged extension and a copy of the examples. */
export async function withScratch(work) {
  const scratch = mkdtempSync(join(tmpdir(), 'tseitin-editor-'));
  const vsix = join(scratch, 'extension.vsix');
  try {
    execFileSync(process.execPath, ['scripts/package.mjs', vsix], { stdio: ['ignore', 'ignore', 'inherit'] });
    await work({ scratch, vsix, folder: copyExamples(join(scratch, 'examples')) });
  } finally {
    rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  }
}
