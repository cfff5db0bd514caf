import { type Message, message } from '../../common/messages/message.ts';
import { type Field, namedField } from '../../tables/fields.ts';
import { type Role, TABLES } from '../../tables/kinds.ts';
import type { Format } from '../formats/format.ts';
import { recogniseFormat } from '../formats/known.ts';
import { nameAsLabel } from '../question.ts';
import { type ImportOptions, type ImportRequest, mergeOptions, type Question, type SavedMapping } from '../types.ts';
import { lostColumnNotes, standInWarnings, unfitMappingWarnings, unreadColumnWarnings } from './column-warnings.ts';
import { findColumn, headerKey, isNameless } from './headers.ts';
import { type ColumnMap, guessRole, type Match, matchColumns, missingFields } from './match-columns.ts';
import type { ExportContext, Plan } from './plan.ts';
import type { Sample } from './sample.ts';

/** In an export with a ledger, the ledger alone says what the driver got. */
const LEDGER_FIELDS = { pay: null, tip: null, tolls: null, cancellation_fee: null };
const WEIGHTY_FIELDS: Field[] = [
  'driver_id',
  'pickup_at',
  'dropoff_at',
  'pay',
  'tip',
  'start',
  'end',
  'amount',
  'offered_at',
  'outcome',
  'at',
];

export function planTable(sample: Sample, request: ImportRequest, context: ExportContext | null = null): Plan {
  const known = recogniseFormat(sample.headers);
  // Fares and the tables of an export are given as trips, whatever they hold.
  const format = known && [undefined, 'trips', known.role].includes(request.role) ? known : null;
  const saved = request.mapping?.tables.find((table) => fits(table, sample, format?.role ?? request.role));
  const mapped = { ...marketZoneOf(request.mapping), ...(saved && withColumnsOf(saved.options, sample)) };
  const options = mergeOptions(mapped, request.options);
  const guess = format || saved ? null : guessRole(sample, options.columns);
  const role = format?.role ?? request.role ?? saved?.role ?? guess?.role ?? 'trips';

  const named = {
    ...options.columns,
    ...(context?.hasLedger && role === 'trips' ? LEDGER_FIELDS : {}),
    ...(context?.driver ? { driver_id: null } : {}),
  };
  const match = matchColumns(sample, role, format, named, context?.isLocalOnly ? /utc/ : undefined);
  const syntheticColumn = sample.headers.findIndex((header) => headerKey(header) === 'synthetic');
  const excused: Field[] = [];
  if (context?.driver) excused.push('driver_id');
  if (context?.hasLedger || format?.joinOn) excused.push('pay');
  const plan: Plan = {
    sample,
    role,
    format,
    options,
    excused,
    syntheticColumn,
    isRolePlain: guess === null || (guess.isPlain && guess.role === role),
    columns: match.columns,
    attributes: attributeColumns(sample, role, format, match.columns).filter((column) => column !== syntheticColumn),
    export: context,
    faults: [],
    questions: match.rivals
      .filter(([field]) => WEIGHTY_FIELDS.includes(field))
      .map(([field, rivals]) => askColumn(sample, field, rivals)),
    warnings: [...(format?.warnings ?? [])],
    notes: [],
  };
  plan.faults = findFaults(plan, match);
  plan.warnings.push(
    ...standInWarnings(plan),
    ...unreadColumnWarnings(plan),
    ...(saved ? [] : unfitMappingWarnings(plan, request.mapping)),
  );
  if (saved) plan.notes.push(...lostColumnNotes(saved.options, plan));
  return plan;
}

/** A zone is the market's, not one table's: trips and shifts read on different clocks would give wrong hours. */
function marketZoneOf(mapping: SavedMapping | undefined): ImportOptions {
  const zones = new Set(mapping?.tables.flatMap(({ options }) => options.timeZone ?? []));
  return zones.size === 1 ? { timeZone: [...zones][0] } : {};
}

/** A saved mapping fits a table that has the columns which it names for the needed fields. */
function fits({ role, options }: SavedMapping['tables'][number], sample: Sample, wanted: Role | undefined): boolean {
  if (wanted !== undefined && wanted !== role) return false;
  const names = TABLES[role].needed.flat().map((field) => options.columns?.[field]);
  // What was saved from an export names no columns, and is for exports alone.
  if (!names.some(Boolean)) return Boolean(recogniseFormat(sample.headers)?.isExport);
  if (!names.every((name) => !name || findColumn(sample.headers, name) >= 0)) return false;
  // A roster needs only an id, which every other table has too.
  return wanted !== undefined || role !== 'drivers' || guessRole(sample, options.columns).role === 'drivers';
}

/** An optional column may be missing from one month's extract. */
function withColumnsOf(options: ImportOptions, sample: Sample): ImportOptions {
  const present = Object.entries(options.columns ?? {}).filter(
    ([, name]) => !name || findColumn(sample.headers, name) >= 0,
  );
  return { ...options, columns: Object.fromEntries(present) };
}

function attributeColumns({ headers }: Sample, role: Role, format: Format | null, columns: ColumnMap): number[] {
  if (role !== 'trips' && role !== 'drivers') return [];
  const used = new Set(Object.values({ ...columns, market: undefined, service: undefined }));
  return headers.flatMap((header, column) =>
    used.has(column) || isNameless(header) || format?.ignored.test(headerKey(header)) ? [] : [column],
  );
}

function askColumn({ grid, headers }: Sample, field: Field, rivals: number[]): Question {
  const names = rivals.map((column) => headers[column]);
  return {
    text: message('import.which-column', { file: grid.name, headers: names, ...namedField(field) }),
    choices: names.map((name) => ({ label: nameAsLabel(name), options: { columns: { [field]: name } } })),
    flags: names.map((name) => `--column "${field}=${name}"`).join(' or '),
  };
}

function findFaults({ sample, role, format, options, columns, excused }: Plan, { absent }: Match): Message[] {
  const { headers } = sample;
  const file = sample.grid.name;
  if (headers.length === 0) return [message('import.empty', { file })];
  // One name for the driver's column serves every file of a command, and a roster may well have its own.
  const misnamed = absent.filter(
    (field) => role === 'trips' || field !== 'driver_id' || columns.driver_id === undefined,
  );
  if (misnamed.length > 0) {
    return misnamed.map((field) =>
      message('import.no-such-column', {
        file,
        header: String(options.columns?.[field]),
        headers,
        ...namedField(field),
      }),
    );
  }

  const missing = missingFields(role, columns).filter(([field]) => !excused.includes(field));
  if (missing.length === 0) return sample.rows.length === 0 ? [message('import.no-rows', { file })] : [];
  if (format?.withoutDriver && columns.driver_id === undefined) {
    return [message('import.no-driver-id', { file, advice: format.withoutDriver })];
  }
  if (format?.isExport && missing[0][0] === 'pay') return [message('import.export-without-pay', { file })];
  return [
    message('import.missing-columns', { file, role, headers, missing: missing.map((group) => group.map(namedField)) }),
  ];
}
