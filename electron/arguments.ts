import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isCasePath } from '../core/case/paths.ts';

/** The case that a command line names. A Linux file manager may give it as a `file://` address. */
export function caseAmong(args: string[], folder: string): string | undefined {
  const path = args
    .filter((arg) => !arg.startsWith('-'))
    .map(pathOf)
    .findLast(isCasePath);
  return path && resolve(folder, path);
}

function pathOf(arg: string): string {
  try {
    return /^file:\//i.test(arg) ? fileURLToPath(arg) : arg;
  } catch {
    // An address on another machine. Opening it as it stands fails with its name.
    return arg;
  }
}
