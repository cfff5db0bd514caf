import * as z from 'zod';
import { InputError } from '../common/errors.ts';
import { type Message, message } from '../text/message.ts';
import { compareText } from '../text/strings.ts';
import {
  type ComparisonTerms,
  RATE_NAMES,
  SHARED_WAITING,
  type ShortfallTerms,
  TESTED_KINDS,
  WEEKDAYS,
} from './terms.ts';
import { parseWith } from '../common/parse-with.ts';

const calendarDate = z.iso.date();
const share = z.number().min(0).max(1);

/** A bare number holds from the start. */
const datedRates = z
  .preprocess(
    (given) => (typeof given === 'number' ? [{ amount: given }] : given),
    z
      .array(z.strictObject({ amount: z.number().min(0).max(1e9), from: calendarDate.nullable().default(null) }))
      .max(200),
  )
  .default([]);

export const shortfallTermsSchema = z.strictObject({
  hourlyFloor: datedRates,
  kmFloor: datedRates,
  tripFloor: datedRates,
  costPerKm: datedRates,
  costPerWeek: datedRates,
  per: z.enum(TESTED_KINDS).default('week'),
  weekStarts: z.enum(WEEKDAYS).default('monday'),
  fortnightStarts: calendarDate.nullable().default(null),
  sharedWaiting: z.enum(SHARED_WAITING).default('split'),
  uprate: z.boolean().default(false),
  holidayShare: share.nullable().default(null),
  interest: z.strictObject({ rate: share, until: calendarDate }).nullable().default(null),
  filesCover: z
    .strictObject({ from: calendarDate, to: calendarDate })
    .refine(({ from, to }) => from <= to, 'ordered')
    .nullable()
    .default(null),
});

export const comparisonTermsSchema = z.strictObject({
  at: calendarDate.nullable().default(null),
  prices: z
    .strictObject({
      name: z.string().max(1000),
      index: z.record(z.string().regex(/^\d{4}-(0[1-9]|1[0-2])$/), z.number().positive()),
    })
    .nullable()
    .default(null),
});

/** Fills in the defaults, checks the terms, and puts each rate's amounts in order of date. */
export function parseShortfallTerms(given: z.input<typeof shortfallTermsSchema> = {}): ShortfallTerms {
  const terms = parseWith(shortfallTermsSchema, given);
  const conflict = conflictIn(terms);
  if (conflict) throw new InputError(conflict.fault);
  for (const rate of RATE_NAMES) terms[rate].sort((first, second) => compareText(first.from ?? '', second.from ?? ''));
  return terms;
}

/** The first field that is sound by itself and yet cannot hold, with its path in the terms. */
export function conflictIn(terms: ShortfallTerms): { path: (string | number)[]; fault: Message } | null {
  for (const rate of RATE_NAMES) {
    const days = terms[rate].map(({ from }) => from);
    const repeated = days.findIndex((from, position) => days.indexOf(from) < position);
    if (repeated === -1) continue;
    const values = { rate: message('claims.rate', { rate }), from: days[repeated] };
    return { path: [rate, repeated], fault: message('claims.two-amounts', values) };
  }
  const isMisplaced = terms.tripFloor.length > 0 && terms.per !== 'trip';
  return isMisplaced ? { path: ['tripFloor'], fault: message('claims.trip-floor-needs-trips') } : null;
}

export function parseComparisonTerms(given: z.input<typeof comparisonTermsSchema> = {}): ComparisonTerms {
  return parseWith(comparisonTermsSchema, given);
}
