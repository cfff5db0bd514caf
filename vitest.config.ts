import { defineConfig } from 'vitest/config';
import { V8_FLAGS } from './core/common/v8-flags.ts';

// The limits only stop a hung test: speed is checked by `npm run bench`.
const limits = { testTimeout: 240_000, hookTimeout: 240_000 };
// Loading the engine afresh for each file would take a quarter of the time, and no test leaves state in a module.
const processes = { execArgv: [V8_FLAGS], isolate: false };

export default defineConfig({
  test: {
    maxWorkers: '100%',
    globalSetup: ['test/support/bundle-cli.ts'],
    projects: [
      {
        test: {
          ...limits,
          ...processes,
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/reference/**', 'test/windows/**'],
          setupFiles: ['test/support/seed.ts'],
        },
      },
      { test: { ...limits, ...processes, name: 'reference', include: ['test/reference/**/*.test.ts'] } },
      { test: { testTimeout: 600_000, hookTimeout: 600_000, name: 'windows', include: ['test/windows/**/*.test.ts'] } },
    ],
  },
});
