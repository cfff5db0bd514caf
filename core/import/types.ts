import * as z from 'zod';
import { timeZoneSchema } from '../common/settings.ts';
import type { Message } from '../text/message.ts';
import { type Field, FIELD_NAMES } from '../tables/fields.ts';
import { type Role, ROLES } from '../tables/kinds.ts';
import { MONEY_KINDS, type MoneyLine } from '../tables/money.ts';
import type { Convention, TableDescription } from '../tables/source.ts';

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export const DECIMAL_MARKS = ['point', 'comma'] as const;
export const DISTANCE_UNITS = ['km', 'miles', 'metres'] as const;
export const DURATION_UNITS = ['seconds', 'minutes', 'hours', 'milliseconds'] as const;
export const PARQUET_CLOCKS = ['utc', 'local'] as const;
export const PAY_INCLUDES = ['tips', 'tolls', 'both', 'neither'] as const;
export const REPEATED_TRIPS = ['add', 'once'] as const;
export const DRIVER_SOURCES = ['file', 'folder'] as const;
export const MONEY_UNITS = ['whole', 'hundredths'] as const;
export const ROW_KINDS = ['trips', 'sessions'] as const;
export const STATUS_MEANINGS = ['work', 'waiting', 'not-work'] as const;
export type StatusMeaning = (typeof STATUS_MEANINGS)[number];
export type DateOrder = (typeof DATE_ORDERS)[number];
export type DecimalMark = (typeof DECIMAL_MARKS)[number];
export type DistanceUnit = (typeof DISTANCE_UNITS)[number];
export type DurationUnit = (typeof DURATION_UNITS)[number];

const name = z.string().min(1).max(1000);

/** What the user may settle about a table. Whatever is left out is worked out from the file. */
const tableOptionsSchema = z.strictObject({
  /** A field's header in the file, or null for "not in this file". */
  columns: z.partialRecord(z.enum(FIELD_NAMES), name.nullable()).optional(),
  /** For times without an offset, in a format that has no zone of its own. */
  timeZone: timeZoneSchema.optional(),
  dateOrder: z.enum(DATE_ORDERS).optional(),
  decimalMark: z.enum(DECIMAL_MARKS).optional(),
  /** For a file without a byte-order mark that is not in UTF-8. */
  encoding: name.optional(),
  sheet: name.optional(),
  /** For a file that names none. */
  currency: z.string().min(1).max(10).optional(),
  /** For rows whose column, format and folder name none. */
  platform: z.string().trim().min(1).max(100).optional(),
  distanceUnit: z.enum(DISTANCE_UNITS).optional(),
  durationUnit: z.enum(DURATION_UNITS).optional(),
  /** How a ledger's category, or a further column of money, counts. */
  countAs: z.record(z.string().max(1000), z.enum(MONEY_KINDS)).optional(),
  /** What the column of pay holds that has a column of its own too. */
  payIncludes: z.enum(PAY_INCLUDES).optional(),
  /** Whether several rows of one trip are parts of its pay, or versions of it. */
  repeatedTrips: z.enum(REPEATED_TRIPS).optional(),
  /** For tables that name no driver, because each file or folder is one member's. */
  driverFrom: z.enum(DRIVER_SOURCES).optional(),
  /** The clock of a Parquet file's INT96 times, where the file does not say. */
  parquetTimes: z.enum(PARQUET_CLOCKS).optional(),
  /** For amounts that are all large whole numbers. */
  moneyUnit: z.enum(MONEY_UNITS).optional(),
  /** Whether a row of trips is one job, or a whole paid session. */
  rowsAre: z.enum(ROW_KINDS).optional(),
  /** What a trip's status, or a shift's state, stands for. */
  statuses: z.record(z.string().max(1000), z.enum(STATUS_MEANINGS)).optional(),
});

export const importOptionsSchema = tableOptionsSchema.extend({
  /** For some tables of a zip or folder alone: those of an `InspectedPart`'s key, or those that have a role's columns. */
  parts: z
    .record(name, tableOptionsSchema.extend({ role: z.enum(ROLES).optional(), isSkipped: z.boolean().optional() }))
    .optional(),
});
export type ImportOptions = z.output<typeof importOptionsSchema>;

/** What was settled about some tables, to be used for any others with the same columns. */
export const savedMappingSchema = z.strictObject({
  fairclearMapping: z.literal(1),
  tables: z.array(z.strictObject({ role: z.enum(ROLES), options: importOptionsSchema })).max(1000),
});
export type SavedMapping = z.output<typeof savedMappingSchema>;

