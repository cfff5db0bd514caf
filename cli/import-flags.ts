import { type Command, InvalidArgumentError, Option } from 'commander';
import { readMappingFile } from '../core/import/mapping-file.ts';
import {
  DATE_ORDERS,
  DECIMAL_MARKS,
  DISTANCE_UNITS,
  DRIVER_SOURCES,
  DURATION_UNITS,
  type ImportOptions,
  importOptionsSchema,
  type ImportRequest,
  MONEY_UNITS,
  PARQUET_CLOCKS,
  PAY_INCLUDES,
  REPEATED_TRIPS,
  ROW_KINDS,
  STATUS_MEANINGS,
  type StatusMeaning,
} from '../core/import/types.ts';
import { type Field, FIELD_NAMES } from '../core/tables/fields.ts';
import { fieldsOf, type Role, ROLES } from '../core/tables/kinds.ts';
import { MONEY_KINDS, type MoneyKind } from '../core/tables/money.ts';
import { message } from '../core/text/message.ts';
import { inWords } from '../core/text/words.ts';
import { repeated } from './arguments.ts';
import { parseWith } from '../core/common/parse-with.ts';

interface NamedColumn {
  role: Role | undefined;
  field: Field;
  header: string | null;
}

export type ReadingFlags = Pick<ImportOptions, 'decimalMark' | 'sheet'> & { encoding?: string[] };
export type LayoutFlags = Omit<ImportOptions, 'columns' | 'countAs' | 'encoding'> &
  ReadingFlags & {
    status?: [string, StatusMeaning][];
    mapping?: string;
    column?: NamedColumn[];
    countAs?: [string, MoneyKind][];
  };
export type ImportFlags = LayoutFlags & Partial<Record<Role, string[]>>;

const FURTHER_COLUMNS: Partial<Record<Field, MoneyKind>> = {
  pay: 'pay',
  amount: 'pay',
  pay_added: 'pay',
  pay_deducted: 'deduction',
  tip: 'tip',
  tolls: 'tolls',
};

const READING = 'Reading the files:';

/** For a command that reads one table. */
export function addReadingOptions(command: Command): Command {
  return addGrouped(command, READING, [
    new Option('--decimal-mark <mark>', 'for numbers such as 1,234 when the file does not settle it').choices(
      DECIMAL_MARKS,
    ),
    new Option(
      '--encoding <name>',
      'for files that are not in UTF-8, such as windows-1251; drivers=windows-1252 limits it to one kind',
    ).argParser(repeated(String)),
    new Option('--sheet <name>', 'the sheet to read in a workbook that has several'),
  ]);
}

/** For a command that reads logs. */
export function addLayoutOptions(command: Command): Command {
  addGrouped(command, READING, [
    new Option(
      '--column <field=header>',
      'say which column holds a field, as in pay="Net earnings" or shifts.start=Login; repeatable',
    ).argParser(repeated(parseColumn)),
    new Option(
      '--count-as <name=kind>',
      `how a ledger's category or a further column of money counts: ${MONEY_KINDS.join(', ')}; repeatable`,
    ).argParser(repeated(pairParser(MONEY_KINDS, 'Quest=bonus'))),
    new Option(
      '--status <name=meaning>',
      `what an unfamiliar status or state means: ${STATUS_MEANINGS.join(', ')}; repeatable`,
    ).argParser(repeated(pairParser(STATUS_MEANINGS, 'Closed=work'))),
    new Option(
      '--rows-are <kind>',
      "whether a row of trips is one job or a whole paid session, as on couriers' invoices",
    ).choices(ROW_KINDS),
    new Option('--money-unit <unit>', 'for amounts such as 1250 that may be cents').choices(MONEY_UNITS),
    new Option('--pay-includes <what>', 'what the column of pay holds that has a column of its own too').choices(
      PAY_INCLUDES,
    ),
    new Option(
      '--repeated-trips <how>',
      'add up the rows of one trip as parts of its pay, or count one of them',
    ).choices(REPEATED_TRIPS),
    new Option(
      '--driver-from <name>',
      "for files that name no driver: each file, or each folder or zip, is one driver's",
    ).choices(DRIVER_SOURCES),
    new Option(
      '--mapping <file>',
      'use the columns and conventions saved by "inspect --save-mapping" or by the window',
    ),
    new Option('--time-zone <zone>', "the market's zone, such as Europe/London, for times without one (default: UTC)"),
    new Option('--date-order <order>', 'for dates such as 03/04/2026 when the file does not settle it').choices(
      DATE_ORDERS,
    ),
    new Option('--currency <code>', 'for files that name none, such as EUR'),
    new Option('--distance-unit <unit>', 'for distances whose header names none').choices(DISTANCE_UNITS),
    new Option('--duration-unit <unit>', 'for durations whose header names none').choices(DURATION_UNITS),
    new Option(
      '--parquet-times <clock>',
      "the clock of a Parquet file's INT96 times, where the file does not say",
    ).choices(PARQUET_CLOCKS),
  ]);
  return addReadingOptions(command);
}

