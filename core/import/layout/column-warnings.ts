import { message, type Message } from '../../common/messages/message.ts';
import { namedField } from '../../tables/fields.ts';
import { fieldsOf } from '../../tables/kinds.ts';
import { FARES, TOTALS, VEHICLE_IDS } from '../../tables/names.ts';
import type { ImportOptions, SavedMapping } from '../types.ts';
import { bareKey, headerKey, headerWords } from './headers.ts';
import type { Plan } from './plan.ts';

const ADDITIONS = /\b(bonus|bonuses|boost|incentives?|promotions?|surge|adjustments?)\b/;
const DEDUCTIONS = /\b(commission|deductions?|(service|platform) fee)\b/;
const BREAKS = /\b(breaks?|pause)\b/;
const NOT_AMOUNTS = /\b(multiplier|factor|rate|percent|percentage|pct|flag|id|code|is|has)\b/;

/** For columns that are used although they are not quite what their field means. */
export function standInWarnings({ sample, role, columns }: Plan): Message[] {
  const isAmong = (keys: string[], column: number | undefined): boolean =>
    column !== undefined && [headerKey, bareKey].some((key) => keys.includes(key(sample.headers[column])));
  const warnings: Message[] = [];
  if (role !== 'trips' && role !== 'payments') return warnings;
  if (role === 'trips' && isAmong(VEHICLE_IDS, columns.driver_id)) {
    warnings.push(message('caveat.vehicle'));
  }
  if (isAmong(FARES, columns.pay ?? columns.amount) && columns.pay_deducted === undefined) {
    warnings.push(message('caveat.fare'));
  }
  if (isAmong([...TOTALS, 'amount'], columns.pay)) {
    warnings.push(message('caveat.pay-is-total'));
  }
  return warnings;
}

/** For columns left unread that may bear on pay or hours. Only the user knows whether the pay already includes them. */
export function unreadColumnWarnings({ sample, role, format, columns }: Plan): Message[] {
  if (format) return [];
  const used = new Set(Object.values(columns));
  const warnOfAny = (kind: RegExp, sentence: (headers: string[]) => Message): Message[] => {
    const unread = sample.headers.filter((header, column) => {
      const words = headerWords(header).join(' ');
      const isNamedSo = !used.has(column) && kind.test(words) && !NOT_AMOUNTS.test(words);
      return isNamedSo && sample.rows.some(({ cells }) => /\d/.test(String(cells[column] ?? '')));
    });
    return unread.length > 0 ? [sentence(unread)] : [];
  };
  if (role === 'shifts') return warnOfAny(BREAKS, (headers) => message('caveat.breaks-unread', { headers }));
  if (role !== 'trips' || columns.pay === undefined) return [];
  const pay = sample.headers[columns.pay];
  return [
    ...warnOfAny(ADDITIONS, (headers) => message('caveat.additions-unread', { headers, pay })),
    ...warnOfAny(DEDUCTIONS, (headers) => message('caveat.deductions-unread', { headers, pay })),
  ];
}

/** A status that is renamed in one month's extract would otherwise turn its cancelled trips into real ones, unseen. */
export function lostColumnNotes(saved: ImportOptions, { role, columns, options }: Plan): Message[] {
  return fieldsOf(role).flatMap((field) => {
    const name = saved.columns?.[field];
    const isLost = name && columns[field] === undefined && options.columns?.[field] === undefined;
    return isLost ? [message('note.mapped-column-lost', { header: name, ...namedField(field) })] : [];
  });
}

/** For a table that no part of the mapping fits. */
export function unfitMappingWarnings({ format, role }: Plan, mapping: SavedMapping | undefined): Message[] {
  return !format && mapping?.tables.some((table) => table.role === role)
    ? [message('caveat.mapping-unfit', { role })]
    : [];
}
