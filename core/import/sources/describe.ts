import { withWords } from '../../common/messages/words.ts';
import { countOf, formatCount } from '../../common/text.ts';
import type { Field } from '../../tables/fields.ts';
import { type ImportReason, SET_ASIDE_REASONS } from '../../tables/reasons.ts';
import type { SourceDescription, TableDescription } from '../../tables/source.ts';
import { CAVEATS } from '../caveats.ts';
import { headerKey } from '../layout/headers.ts';
import type { Plan } from '../layout/plan.ts';
import type { Question } from '../types.ts';
import { currencyOf, distinctCurrencies } from '../values/currency.ts';
import type { SourceReading, TableReading } from './read-source.ts';
import { sizeOf, type SourceFiles } from './source.ts';

/** Rows set aside for these reasons are no sign of a misread file. */
const ROUTINE: ImportReason[] = ['offline', 'outside-ledger', 'repeated-header', 'total-row'];
/** These call for a word of their own, since the user may be able to mend the rows. */
const MENDABLE: ImportReason[] = ['unreadable-time', 'unreadable-amount', 'wrong-cell-count', 'no-outcome'];

const READ_AS_UTC = 'its times name no zone and were read as UTC. If they are local, give the time zone (--time-zone).';

/** Whether the table has times whose zone only the user can give. */
export function needsTimeZone({ plan, scan }: TableReading): boolean {
  return scan.context.hasZonelessTimes && !(scan.context.rowZone ?? plan.format?.timeZone ?? plan.export?.timeZone);
}

export function assumesUtc(table: TableReading): boolean {
  return needsTimeZone(table) && !table.plan.options.timeZone;
}

export function formatOf({ format, columns, sample }: Plan): TableDescription['format'] {
  if (format) return { id: format.id, name: format.name };
  const isOwn = Object.entries(columns).every(
    ([field, column]) => column === undefined || headerKey(sample.headers[column]) === headerKey(field),
  );
  return isOwn && columns.driver_id !== undefined
    ? { id: 'fairclear', name: "Fairclear's own columns" }
    : { id: 'other', name: 'A table with other column names' };
}

export function headersOf({ columns, sample }: Plan): Partial<Record<Field, string>> {
  return Object.fromEntries(
    Object.entries(columns).flatMap(([field, column]) =>
      column === undefined ? [] : [[field, sample.headers[column]]],
    ),
  );
}

export function describeTable({ plan, scan, settlement }: TableReading): TableDescription {
  const counts = [...scan.setAside].map(([reason, { count }]) => [reason, count] as const);
  return {
    name: plan.sample.grid.name,
    role: plan.role,
    format: formatOf(plan),
    read: scan.read,
    used: counts.reduce((left, [, count]) => left - count, scan.read),
    setAside: Object.fromEntries(counts),
    paySetAside: scan.context.paySetAside,
    columns: headersOf(plan),
    attributes: scan.context.attributes,
    conventions: [...plan.sample.grid.describe().conventions, ...settlement.conventions, ...scan.context.conventions],
    unmatchedPayments: plan.format?.joinOn ? 'set-aside' : 'keep',
  };
}

function currenciesOf({ tables }: SourceReading): string[] {
  const found = tables.flatMap(({ scan }) => [...scan.context.currencies]);
  const priced = tables.filter(({ plan }) => plan.role === 'trips' || plan.role === 'payments');
  const assumed = priced
    .flatMap(({ plan }) => plan.format?.currency ?? plan.options.currency ?? [])
    .map((text) => currencyOf(text) ?? text);
  const named = distinctCurrencies(found);
  // What was assumed may still say which dollar a sign means.
  const together = distinctCurrencies([...found, ...assumed]);
  return named.length === 0 || together.length === 1 ? together : named;
}

