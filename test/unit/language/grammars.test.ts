import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';

test('the grammars give the scopes that the samples assert', () => {
  const runner = 'node_modules/vscode-tmgrammar-test/dist/unit.js';
  const { status, stdout } = spawnSync(process.execPath, [runner, 'test/unit/language/scopes/*'], { encoding: 'utf8' });
  expect(status, stdout).toBe(0);
  expect(stdout.match(/run successfuly/g)).toHaveLength(6);
});
