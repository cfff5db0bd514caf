import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { CLI } from '../support/cli.ts';

it('the command runs without the optimisation that lets objects share a number', () => {
  const fault = pathToFileURL(join(import.meta.dirname, 'maglev-fault.ts')).href;
  // Compiling at once, and only with Maglev, takes the timing out of it.
  const flags = ['--no-concurrent-recompilation', '--no-turbofan', '--import', fault];
  const { stderr } = spawnSync(process.execPath, [...flags, CLI, 'templates', '--help'], { encoding: 'utf8' });
  expect(stderr.trim()).toBe('1.25 2.25 3.25 4.25');
});
