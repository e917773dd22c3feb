import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { compileKernel } from './scripts/kernel/compile.mjs';

export default defineConfig({
  test: {
    include: ['test/{unit,protocol}/**/*.test.ts'],
    setupFiles: ['test/support/use-kernel.ts'],
    provide: { kernel: process.env.KERNEL ? await compileKernel({ isChecked: true }) : undefined },
    maxWorkers: Math.max(2, availableParallelism() - 1),
    testTimeout: 120_000,
    hookTimeout: 60_000,
  },
});