export function describeSource(source: SourceFiles, reading: SourceReading, sha256: string): SourceDescription {
  const { tables } = reading;
  const zones = tables.map(({ plan, scan }) => scan.context.rowZone ?? plan.export?.timeZone ?? plan.format?.timeZone);
  const isExport = tables.some(({ plan }) => plan.export);
  const warnings = [
    ...source.warnings,
    ...(isExport ? [CAVEATS.marketSample] : []),
    ...reading.warnings,
    ...tables.flatMap(warningsOf),
  ];
  return {
    name: source.name,
    path: source.path,
    bytes: sizeOf(source),
    sha256,
    tables: tables.map(describeTable),
    timeZone: [...zones, ...tables.map(({ plan }) => plan.options.timeZone)].find(Boolean) ?? null,
    currency: currenciesOf(reading).at(0) ?? null,
    timeRoundingMinutes: Math.max(...tables.map(({ scan }) => scan.context.timeRoundingMinutes)),
    isMarketSample: isExport,
    isSynthetic: tables.some(({ scan }) => scan.isSynthetic),
    warnings: [...new Set(warnings)],
    keyWarnings: Object.values(CAVEATS).filter((caveat) => warnings.includes(caveat)),
  };
}

/** An export's name is a driver's id, which a warning in a shared report must not give away. */
function warningsOf(table: TableReading): string[] {
  const { plan, scan, settlement } = table;
  const label = plan.export ? (plan.format?.name ?? 'An export') : plan.sample.grid.name;
  const mendable = [...scan.setAside].filter(([reason]) => MENDABLE.includes(reason));
  const clauses = [
    ...plan.sample.grid.describe().warnings,
    ...settlement.warnings,
    ...scan.context.allWarnings(),
    ...(assumesUtc(table) ? [READ_AS_UTC] : []),
    ...mendable.map(
      ([, { count, example }]) =>
        `${countOf(count, 'row')} could not be read and ${count === 1 ? 'was' : 'were'} set aside: ${example}.`,
    ),
  ];
  const lacksLedger = plan.export && !plan.export.hasLedger && plan.role === 'trips';
  return [
    // Of one export among many, the general word on fares would be read as true of them all.
    ...(lacksLedger
      ? [...plan.warnings.filter((warning) => warning !== CAVEATS.fare), CAVEATS.noLedger]
      : plan.warnings),
    ...clauses.map((clause) => `${label}: ${withWords(clause)}`),
  ];
}

export function questionsOf({ tables }: SourceReading): Question[] {
  return tables.flatMap(({ scan, settlement }) => [...settlement.questions, ...scan.context.questions]);
}

/** What stops the import of a source that has been read. */
export function faultsOf(source: SourceFiles, reading: SourceReading): string[] {
  const currencies = currenciesOf(reading);
  const mixed = `${source.name} has mixed currencies: ${currencies.slice(0, 10).join(' and ')}. Pay cannot be compared across them, so audit each apart.`;
  const faults = [
    ...reading.tables.flatMap(({ scan }) => scan.context.faults),
    ...(currencies.length > 1 ? [mixed] : []),
  ];
  return faults.length > 0 ? faults : reading.tables.flatMap((table) => tooManySetAside(table) ?? []);
}

function tooManySetAside({ plan, scan }: TableReading): string | null {
  // A member who drove little may well have had most requests cancelled.
  const isRoutine = (reason: ImportReason): boolean =>
    ROUTINE.includes(reason) || (plan.export !== null && reason === 'not-completed');
  const all = [...scan.setAside].sort(([, first], [, second]) => second.count - first.count);
  const sum = (tallies: typeof all): number => tallies.reduce((total, [, { count }]) => total + count, 0);
  const isUnused = sum(all) === scan.read && !plan.export;
  const faulty = isUnused ? all : all.filter(([reason]) => !isRoutine(reason));
  if (!isUnused && sum(faulty) * 2 <= scan.read) return null;
  const reasons = faulty.map(
    ([reason, { count, example }]) =>
      `\n  ${formatCount(count)} ${reason}: ${SET_ASIDE_REASONS[reason].replace(/\.$/, '')} (${example}).`,
  );
  return `${plan.sample.grid.name}: more than half of the rows would be set aside (${formatCount(sum(faulty))} of ${formatCount(scan.read)}), so nothing was imported.${reasons.join('')}`;
}