export function addImportOptions(command: Command): Command {
  addGrouped(
    command,
    'Files:',
    ROLES.map((role) => new Option(`--${role} <file...>`, inWords(message('table.holds', { role })))),
  );
  return addLayoutOptions(command);
}

function addGrouped(command: Command, heading: string, options: Option[]): Command {
  for (const option of options) command.addOption(option.helpGroup(heading));
  return command;
}

function parseColumn(text: string): NamedColumn {
  const [, roleText, fieldText, header] = /^(?:(\w+)\.)?(\w+)=(.*)$/s.exec(text) ?? [];
  if (fieldText === undefined) throw new InvalidArgumentError('It must be a field and a header, such as pay=Earnings.');
  const role = ROLES.find((candidate) => candidate === roleText);
  if (roleText !== undefined && !role)
    throw new InvalidArgumentError(`The kind of file must be one of ${ROLES.join(', ')}.`);
  const fields = role ? fieldsOf(role) : FIELD_NAMES;
  const field = fields.find((candidate) => candidate === fieldText);
  if (!field) throw new InvalidArgumentError(`The field must be one of ${fields.join(', ')}.`);
  return { role, field, header: header.trim() || null };
}

function pairParser<Value extends string>(
  values: readonly Value[],
  example: string,
): (text: string) => [string, Value] {
  return (text) => {
    const [, name, given] = /^(.*)=([^=]*)$/s.exec(text) ?? [];
    const value = values.find((candidate) => candidate === given?.trim());
    if (!value)
      throw new InvalidArgumentError(`It must be a name and one of ${values.join(', ')}, such as ${example}.`);
    return [name.trim(), value];
  };
}

function columnsFrom(named: NamedColumn[]): ImportOptions['columns'] {
  return named.length > 0 ? Object.fromEntries(named.map(({ field, header }) => [field, header])) : undefined;
}

/** A field of money that is named several times reads the last of its columns, and counts the others with it. */
function furtherColumns(named: NamedColumn[]): [string, MoneyKind][] {
  return named.flatMap(({ role, field, header }, index) => {
    const kind = FURTHER_COLUMNS[field];
    const isRepeated = named
      .slice(index + 1)
      .some((later) => later.field === field && later.role === role && later.header !== null);
    return kind && header !== null && isRepeated ? [[header, kind]] : [];
  });
}

export function importOptionsFrom(flags: LayoutFlags, role?: Role): ImportOptions {
  const all = flags.column ?? [];
  const named = all.filter((column) => !column.role || column.role === role);
  // A zip or folder may hold tables of other kinds than it was given as.
  const parts = ROLES.flatMap((other) => {
    const columns = other === role ? undefined : columnsFrom(all.filter((column) => column.role === other));
    return columns ? [[other, { columns }]] : [];
  });
  const counted = [...furtherColumns(named), ...(flags.countAs ?? [])];
  const encodings = flags.encoding ?? [];
  const given: Record<string, unknown> = {
    ...flags,
    columns: columnsFrom(named),
    countAs: counted.length > 0 ? Object.fromEntries(counted) : undefined,
    statuses: flags.status && Object.fromEntries(flags.status),
    parts: parts.length > 0 ? Object.fromEntries(parts) : undefined,
    encoding:
      encodings.findLast((text) => text.startsWith(`${role}=`))?.split('=')[1] ??
      encodings.findLast((text) => !ROLES.some((other) => text.startsWith(`${other}=`))),
  };
  const entries = Object.keys(importOptionsSchema.shape).map((key) => [key, given[key]]);
  return parseWith(importOptionsSchema, Object.fromEntries(entries.filter(([, value]) => value !== undefined)));
}

export function importRequestFrom(flags: LayoutFlags, path: string, role?: Role): ImportRequest {
  const mapping = flags.mapping === undefined ? {} : { mapping: readMappingFile(flags.mapping) };
  return { path, role, options: importOptionsFrom(flags, role), ...mapping };
}

export function importRequestsFrom(flags: ImportFlags): ImportRequest[] {
  return ROLES.flatMap((role) => (flags[role] ?? []).map((path) => importRequestFrom(flags, path, role)));
}
