import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { measureAhead } from '../core/case/kept-measures.ts';
import { OpenCase } from '../core/case/open-case.ts';
import { InputError } from '../core/common/errors.ts';
import { message } from '../core/text/message.ts';
import { inWords } from '../core/text/words.ts';
import type { ReportProgress } from '../core/common/progress.ts';
import { parseSettings, type ReportDetails, type Settings } from '../core/common/settings.ts';
import type { LoadedCase } from '../core/delivery/load.ts';
import { importMembers } from '../core/delivery/members/import.ts';
import type { ImportRequest } from '../core/import/types.ts';
import { isSameName } from '../core/import/layout/headers.ts';
import { LogQuestionError } from '../core/common/asker.ts';
import { protect } from '../core/common/protected-files.ts';
import { type DeliveryNaming, deliveryNamingSchema } from '../core/store/deliveries.ts';
import { CaseFile } from '../core/store/case-file.ts';
import type { SourceDescription } from '../core/tables/source.ts';
import { checkDestinations } from './destinations.ts';
import { addImportOptions, importRequestFrom, importRequestsFrom, type ImportFlags } from './import-flags.ts';
import { tidyUpEvenIfKilled } from './janitor.ts';
import { tellKeptReadings, tellKeptSettings } from './kept.ts';
import { tell } from './output.ts';
import { passphraseIn, withPassphrase } from './passphrase.ts';
import { catchInterruption, withProgress } from './progress.ts';
import { addReportOptions, detailsFrom, type ReportFlags } from './report-flags.ts';
import { addSettingsOptions, settingsFrom, type SettingsFlags } from './settings-flags.ts';
import { parseWith } from '../core/common/parse-with.ts';

export type CaseFlags = ImportFlags &
  SettingsFlags &
  ReportFlags & { case?: string; members?: string[]; delivery?: string; deliveryDate?: string; reset?: boolean };

export interface Work {
  current: OpenCase;
  loaded: LoadedCase;
  settings: Settings;
  details: ReportDetails;
  progress: ReportProgress;
  /** Whether results should be saved in the case. */
  isKept: boolean;
}

export function addCaseOptions(command: Command): Command {
  addImportOptions(command.optionsGroup('Files:'));
  command.option(
    '--members <path...>',
    "members' own exports and a table of their attributes, to check the files against",
  );
  command
    .option('--case <file>', 'add the files to this case, use its files and settings, and keep the results in it')
    .option('--delivery <name>', 'name the files being added, or add them to the delivery of that name')
    .option('--delivery-date <date>', 'when they were delivered; a later delivery replaces what an earlier one says')
    .option('--reset', 'start from the default settings and read the files afresh, whatever the case remembers');
  return addReportOptions(addSettingsOptions(command));
}

/** Opens the case, imports the files and loads the log for `work`. `outputs` are the other files that it will write. */
export async function withCase<Result>(
  flags: CaseFlags,
  outputs: (string | undefined)[],
  work: (given: Work) => Promise<Result>,
): Promise<Result> {
  const requests = importRequestsFrom(flags);
  const members = memberRequestsFrom(flags, requests.length > 0);
  const delivery = parseWith(deliveryNamingSchema, { name: flags.delivery, date: flags.deliveryDate });
  const destinations = [flags.pdf, flags.json, ...outputs];
  checkDestinations(destinations, [flags.case]);
  const isNew = flags.case !== undefined && !existsSync(flags.case);
  // Until the files are in it, a new case is empty, and closing it removes it.
  let opened: CaseFile | undefined;
  const interruption = catchInterruption(() => opened?.close());
  try {
    const file = (opened = await openCase(flags.case, requests.length > 0));
    protect(file.protectedFiles());
    checkDestinations(destinations, []);
    const current = new OpenCase(file);
    const settings = settingsFrom(flags, flags.reset ? parseSettings() : current.settings);
    if (requests.length > 0) tellKeptSettings(settings, settingsFrom(flags, parseSettings()));
    const details = detailsFrom(flags, current.details);
    return await withProgress(async (progress) => {
      if (flags.case !== undefined && requests.length + members.length > 0) sealBeforeAdding(file, progress);
      if (requests.length > 0) await addFiles(file, requests, delivery, flags, progress);
      else if (delivery.name ?? delivery.date) nameLatestDelivery(file, delivery);
      if (members.length > 0) await importMembers(file, members, progress);
      protect(file.protectedFiles());
      await interruption.release();
      const isKept = flags.case !== undefined && !file.readOnly;
      const loaded = loadOrAsk(current, settings, isKept, progress);
      const result = await work({ current, loaded, settings, details, progress, isKept });
      if (isKept) {
        current.saveSettings(settings);
        current.saveDetails(details);
        await measureAhead(current, settings, progress);
      } else if (file.readOnly) tell(`Warning: ${inWords(message('command.read-only'))}`);
      if (isKept && !file.isSealed && (isNew || passphraseIn('FAIRCLEAR_PASSPHRASE'))) {
        tell(inWords(message('case.no-passphrase', { path: file.path })));
      }
      return result;
    });
  } finally {
    for (const notice of opened?.notices ?? []) tell(inWords(notice));
    opened?.close();
    await interruption.release();
  }
}

