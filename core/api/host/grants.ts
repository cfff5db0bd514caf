import { randomUUID } from 'node:crypto';
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { explainFileError, InputError } from '../../common/errors.ts';
import type { ChosenFile } from '../calls.ts';
import { isCasePath } from '../../case/paths.ts';

/** The files that the user has chosen. A handle is the page's only way to name one. */
export class Grants {
  readonly #paths = new Map<string, string>();
  readonly #handles = new Map<string, string>();

  handleFor(path: string): string {
    const handle = this.#handles.get(path) ?? randomUUID();
    this.#handles.set(path, handle);
    this.#paths.set(handle, path);
    return handle;
  }

  async grant(path: string): Promise<ChosenFile> {
    const found = await stat(path).catch((error: unknown) => {
      throw explainFileError(error, 'read', path);
    });
    const kind = found.isDirectory() ? 'folder' : isCasePath(path) ? 'case' : 'file';
    return { handle: this.handleFor(path), name: basename(path), kind };
  }

  grantAll(paths: string[]): Promise<ChosenFile[]> {
    return Promise.all(paths.map((path) => this.grant(path)));
  }

  pathOf(handle: string): string {
    const path = this.#paths.get(handle);
    if (path === undefined) throw new InputError('That file has not been chosen. Choose it again.');
    return path;
  }
}
