import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export interface Timing {
  seconds: number;
  /** The process's peak resident memory, threads included. NaN when it does not report it. */
  mebibytes: number;
  stdout: string;
}

export const LAUNCHER = resolve(import.meta.dirname, '../../bin/fairclear.js');
const REPORT_PEAK = `data:text/javascript,process.on('exit',()=>console.error('peak',process.resourceUsage().maxRSS))`;

/** From starting the process to its exit. */
export function timeProcess(command: string, args: string[]): Timing {
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(command, args, { encoding: 'utf8', maxBuffer: 1 << 28 });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${error?.message ?? stderr}`);
  return { seconds, mebibytes: Number([...stderr.matchAll(/^peak (\d+)$/gm)].at(-1)?.[1]) / 1024, stdout };
}

export function timeNode(args: string[]) {
  return timeProcess(process.execPath, ['--import', REPORT_PEAK, ...args]);
}

/** The built command, as a user runs it. */
export function timeFairclear(args: string[]) {
  return timeNode([LAUNCHER, ...args]);
}

/** Takes turns between the jobs, so that a slow spell of the machine falls on all of them, and gives each one's median. */
export function medians<Name extends string>(rounds: number, jobs: Record<Name, () => Timing>) {
  const names = Object.keys(jobs) as Name[];
  const timings = Array.from({ length: rounds }, () => names.map((name) => jobs[name]()));
  const median = (job: number) => {
    const sorted = timings.map((round) => round[job]).sort((a, b) => a.seconds - b.seconds);
    return { ...sorted[rounds >> 1], mebibytes: Math.max(...sorted.map(({ mebibytes }) => mebibytes)) };
  };
  return Object.fromEntries(names.map((name, job) => [name, median(job)])) as Record<Name, Timing>;
}

export async function inScratchFolder<Result>(work: (folder: string) => Promise<Result> | Result) {
  const folder = mkdtempSync(join(tmpdir(), 'fairclear-bench-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Writes a synthetic city and gives the flags that audit it by gender. */
export function simulate(folder: string, flags: string[] = []) {
  timeFairclear(['simulate', '--out', folder, ...flags]);
  const files = ['trips', 'drivers', 'shifts'].flatMap((role) => [`--${role}`, join(folder, `${role}.csv`)]);
  return [...files, '--group-by', 'gender'];
}
