import {
  type DatedRate,
  hasFloor,
  RATE_NAMES,
  type RateName,
  type ShortfallTerms,
} from '../../../core/claims/terms.ts';
import type { Settings } from '../../../core/common/settings.ts';
import { decimalsOf } from '../../../core/text/formatter.ts';
import type { Message } from '../../../core/text/message.ts';
import { typed } from '../../components/typed.ts';
import { message } from './messages.ts';

/** An amount and its first day, as typed. */
export interface DraftRate {
  amount: string;
  from: string;
}

/** The terms as typed. Shares are in per cent. */
export type FloorDraft = Record<RateName, DraftRate[]> &
  Pick<ShortfallTerms, 'per' | 'weekStarts' | 'sharedWaiting' | 'uprate'> &
  Record<'fortnightStarts' | 'holiday' | 'interestRate' | 'interestUntil' | 'coverFrom' | 'coverTo', string> &
  Pick<Settings, 'hours' | 'tips'>;

const MOST = 1e9;

function byRate<Value>(valueOf: (name: RateName) => Value): Record<RateName, Value> {
  return Object.fromEntries(RATE_NAMES.map((name) => [name, valueOf(name)])) as Record<RateName, Value>;
}

/** Without the error that binary arithmetic adds. */
function scaled(value: number, factor: number): number {
  return Number((value * factor).toPrecision(12));
}

/** A floor that was given for the audit is offered when there is no other. */
export function draftOf(
  terms: ShortfallTerms,
  { hours, tips, hourlyFloor }: Pick<Settings, 'hours' | 'tips' | 'hourlyFloor'>,
): FloorDraft {
  const { per, weekStarts, sharedWaiting, uprate, holidayShare, interest, filesCover } = terms;
  const rates = byRate((name): DraftRate[] => {
    const offered = name === 'hourlyFloor' && !hasFloor(terms) ? typed.write(hourlyFloor ?? '') : '';
    const given = terms[name].map(({ amount, from }) => ({
      amount: typed.write(amount.toFixed(decimalsOf(amount))),
      from: from ?? '',
    }));
    return given.length > 0 ? given : [{ amount: offered, from: '' }];
  });
  return {
    ...{ ...rates, per, weekStarts, sharedWaiting, uprate, hours, tips },
    fortnightStarts: terms.fortnightStarts ?? '',
    holiday: holidayShare === null ? '' : typed.write(scaled(holidayShare, 100)),
    interestRate: interest ? typed.write(scaled(interest.rate, 100)) : '',
    interestUntil: interest?.until ?? '',
    coverFrom: filesCover?.from ?? '',
    coverTo: filesCover?.to ?? '',
  };
}

function isFilled({ amount, from }: DraftRate): boolean {
  return amount.trim() !== '' || from !== '';
}

/** People type the currency's sign, or the per cent's, as they would write it. */
function amountIn(text: string): number {
  return typed.read(text.replace(/^\s*\p{Sc}|[\p{Sc}%]\s*$/u, ''));
}

/** A date field gives year 0002 while 2026 is being typed. */
function isWhole(date: string): boolean {
  return date >= '1900';
}

/** Why one rate's rows cannot be used. */
export function faultIn(rows: DraftRate[]): Message | null {
  const filled = rows.filter(isFilled);
  const isAmount = (text: string): boolean => amountIn(text) >= 0 && amountIn(text) <= MOST;
  if (!filled.every(({ amount }) => isAmount(amount))) return message('owed-screen.need-amount');
  if (filled.some(({ from }) => from !== '' && !isWhole(from))) return message('owed-screen.need-date');
  if (new Set(filled.map(({ from }) => from)).size < filled.length) return message('owed-screen.need-days');
  return null;
}

/** Why each of the rarer terms cannot be used. */
export function furtherFaults(
  draft: FloorDraft,
): Record<'holiday' | 'interestRate' | 'interestUntil' | 'coverTo', Message | null> {
  const { holiday, interestRate, interestUntil, coverFrom, coverTo } = draft;
  const ofShare = (text: string): Message | null =>
    text.trim() === '' || (amountIn(text) >= 0 && amountIn(text) <= 100) ? null : message('owed-screen.need-percent');
  const isCovered = coverFrom + coverTo === '' || (isWhole(coverFrom) && coverFrom <= coverTo);
  return {
    holiday: ofShare(holiday),
    interestRate: ofShare(interestRate),
    interestUntil: interestRate.trim() === '' || isWhole(interestUntil) ? null : message('owed-screen.need-date'),
    coverTo: isCovered ? null : message('owed-screen.need-both'),
  };
}

/** Null while the draft has a fault or no floor. */
export function termsIn(draft: FloorDraft): ShortfallTerms | null {
  const { per, weekStarts, sharedWaiting, uprate, holiday, interestRate, interestUntil, coverFrom, coverTo } = draft;
  const rowsOf = (name: RateName): DraftRate[] => (name === 'tripFloor' && per !== 'trip' ? [] : draft[name]);
  if ([...RATE_NAMES.map((name) => faultIn(rowsOf(name))), ...Object.values(furtherFaults(draft))].some(Boolean))
    return null;
  const rates = byRate((name): DatedRate[] =>
    rowsOf(name)
      .filter(isFilled)
      .map(({ amount, from }) => ({ amount: amountIn(amount), from: from || null })),
  );
  const terms = {
    ...{ ...rates, per, weekStarts, sharedWaiting, uprate },
    fortnightStarts: draft.fortnightStarts || null,
    holidayShare: holiday.trim() === '' ? null : scaled(amountIn(holiday), 0.01),
    interest: interestRate.trim() === '' ? null : { rate: scaled(amountIn(interestRate), 0.01), until: interestUntil },
    filesCover: coverFrom === '' ? null : { from: coverFrom, to: coverTo },
  };
  return hasFloor(terms) ? terms : null;
}
