import { strToU8, zipSync } from 'fflate';
import * as z from 'zod';
import { findKnown } from '../../case/kept-measures.ts';
import { InputError } from '../../common/errors.ts';
import { hasCode, isMessage, message, type Message } from '../../text/message.ts';
import { settingsSchema } from '../../common/settings.ts';
import { inspectFile } from '../../import/inspect.ts';
import { applyMapping, mappingFileText, readMappingFile } from '../../import/mapping-file.ts';
import { type ImportRequest, importRequestSchema, type Inspection, mergeOptions } from '../../import/types.ts';
import { setAsidePage, setAsideRows } from '../../log/account/set-aside.ts';
import { summariseTogether, type Together } from '../../log/account/together.ts';
import { loadLog } from '../../log/load.ts';
import { commonestFirst, tallyOf } from '../../log/rows/labels.ts';
import { csvChunks } from '../../documents/csv.ts';
import { templates } from '../../tables/templates.ts';
import { call, type Context, fileCall, handle, nothing, position, shortText } from '../declare.ts';
import { driversToCheck } from './drivers-to-check.ts';
import { requestForSource } from './stored-source.ts';
import type { Change, ChangeCount } from '../../log/account/changes.ts';
import type { LeftOut } from '../../log/account/left-out.ts';
import { type Delivery, deliveryNamingSchema } from '../../store/deliveries.ts';

const MOST_FILES = 20_000;
const MOST_ROWS_A_PAGE = 1000;

const reading = importRequestSchema.pick({ role: true, options: true, besidePayments: true });
const file = z.union([reading.extend({ handle }), reading.extend({ source: position })]);

/** A chosen file, or one of the case's sources that is to be read again, with the user's corrections. */
export type FileToImport = z.input<typeof file>;

const files = z.array(file).min(1).max(MOST_FILES);
const delivery = deliveryNamingSchema.optional();
const sourceIds = z.array(position).min(1).max(MOST_FILES);

/** Reading the open case as a plain file would also drop the lock on it. */
function pathToRead(handle: string, { pathOf, workspace }: Context): string {
  const path = pathOf(handle);
  if (workspace.holds(path)) throw new InputError(message('session.import-of-open-case', { path }));
  return path;
}

async function requestFor(given: z.output<typeof file>, context: Context): Promise<ImportRequest> {
  const { role, options, besidePayments } = given;
  const origin =
    'handle' in given ? { path: pathToRead(given.handle, context) } : await requestForSource(given.source, context);
  return { ...origin, role, options, besidePayments };
}

async function requestsFor(given: z.output<typeof files>, context: Context): Promise<ImportRequest[]> {
  const requests: ImportRequest[] = [];
  for (const one of given) requests.push(await requestFor(one, context));
  return requests;
}

async function inspectAsImported(request: ImportRequest, { workspace, progress }: Context): Promise<Inspection> {
  return inspectFile(await workspace.current.file.remembering(request, progress), progress);
}

function sourcesAmong(given: FileToImport[]): number[] {
  return given.flatMap((one) => ('source' in one ? [one.source] : []));
}

/** Plain options no longer show that a file lacks one of the mapping's columns. */
function isAboutMapping(warning: Message): boolean {
  const { note } = warning.values;
  return hasCode(warning, 'caveat.mapping-unfit') || (isMessage(note) && hasCode(note, 'note.mapped-column-lost'));
}

function* changeRows(changes: Change[]): Generator<(string | number)[]> {
  yield ['delivery', 'kind', 'change', 'driver', 'at', 'pay_before', 'pay_after', 'hours_before', 'hours_after'];
  for (const { delivery, role, kind, driver, at, before, after } of changes) {
    const amounts = [before?.pay, after?.pay, before?.hours, after?.hours].map((amount) => amount ?? '');
    yield [delivery, role, kind, driver, at === null ? '' : new Date(at).toISOString(), ...amounts];
  }
}

/** What the case would come to with some more files. */
export interface Trial extends Together {
  leftOut?: LeftOut;
  hasNoPay?: boolean;
  changes: ChangeCount[];
  deliveries: Delivery[];
}

