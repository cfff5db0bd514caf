import { mkdir, readdir, readFile, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import * as z from 'zod';
import { writeFileAtomically } from '../../common/atomic-file.ts';
import { isCasePath } from '../../case/paths.ts';

const MOST_REMEMBERED = 12;

interface CaseOnDisk {
  path: string;
  changedAt: number;
}

/** The cases that the start screen offers. The list is a convenience, so failing to read or write it is no error. */
export class RecentCases {
  readonly #listFile: string;
  readonly #folder: string | undefined;
  #lastChange: Promise<void> = Promise.resolve();

  /** Every case in `folder` is offered too, whether or not it was opened before. */
  constructor(listFile: string, folder?: string) {
    this.#listFile = listFile;
    this.#folder = folder;
  }

  /** The last opened first. A case that has gone, as on an unplugged disk, is left out but not forgotten. */
  async list(): Promise<CaseOnDisk[]> {
    await this.#lastChange;
    const paths = new Set([...(await this.#remembered()), ...(await this.#inFolder())]);
    const found = await Promise.all(
      [...paths].map(async (path) => {
        const file = await stat(path).catch(() => null);
        return file?.isFile() ? [{ path, changedAt: Math.round(file.mtimeMs) }] : [];
      }),
    );
    return found.flat();
  }

  remember(path: string): Promise<void> {
    return this.#change((paths) => [...new Set([path, ...paths])].slice(0, MOST_REMEMBERED));
  }

  forget(path: string): Promise<void> {
    return this.#change((paths) => paths.filter((other) => other !== path));
  }

  #change(change: (paths: string[]) => string[]): Promise<void> {
    const write = async (): Promise<void> => {
      await mkdir(dirname(this.#listFile), { recursive: true, mode: 0o700 });
      await writeFileAtomically(this.#listFile, JSON.stringify(change(await this.#remembered())));
    };
    this.#lastChange = this.#lastChange.then(write).catch(() => undefined);
    return this.#lastChange;
  }

  async #remembered(): Promise<string[]> {
    try {
      return z.array(z.string()).parse(JSON.parse(await readFile(this.#listFile, 'utf8')));
    } catch {
      return [];
    }
  }

  async #inFolder(): Promise<string[]> {
    const folder = this.#folder;
    if (folder === undefined) return [];
    const names = await readdir(folder).catch(() => []);
    return names
      .filter(isCasePath)
      .sort()
      .map((name) => join(folder, name));
  }
}
