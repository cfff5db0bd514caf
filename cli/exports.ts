import { existsSync } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { AuditRun } from '../core/audit/run.ts';
import { clear, contentOf, type Order } from '../core/case/exports/make.ts';
import { prepare, saveShareableRun } from '../core/case/exports/prepare.ts';
import { type Content, writeFilesAtomically } from '../core/common/atomic-file.ts';
import { explainFileError } from '../core/common/errors.ts';
import { EXPORTS, type ExportKind } from '../core/documents/exports.ts';
import { newRunName } from '../core/questions/fair-dispatch/run-names.ts';
import type { SharedResult } from '../core/sharing/types.ts';
import { findLanguage } from '../core/common/languages.ts';
import { message } from '../core/text/message.ts';
import { inWords, type Text, wordsIn } from '../core/text/words.ts';
import type { Work } from './case-flags.ts';
import { tell } from './output.ts';

type File = [path: string, content: Content];

export interface Outputs extends Pick<Order, 'tradeoff' | 'districts'> {
  /** Where each export goes. The caller prints one whose path is "-". */
  paths: Partial<Record<ExportKind, string>>;
  /** Made if it is not there, for the paths that lie in it. */
  folder?: string;
  /** A folder for the evidence, which the window saves as a zip. */
  evidence?: string;
  language?: string;
  evenIfADriverIsGivenAway?: boolean;
  /** Other files, which are written with these or not at all. */
  alongside?: File[];
}

/** The tables of `--csv`. Those with a row for a driver or a job are not for sharing. */
export function tablePaths(folder: string, forSharing = false): Outputs['paths'] {
  const kinds: ExportKind[] = forSharing ? ['groups'] : ['groups', 'drivers', 'assignments'];
  return Object.fromEntries(kinds.map((kind) => [kind, join(folder, EXPORTS[kind].fileName)]));
}

export function warn(warning: Text): void {
  tell(inWords(message('command.warning', { warning })));
}

/** Keeps the run in the case, if there is one, and writes all the files or none. Null when nothing was to be shared. */
export async function deliver(work: Work, run: AuditRun, outputs: Outputs): Promise<SharedResult | null> {
  const { current, loaded, details, progress, isKept } = work;
  const wanted = (Object.entries(outputs.paths) as [ExportKind, string | undefined][]).filter(
    (entry): entry is [ExportKind, string] => entry[1] !== undefined,
  );
  const kinds = wanted.map(([kind]) => kind);
  const isShared = kinds.some((kind) => EXPORTS[kind].holds !== 'drivers');
  const prepared = isShared || isKept ? await prepare(current, run, { progress }) : undefined;
  // Those who read a document have no use for flags.
  const words = wordsIn({ language: findLanguage(outputs.language ?? 'en'), surface: 'window' });
  const order: Order = {
    ...outputs,
    details,
    words,
    progress,
    own: () => ({ loaded, run }),
    prepared: async () => prepared ?? prepare(current, run, { progress }),
  };
  const record = await clear(current, kinds, order, outputs.evenIfADriverIsGivenAway === true);
  if (isKept)
    await saveShareableRun(current, run, newRunName(run.result.settings, current.file.runs()), { progress, prepared });

  const files = [...(outputs.alongside ?? [])];
  for (const [kind, path] of wanted) {
    const entry = EXPORTS[kind];
    if (entry.holds === 'drivers' && entry.isPossible?.(run) === false) {
      if (existsSync(path)) warn(message('export.stale-table', { path }));
    } else if (path !== '-') {
      files.push([path, await contentOf(current, kind, order)]);
      if (entry.holds === 'drivers') tell(inWords(message('export.confidential', { path })));
    }
  }
  const { evidence } = outputs;
  if (evidence !== undefined) {
    const { evidenceFiles } = await import('../core/documents/evidence/files.ts');
    for (const [name, content] of evidenceFiles(loaded.log, run.result)) files.push([join(evidence, name), content]);
    tell(inWords(message('export.confidential', { path: evidence })));
  }
  progress({ stage: message('stage.writing-the-files'), fraction: null });
  await writeWithFolders([outputs.folder ?? [], evidence ?? []].flat(), files);
  record();
  if (!prepared || !isShared) return null;
  if (kinds.some((kind) => EXPORTS[kind].holds === 'figures')) warnOfHidden(prepared.result, isKept);
  return prepared.result;
}

/** Without a case nothing is known of other exports, and the next one could take in whoever this one hides. */
function warnOfHidden({ sharing: { shown, hidden }, withheld }: SharedResult, isKept: boolean): void {
  if (shown === 0 && withheld?.overall) warn(withheld.overall);
  else if (!isKept && hidden.smallGroups > 0) warn(message('export.hides', { drivers: hidden.smallGroups }));
}

/** A folder that was made for the files goes again if they cannot be written. */
async function writeWithFolders([folder, ...others]: string[], files: File[]): Promise<void> {
  if (folder === undefined) return writeFilesAtomically(files);
  const made = await mkdir(folder, { recursive: true }).catch((error: unknown) => {
    throw explainFileError(error, 'write', folder);
  });
  try {
    await writeWithFolders(others, files);
  } catch (error) {
    if (made !== undefined) await rm(made, { recursive: true, force: true });
    throw error;
  }
}
