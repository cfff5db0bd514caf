import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { zipSync } from 'fflate';
import { InputError } from '../../common/errors.ts';
import { inspectFile as inspect } from '../../import/inspect.ts';
import { applyMapping as applyTo, mappingFileText, readMappingFile } from '../../import/mapping-file.ts';
import { writeTemplates as writeTemplatesTo } from '../../import/templates.ts';
import { mergeOptions, type ImportRequest, type Inspection } from '../../import/types.ts';
import { setAsidePage, setAsideRows, type SetAsidePage } from '../../log/account/set-aside.ts';
import { csvChunks } from '../../report/csv.ts';
import type { ArgumentsOf, CaseState } from '../calls.ts';
import { inScratchFolder } from './scratch.ts';
import type { Context } from './workspace.ts';
import { writeExport } from './write-export.ts';

interface Mapping {
  path: string;
  requests: ImportRequest[];
}

/** Reading the open case as a plain file would also drop the lock on it. */
function refuseOpenCase(paths: string[], { workspace }: Context): void {
  const path = paths.find((candidate) => workspace.holds(candidate));
  if (path !== undefined) throw new InputError(`${path} is the case that is open, not a file to import.`);
}

export function inspectFile(request: ImportRequest, context: Context): Promise<Inspection> {
  refuseOpenCase([request.path], context);
  return inspect(request, context.progress);
}

export async function importFiles(requests: ImportRequest[], context: Context): Promise<CaseState> {
  refuseOpenCase(
    requests.map(({ path }) => path),
    context,
  );
  const { current } = context.workspace;
  await current.file.importSources(requests, context.progress);
  return current.state();
}

export function removeSource({ id }: { id: number }, { workspace: { current } }: Context): CaseState {
  current.file.removeSource(id);
  return current.state();
}

export async function writeMapping({ path, requests }: Mapping, context: Context): Promise<void> {
  const entries = [];
  for (const request of requests) {
    entries.push({ inspection: await inspectFile(request, context), options: request.options });
  }
  await writeExport(path, mappingFileText(entries), context);
}

/** Turns the mapping into plain options, which the page can show and the user can go on correcting. */
export async function applyMapping({ path, requests }: Mapping, context: Context): Promise<ImportRequest[]> {
  refuseOpenCase([path], context);
  const mapping = readMappingFile(path);
  const mapped: ImportRequest[] = [];
  for (const request of requests) {
    // Without the earlier corrections, which would outrank the mapping that the user has just chosen.
    const { role, settled } = await inspectFile(applyTo({ path: request.path, options: {} }, mapping), context);
    mapped.push({ ...request, role: role ?? request.role, options: mergeOptions(request.options, settled) });
  }
  return mapped;
}

export async function writeTemplates({ path }: { path: string }, context: Context): Promise<void> {
  const files = await inScratchFolder(async (folder) => {
    const written = await writeTemplatesTo(folder);
    return Promise.all(written.map(async (file) => [basename(file), await readFile(file)] as const));
  });
  await writeExport(path, zipSync(Object.fromEntries(files)), context);
}

export function rowsSetAside(
  page: ArgumentsOf<'rowsSetAside'>,
  { workspace: { current }, progress }: Context,
): SetAsidePage {
  return setAsidePage(current.file, current.log(current.settings, progress), page);
}

export function writeRowsSetAside({ path }: { path: string }, context: Context): Promise<void> {
  const { current } = context.workspace;
  const rows = setAsideRows(current.file, current.log(current.settings, context.progress));
  return writeExport(path, csvChunks(rows), context);
}
