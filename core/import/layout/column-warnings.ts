import { fieldsOf } from '../../tables/kinds.ts';
import { FARES, TOTALS, VEHICLE_IDS } from '../../tables/names.ts';
import { CAVEATS } from '../caveats.ts';
import type { ImportOptions, SavedMapping } from '../types.ts';
import { bareKey, headerKey, headerWords, listHeaders } from './headers.ts';
import type { Plan } from './plan.ts';

const ADDITIONS = /\b(bonus|bonuses|boost|incentives?|promotions?|surge|adjustments?)\b/;
const DEDUCTIONS = /\b(commission|deductions?|(service|platform) fee)\b/;
const BREAKS = /\b(breaks?|pause)\b/;
const NOT_AMOUNTS = /\b(multiplier|factor|rate|percent|percentage|pct|flag|id|code|is|has)\b/;

/** For columns that are used although they are not quite what their field means. */
export function standInWarnings({ sample, role, columns }: Plan): string[] {
  const isAmong = (keys: string[], column: number | undefined): boolean =>
    column !== undefined && [headerKey, bareKey].some((key) => keys.includes(key(sample.headers[column])));
  const warnings: string[] = [];
  if (role !== 'trips' && role !== 'payments') return warnings;
  if (role === 'trips' && isAmong(VEHICLE_IDS, columns.driver_id)) {
    warnings.push(CAVEATS.vehicle);
  }
  if (isAmong(FARES, columns.pay ?? columns.amount) && columns.pay_deducted === undefined) {
    warnings.push(CAVEATS.fare);
  }
  if (isAmong([...TOTALS, 'amount'], columns.pay)) {
    warnings.push('Pay is taken from a total. Check that it is what the driver got, without tips, tolls or tax.');
  }
  return warnings;
}

/** For columns left unread that may bear on pay or hours. Only the user knows whether the pay already includes them. */
export function unreadColumnWarnings({ sample, role, format, columns }: Plan): string[] {
  if (format) return [];
  const used = new Set(Object.values(columns));
  const warnOfAny = (kind: RegExp, sentence: (headers: string) => string): string[] => {
    const unread = sample.headers.filter((header, column) => {
      const words = headerWords(header).join(' ');
      const isNamedSo = !used.has(column) && kind.test(words) && !NOT_AMOUNTS.test(words);
      return isNamedSo && sample.rows.some(({ cells }) => /\d/.test(String(cells[column] ?? '')));
    });
    return unread.length > 0 ? [sentence(listHeaders(unread))] : [];
  };
  if (role === 'shifts') return warnOfAny(BREAKS, (headers) => `Time in ${headers} is not taken off the hours.`);
  if (role !== 'trips' || columns.pay === undefined) return [];
  const unless = `If "${sample.headers[columns.pay]}" does not already allow for that, name the column as`;
  return [
    ...warnOfAny(
      ADDITIONS,
      (headers) => `Pay does not add ${headers}. ${unless} extra pay (--column "pay_added=HEADER").`,
    ),
    ...warnOfAny(
      DEDUCTIONS,
      (headers) => `Pay does not take off ${headers}. ${unless} a deduction (--column "pay_deducted=HEADER").`,
    ),
  ];
}

/** A status that is renamed in one month's extract would otherwise turn its cancelled trips into real ones, unseen. */
function lostColumnWarnings(saved: ImportOptions, { sample, role, columns, options }: Plan): string[] {
  return fieldsOf(role).flatMap((field) => {
    const name = saved.columns?.[field];
    const isLost = name && columns[field] === undefined && options.columns?.[field] === undefined;
    return isLost
      ? [`${sample.grid.name} lacks the saved mapping's column "${name}", and was read without ${field}.`]
      : [];
  });
}

/** `saved` is the part of the mapping that fits the table, if one does. */
export function mappingWarnings(
  plan: Plan,
  mapping: SavedMapping | undefined,
  saved: ImportOptions | undefined,
): string[] {
  if (saved) return lostColumnWarnings(saved, plan);
  return !plan.format && mapping?.tables.some(({ role }) => role === plan.role)
    ? [`The saved mapping does not fit a file of ${plan.role}, whose columns were matched by their names instead.`]
    : [];
}
