import { defineConfig } from 'vitest/config';

// The limits only stop a hung test: speed is checked by `npm run bench`.
const limits = { testTimeout: 240_000, hookTimeout: 240_000 };

export default defineConfig({
  test: {
    maxWorkers: '100%',
    globalSetup: ['test/support/bundle-cli.ts'],
    projects: [
      {
        test: {
          ...limits,
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/reference/**', 'test/windows/**'],
          setupFiles: ['test/support/seed.ts'],
        },
      },
      { test: { ...limits, name: 'reference', include: ['test/reference/**/*.test.ts'] } },
      { test: { testTimeout: 600_000, hookTimeout: 600_000, name: 'windows', include: ['test/windows/**/*.test.ts'] } },
    ],
  },
});
