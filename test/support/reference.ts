import { existsSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';

/** A file of the reference data, which is kept outside the repository. Fails, never skips, without it. */
export function referencePath(...parts: string[]) {
  const folder = process.env.FAIRCLEAR_REFERENCE_DIR;
  if (!folder) throw new Error('Set FAIRCLEAR_REFERENCE_DIR to the folder that holds cases/ and data/.');
  const path = resolve(folder, ...parts);
  if (!existsSync(path)) throw new Error(`The reference data has no ${path}.`);
  // The generator runs only when it is started by its real path, and not through a link.
  return realpathSync(path);
}
