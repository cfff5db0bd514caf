import fs from 'node:fs';
import { open, realpath, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { errorCode, explainFileError, InputError } from './errors.ts';
import { message } from './messages/message.ts';

type Content = string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

/** What Windows answers when another program has either file open. */
const IN_USE_CODES = ['EPERM', 'EACCES', 'EBUSY'];
/** Virus scanners, indexers and cloud folders let go of a file within moments. A PDF viewer never does. */
const RETRY_WAITS_MS = [10, 30, 100, 300, 600, 1000];

/** Writes beside `path` and then renames, so a failure or a kill never leaves half a file in place of a good one. */
export async function writeFileAtomically(path: string, content: Content): Promise<void> {
  try {
    const existing = await stat(path).catch(() => null);
    // A device or a pipe cannot be replaced, only written to.
    if (existing && !existing.isFile()) await writeFile(path, content);
    else await replaceFile(existing ? await realpath(path) : path, content, existing?.mode);
  } catch (error) {
    throw explainFileError(error, 'write', path);
  }
}

async function replaceFile(path: string, content: Content, mode: number | undefined): Promise<void> {
  const partial = join(dirname(path), `.${basename(path)}.${process.pid}.partial`);
  const file = await open(partial, 'w', mode);
  try {
    try {
      await writeFile(file, content);
      await file.sync();
    } finally {
      await file.close();
    }
    renameOver(partial, path);
  } catch (error) {
    await rm(partial, { force: true });
    throw error;
  }
}

/** Renames a file that was just written beside `path`. The folder is therefore writable, whatever the error says. */
export function renameOver(partial: string, path: string): void {
  for (let attempt = 0; ; attempt++) {
    try {
      return fs.renameSync(partial, path);
    } catch (error) {
      if (!IN_USE_CODES.includes(errorCode(error) ?? '')) throw error;
      if (attempt === RETRY_WAITS_MS.length) throw new InputError(message('output.in-use', { path }), { cause: error });
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_WAITS_MS[attempt]);
    }
  }
}
