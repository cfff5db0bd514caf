import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { explainFileError } from '../common/errors.ts';

export const CASE_EXTENSION = '.fairclear';

/** At four bytes a character this leaves room, within the usual 255 bytes, for a number and an extension. */
const LONGEST_NAME = 50;

export function isCasePath(path: string): boolean {
  return path.toLowerCase().endsWith(CASE_EXTENSION);
}

export function caseName(path: string): string {
  const name = basename(path);
  return isCasePath(name) ? name.slice(0, -CASE_EXTENSION.length) : name;
}

/** Turns what the user typed into a name that every file system takes, and that leads to no other folder. */
export function fileNameFrom(text: string): string {
  const plain = text.replace(/[\p{Cc}<>:"/\\|?*\s]+/gu, ' ');
  const name = [...plain.replace(/^[. ]+/, '')]
    .slice(0, LONGEST_NAME)
    .join('')
    .replace(/[. ]+$/, '');
  if (name === '') return 'Case';
  return /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name) ? `Case ${name}` : name;
}

/** "Leeds.fairclear", "Leeds 2.fairclear" and so on. */
export function numberedCasePath(folder: string, name: string, number: number): string {
  return join(folder, `${fileNameFrom(name)}${number > 1 ? ` ${number}` : ''}${CASE_EXTENSION}`);
}

/** Only its owner may read a new folder, as cases hold personal data. */
export async function makeCasesFolder(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true, mode: 0o700 }).catch((error: unknown) => {
    throw explainFileError(error, 'write', folder);
  });
}

export async function unusedCasePath(folder: string, name: string): Promise<string> {
  await makeCasesFolder(folder);
  for (let number = 1; ; number++) {
    const path = numberedCasePath(folder, name, number);
    if (!existsSync(path)) return path;
  }
}
