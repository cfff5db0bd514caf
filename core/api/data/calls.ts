import { strToU8, zipSync } from 'fflate';
import { z } from 'zod';
import { findKnown } from '../../case/kept-measures.ts';
import { InputError } from '../../common/errors.ts';
import { message } from '../../common/messages/message.ts';
import { inspectFile } from '../../import/inspect.ts';
import { applyMapping, mappingFileText, readMappingFile } from '../../import/mapping-file.ts';
import { type ImportOptions, type ImportRequest, importRequestSchema, mergeOptions } from '../../import/types.ts';
import { setAsidePage, setAsideRows } from '../../log/account/set-aside.ts';
import { csvChunks } from '../../report/csv.ts';
import { templates } from '../../tables/templates.ts';
import { call, type Context, fileCall, handle, nothing, position, shortText } from '../declare.ts';
import { driversToCheck } from './drivers-to-check.ts';

const MOST_FILES = 20_000;
const MOST_ROWS_A_PAGE = 1000;

/** A chosen file, with the user's corrections to how it is read. */
export interface FileToImport {
  handle: string;
  role?: ImportRequest['role'];
  options?: ImportOptions;
}

const file = importRequestSchema.pick({ role: true, options: true }).extend({ handle });
const files = z.array(file).min(1).max(MOST_FILES);

/** Reading the open case as a plain file would also drop the lock on it. */
function pathToRead(handle: string, { pathOf, workspace }: Context): string {
  const path = pathOf(handle);
  if (workspace.holds(path)) throw new InputError(message('session.import-of-open-case', { path }));
  return path;
}

function requestFor({ handle, role, options = {} }: FileToImport, context: Context): ImportRequest {
  return { path: pathToRead(handle, context), role, options };
}

export const DATA_CALLS = {
  inspectFile: call({
    given: file,
    run: (given, context) => inspectFile(requestFor(given, context), context.progress),
  }),

  /** All or nothing. */
  importFiles: call({
    given: z.strictObject({ files }),
    changesData: true,
    async run({ files }, context) {
      const requests = files.map((one) => requestFor(one, context));
      const { current } = context.workspace;
      await current.file.importSources(requests, context.progress);
      return current.state();
    },
  }),

  removeSource: call({
    given: z.strictObject({ id: position }),
    changesData: true,
    cancellable: false,
    run({ id }, { workspace: { current } }) {
      current.file.removeSource(id);
      return current.state();
    },
  }),

  /** Writes a file that `loadMapping` and the command line's `--mapping` read. */
  saveMapping: fileCall({
    given: z.strictObject({ files }),
    fileName: (_, { workspace }) => workspace.nameAfterCase('mapping.json'),
    async content({ files }, context) {
      const entries = [];
      for (const request of files.map((one) => requestFor(one, context))) {
        entries.push({ inspection: await inspectFile(request, context.progress), options: request.options });
      }
      return mappingFileText(entries);
    },
  }),

  /** Turns the mapping into plain options, which the page can show and the user can go on correcting. */
  loadMapping: call({
    given: z.strictObject({ handle, files }),
    async run({ handle, files }, context) {
      const mapping = readMappingFile(pathToRead(handle, context));
      const mapped: FileToImport[] = [];
      for (const one of files) {
        // Without the earlier corrections, which would outrank the mapping that the user has just chosen.
        const bare = applyMapping({ path: pathToRead(one.handle, context), options: {} }, mapping);
        const { role, settled } = await inspectFile(bare, context.progress);
        mapped.push({ handle: one.handle, role: role ?? one.role, options: mergeOptions(one.options, settled) });
      }
      return mapped;
    },
  }),

  /** One zip, with a blank file for each kind of table. */
  saveTemplates: fileCall({
    given: nothing,
    fileName: () => 'Fairclear templates.zip',
    content: () => zipSync(Object.fromEntries(templates().map(({ name, text }) => [name, strToU8(text)]))),
  }),

  /** The rows, attributes and warnings under the saved settings. It works even when nobody can be measured. */
  account: call({
    given: nothing,
    run(_, { workspace: { current }, progress }) {
      const known = findKnown(current, current.settings, (settings) => current.logKey(settings));
      return known?.data ?? current.log(current.settings, progress).account;
    },
  }),

  /** Drivers' own ids, to show to the user and never to export. */
  driversToCheck: call({ given: nothing, run: driversToCheck }),

  rowsSetAside: call({
    given: z.strictObject({ offset: position, limit: position.max(MOST_ROWS_A_PAGE), reason: shortText.optional() }),
    run: (page, { workspace: { current }, progress }) =>
      setAsidePage(current.file, current.log(current.settings, progress), page),
  }),

  exportRowsSetAside: fileCall({
    given: nothing,
    fileName: (_, { workspace }) => workspace.nameAfterCase('rows set aside.csv'),
    content: (_, { workspace: { current }, progress }) =>
      csvChunks(setAsideRows(current.file, current.log(current.settings, progress))),
  }),
};