export const DATA_CALLS = {
  inspectFile: call({
    given: file,
    run: async (given, context) => inspectAsImported(await requestFor(given, context), context),
  }),

  /** What the case would come to with these files, whatever its filters. Nothing is kept. */
  tryFiles: call({
    given: z.strictObject({ files, delivery, answers: settingsSchema.shape.answers }),
    changesData: true,
    async run({ files, delivery, answers }, context) {
      const { file, settings } = context.workspace.current;
      const unfiltered = { ...settings, from: null, to: null, markets: [], services: [], answers };
      const look = (): Trial => {
        const loaded = loadLog(file, unfiltered, context.progress);
        const { leftOut, changes = [], hasNoPay } = loaded.account;
        return { ...summariseTogether(loaded), leftOut, changes, hasNoPay, deliveries: file.deliveries() };
      };
      return file.trySources(await requestsFor(files, context), context.progress, sourcesAmong(files), look, {
        delivery,
      });
    },
  }),

  /** All or nothing. */
  importFiles: call({
    given: z.strictObject({ files, delivery }),
    changesData: true,
    async run({ files, delivery }, context) {
      const { current } = context.workspace;
      await current.file.importSources(await requestsFor(files, context), context.progress, sourcesAmong(files), {
        delivery,
      });
      return current.state();
    },
  }),

  /** How a source was read, as the start for correcting that. */
  readingOfSource: call({
    given: z.strictObject({ id: position }),
    async run({ id }, context) {
      const { role, options } = await requestForSource(id, context);
      return { role, options };
    },
  }),

  removeSource: call({
    given: z.strictObject({ id: position.or(sourceIds) }),
    changesData: true,
    cancellable: false,
    run({ id }, { workspace: { current } }) {
      current.file.removeSource(...[id].flat());
      return current.state();
    },
  }),

  /** Its date may change the order of the deliveries, and so which rows count. */
  nameDelivery: call({
    given: z.strictObject({ id: position, naming: deliveryNamingSchema }),
    changesData: true,
    cancellable: false,
    run({ id, naming }, { workspace: { current } }) {
      current.file.nameDelivery(id, naming);
      return current.state();
    },
  }),

  setPlatform: call({
    given: z.strictObject({ sourceIds, platform: shortText.nullable() }),
    changesData: true,
    cancellable: false,
    run({ sourceIds, platform }, { workspace: { current } }) {
      current.file.setPlatform(sourceIds, platform);
      return current.state();
    },
  }),

  /** Writes a file that `loadMapping` and the command line's `--mapping` read. */
  saveMapping: fileCall({
    given: z.strictObject({ files }),
    fileName: (_, { workspace }) => workspace.nameAfterCase('mapping.json'),
    async content({ files }, context) {
      const entries = [];
      for (const request of await requestsFor(files, context)) {
        entries.push({ inspection: await inspectAsImported(request, context), options: request.options });
      }
      return mappingFileText(entries);
    },
  }),

  /** Turns the mapping into plain options, which the page can show and the user can go on correcting. */
  loadMapping: call({
    given: z.strictObject({ handle, files }),
    async run({ handle, files }, context) {
      const mapping = readMappingFile(pathToRead(handle, context));
      const mapped: (Omit<ImportRequest, 'path'> & { warnings: Message[] })[] = [];
      for (const { role: given, options, ...request } of await requestsFor(files, context)) {
        // Without the earlier corrections, which would outrank the mapping that the user has just chosen.
        const { role, settled, problems, parts } = await inspectFile(
          applyMapping({ ...request, options: {} }, mapping),
          context.progress,
        );
        const warnings = problems.map(({ text }) => text).filter(isAboutMapping);
        const ofParts = parts.flatMap(({ key, role, settled, isSkipped }) =>
          role && !isSkipped ? [[key, { ...settled, role }] as const] : [],
        );
        mapped.push(
          parts.length > 1
            ? { role: given, options: mergeOptions(options, { parts: Object.fromEntries(ofParts) }), warnings }
            : { role: role ?? given, options: mergeOptions({ ...options, parts: undefined }, settled), warnings },
        );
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

  /** Every value of an attribute, also where the account lists none. For the user's eyes, never for an export. */
  attributeValues: call({
    given: z.strictObject({ name: z.string().max(1000) }),
    run({ name }, { workspace: { current }, progress }) {
      const { attributes } = current.log(current.settings, progress).log.drivers;
      const values = attributes.find((attribute) => attribute.name === name)?.values ?? [];
      return commonestFirst(tallyOf(values)).slice(0, MOST_ROWS_A_PAGE);
    },
  }),

  /** The first of the records that later deliveries changed. They name drivers, and are for the user's eyes. */
  deliveryChanges: call({
    given: nothing,
    run(_, { workspace: { current }, progress }) {
      const { changes, log } = current.log(current.settings, progress);
      return { total: changes.length, timeZone: log.timeZone, rows: changes.slice(0, MOST_ROWS_A_PAGE) };
    },
  }),

  exportDeliveryChanges: fileCall({
    given: nothing,
    fileName: (_, { workspace }) => workspace.nameAfterCase('changes.csv'),
    content: (_, { workspace: { current }, progress }) =>
      csvChunks(changeRows(current.log(current.settings, progress).changes)),
  }),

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
