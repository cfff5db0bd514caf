import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

export const CLI_SOURCE = resolve(import.meta.dirname, '../../cli/main.ts');
/** Under Vitest, the bundle that bundle-cli.ts has just made. */
export const CLI = process.env.FAIRCLEAR_TEST_CLI ?? CLI_SOURCE;

/** Runs `fairclear` in a process of its own. */
export function fairclear(args: string[], options: { env?: NodeJS.ProcessEnv; cwd?: string } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    encoding: 'utf8',
    cwd: options.cwd,
    env: { ...process.env, ...options.env },
    maxBuffer: 1 << 28,
  });
  return { status, stdout, stderr };
}

export function fairclearJson(args: string[], options: { env?: NodeJS.ProcessEnv; cwd?: string } = {}) {
  const { status, stdout, stderr } = fairclear([...args, '--json', '-'], options);
  if (status !== 0) throw new Error(`fairclear ${args.join(' ')} exited with ${status}:\n${stderr}`);
  return JSON.parse(stdout);
}
