import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Gives `work` a temporary folder with the packaged extension and a copy of the examples. */
export async function withScratch(work) {
  const scratch = mkdtempSync(join(tmpdir(), 'tseitin-editor-'));
  const [vsix, folder] = [join(scratch, 'extension.vsix'), join(scratch, 'examples')];
  try {
    execFileSync(process.execPath, ['scripts/package.mjs', vsix], { stdio: ['ignore', 'ignore', 'inherit'] });
    cpSync('examples', folder, { recursive: true, filter: (path) => !path.includes('.pruned.') });
    await work({ scratch, vsix, folder });
  } finally {
    rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  }
}