/** While a passphrase is given, nothing new is stored in the clear. */
function sealBeforeAdding(file: CaseFile, progress: ReportProgress): void {
  const passphrase = passphraseIn('FAIRCLEAR_PASSPHRASE');
  if (file.isSealed || passphrase === undefined) return;
  file.setPassphrase(passphrase, progress);
  tell(inWords(message('command.passphrase-set', { path: file.path, isRemoved: false })));
}

async function addFiles(
  file: CaseFile,
  requests: ImportRequest[],
  delivery: DeliveryNaming,
  flags: CaseFlags,
  progress: ReportProgress,
): Promise<void> {
  const asked = flags.reset ? requests.map((request) => ({ ...request, remembered: [] })) : requests;
  const added = await file.importSources(asked, progress, [], { delivery });
  if (!flags.mapping) tellKeptReadings(added, requests);
  const others = file.sources().length - added.length;
  if (others > 0) tell(`Warning: ${inWords(message('command.other-files', { count: others }))}`);
  warnOfUnusedNames(flags, added);
}

/** The case has the files by now, so it keeps the settings too, and the next command need give only the answer. */
function loadOrAsk(current: OpenCase, settings: Settings, isKept: boolean, progress: ReportProgress): LoadedCase {
  try {
    return current.log(settings, progress);
  } catch (error) {
    if (isKept && error instanceof LogQuestionError) current.saveSettings(settings);
    throw error;
  }
}

/** Beside the platform's files, the flags that name a column, a sheet or a platform are about those alone. */
function memberRequestsFrom(flags: CaseFlags, hasOtherFiles: boolean): ImportRequest[] {
  const own = hasOtherFiles ? { ...flags, column: undefined, sheet: undefined, platform: undefined } : flags;
  return (flags.members ?? []).map((path) => importRequestFrom(own, path));
}

/** A warning and no error, as a script may name a category that this month's ledger happens to lack. */
function warnOfUnusedNames({ countAs = [] }: ImportFlags, sources: SourceDescription[]): void {
  const known = sources.flatMap(({ tables }) => tables.flatMap(({ money = [] }) => money.map(({ name }) => name)));
  for (const [name] of countAs) {
    if (known.some((other) => isSameName(name, other))) continue;
    tell(`Warning: ${inWords(message('command.unused-count-as', { name }))}`);
  }
}

function nameLatestDelivery(file: CaseFile, naming: DeliveryNaming): void {
  const latest = file.deliveries().at(-1);
  if (!latest) throw new InputError(message('command.no-delivery'));
  file.nameDelivery(latest.id, naming);
}

async function openCase(path: string | undefined, hasFiles: boolean): Promise<CaseFile> {
  if (path === undefined) {
    if (hasFiles) return CaseFile.temporary();
    throw new InputError(message('command.no-files'));
  }
  const file = await withPassphrase(path, (passphrase) =>
    CaseFile[hasFiles ? 'openOrCreate' : 'open'](path, passphrase),
  );
  if (file.isSealed) tidyUpEvenIfKilled();
  return file;
}