/** How one table was read: the header of each field, and what the user settled. */
export const readingSchema = z.object({
  role: z.enum(ROLES),
  headers: z.array(z.string()),
  columns: z.partialRecord(z.enum(FIELD_NAMES), z.string()),
  options: importOptionsSchema,
});
export type Reading = z.output<typeof readingSchema>;

export const importRequestSchema = z.strictObject({
  /** A file, a zip, one driver's export, or a folder of any of these. */
  path: z.string().min(1).max(10_000),
  /** Left out, it follows from the header. */
  role: z.enum(ROLES).optional(),
  options: importOptionsSchema.default({}),
  /** `options` outrank it. */
  mapping: savedMappingSchema.optional(),
  /** How a case's tables were read, the latest last. `mapping` and `options` outrank it. */
  remembered: z.array(readingSchema).optional(),
  /** Whether payments come with it or are in the case, so that trips need no pay of their own. */
  besidePayments: z.boolean().optional(),
  /** Whose file it is, for a table that names no driver. */
  driver: name.optional(),
});
export type ImportRequest = z.output<typeof importRequestSchema>;

/** What a file leaves open. To answer, pass the request's options and a choice's to `mergeOptions`, and inspect again. */
export interface Question {
  text: Message;
  /** A `preview` shows a line of the file as that choice would read it. */
  choices: { label: Message; preview?: string; options: ImportOptions }[];
  /** How to answer on the command line. */
  flags: string;
}

export interface Problem {
  /** An error stops the import. */
  severity: 'error' | 'warning';
  text: Message;
}

export interface FieldMapping {
  field: Field;
  label: Message;
  /** Whether the import cannot go on without it. */
  needed: boolean;
  /** One of the table's `headers`. To change it, set `options.columns[field]`. */
  header: string | null;
  /** The first value, as it was understood. */
  example: string | null;
}

/** How one table would be read. */
export interface TableView {
  role: Role | null;
  format: TableDescription['format'] | null;
  headers: string[];
  preview: { line: number; cells: string[] }[];
  mapping: FieldMapping[];
  /** The other columns, by which drivers can be grouped. */
  attributes: string[];
  conventions: Convention[];
  /** The sheets of a workbook, for `options.sheet`. */
  sheets: string[];
  /** The options that were given or worked out, columns included: what a saved mapping holds. */
  settled: ImportOptions;
}

/** The tables of a zip or folder that have one set of headers, shown by the first with a fault, or else the first. */
export interface InspectedPart extends TableView {
  /** For `options.parts`. */
  key: string;
  names: string[];
  /** Whether it is not read, by the user's word or because it holds no work and no pay. */
  isSkipped: boolean;
  problems: Problem[];
  /** Their choices answer for this part alone. */
  questions: Question[];
}

/** What importing a file would do, in plain data. The view is of the first part with a fault, else the first of trips. */
export interface Inspection extends TableView {
  path: string;
  name: string;
  /** Whether it can be imported as it is: there is no error and no question. */
  ready: boolean;
  /** How many files or exports the path holds. */
  sourceCount: number;
  parts: InspectedPart[];
  /** Whether some times have no zone, so that `options.timeZone` matters. */
  usesTimeZone: boolean;
  /** Every table that was looked at. */
  tables: Pick<TableDescription, 'name' | 'role' | 'format' | 'read' | 'used' | 'setAside'>[];
  /** Each category of a ledger and each further column of money, and how it counts. To change that, set `options.countAs`. */
  money: MoneyLine[];
  /** False when only the first part of a large file or folder was looked at. */
  complete: boolean;
  problems: Problem[];
  questions: Question[];
}

export function mergeOptions(first: ImportOptions, second: ImportOptions): ImportOptions {
  const merged = { ...first, ...second };
  for (const list of ['columns', 'countAs', 'statuses'] as const) {
    if (first[list] && second[list]) Object.assign(merged, { [list]: { ...first[list], ...second[list] } });
  }
  if (!first.parts || !second.parts) return merged;
  const parts = Object.entries(second.parts).map(([key, part]) => [key, mergeOptions(first.parts?.[key] ?? {}, part)]);
  return { ...merged, parts: { ...first.parts, ...Object.fromEntries(parts) } };
}
