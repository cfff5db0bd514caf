import { defineConfig } from 'vitest/config';
import { V8_FLAGS } from './core/common/v8-flags.ts';

// The limits only stop a hung test: speed is checked by `npm run bench`.
const limits = { testTimeout: 240_000, hookTimeout: 240_000 };
// Loading the engine afresh for each file would take a quarter of the time, and no test leaves state in a module.
const shared = { ...limits, execArgv: V8_FLAGS.split(' '), isolate: false, setupFiles: ['test/support/seed.ts'] };

/** These repeat one check hundreds of times, run many whole audits, or start dozens of processes. `npm test` must stay under three minutes. */
const SLOW = [
  'test/robustness/*.test.ts',
  'test/api/{cases,results}.test.ts',
  'test/audit/odd-logs.test.ts',
  'test/cli/audit.test.ts',
  'test/sharing/command.test.ts',
  'test/log/properties.test.ts',
  'test/sharing/differences.test.ts',
  'test/measures/calibration.test.ts',
];

export default defineConfig({
  test: {
    maxWorkers: '100%',
    globalSetup: ['test/support/bundle-cli.ts'],
    projects: [
      {
        test: {
          ...shared,
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: [...SLOW, 'test/reference/**', 'test/windows/**'],
        },
      },
      { test: { ...shared, name: 'slow', include: SLOW } },
      { test: { ...shared, name: 'reference', include: ['test/reference/**/*.test.ts'] } },
      { test: { testTimeout: 600_000, hookTimeout: 600_000, name: 'windows', include: ['test/windows/**/*.test.ts'] } },
    ],
  },
});
