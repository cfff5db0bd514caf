import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { CLI_SOURCE } from './cli.ts';

interface ServeOptions {
  /** Further arguments, such as a case to open. */
  args?: string[];
  /** Left out, a folder that `stop` removes. */
  casesFolder?: string;
  /** The program and its first arguments. Left out, `fairclear serve` runs from source. */
  command?: string[];
  env?: NodeJS.ProcessEnv;
}

/** Starts `fairclear serve` in a process of its own. The page must have been built. */
export async function startServe({
  args = [],
  command = [process.execPath, CLI_SOURCE, 'serve'],
  ...options
}: ServeOptions = {}) {
  const casesFolder = options.casesFolder ?? mkdtempSync(join(tmpdir(), 'fairclear-cases-'));
  const child = spawn(command[0], [...command.slice(1), '--cases', casesFolder, ...args], {
    env: { ...process.env, ...options.env },
  });
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  const exited = once(child, 'close');
  const [url] = await Promise.race([once(createInterface(child.stdout), 'line'), exited]);
  if (typeof url !== 'string') throw new Error(`fairclear serve exited with ${url}:\n${stderr}`);

  /** Gives the exit code. */
  async function stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<number | null> {
    child.kill(signal);
    const [code] = await exited;
    if (!options.casesFolder) rmSync(casesFolder, { recursive: true, force: true });
    return code;
  }
  return { url, casesFolder, stop, errorOutput: () => stderr };
}
