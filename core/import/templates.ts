import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { errorCode, explainFileError, InputError } from '../common/errors.ts';
import { ROLES, TABLES } from '../tables/kinds.ts';

/** Writes a blank table of each kind, and returns their paths. A template that has been filled in is never replaced. */
export async function writeTemplates(folder: string): Promise<string[]> {
  const files = ROLES.flatMap((role) => {
    const { template } = TABLES[role];
    return template ? [{ path: join(folder, `${role}.csv`), text: `${template.join(',')}\r\n` }] : [];
  });
  try {
    await mkdir(folder, { recursive: true });
    for (const { path, text } of files) {
      const existing = await readFile(path, 'utf8').catch((error: unknown) =>
        errorCode(error) === 'ENOENT' ? text : null,
      );
      if (existing !== text)
        throw new InputError(`${path} already exists, and may hold your data. Choose another folder.`);
    }
    for (const { path, text } of files) await writeFile(path, text);
  } catch (error) {
    throw errorCode(error) === 'EEXIST'
      ? new InputError(`${folder} is a file, not a folder.`)
      : explainFileError(error, 'write', folder);
  }
  return files.map(({ path }) => path);
}
