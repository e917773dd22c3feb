import { setImmediate } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { paced } from '../../../client/src/paced';

const arrivals = vi.hoisted(() => []);
vi.mock('vscode', () => ({ commands: { executeCommand: () => new Promise((resolve) => arrivals.push(resolve)) } }));

test('while the workbench is behind, only the latest state is drawn', async () => {
  const drawn = [];
  let key = 0;
  const draw = paced(() => drawn.push(key));
  for (key = 1; key < 100; key++) draw();
  while (arrivals.length > 0) await setImmediate(arrivals.pop()());
  expect(drawn).toEqual([1, 100]);
  key++;
  draw();
  expect(drawn).toEqual([1, 100, 101]);
});
