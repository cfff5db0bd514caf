import { SET_ASIDE_REASONS } from '../../tables/reasons.ts';

/** Why a row that could be read is not used. These need the whole case or its settings, so the import cannot tell. */
const LOAD_REASONS = {
  duplicate: 'The row repeats another, which is used.',
  'conflicting-duplicate': 'The same trip appears again with different values. One version of it is used.',
  'no-pay': SET_ASIDE_REASONS['no-pay'],
  'no-trip': 'The fare belongs to no trip in the case.',
  'outside-dates': 'It falls outside the chosen dates.',
  'other-market': 'It is not in a chosen market.',
  'other-service': 'It is not of a chosen service.',
  'other-work': 'It cannot be tied to the chosen markets or services.',
  'implausible-pay': 'The pay is more than 40 times that of the median trip.',
  'negative-pay': 'The pay is below zero.',
  'implausible-duration': 'The trip lasts more than 6 hours.',
  'implausible-speed': 'The trip covers its distance at more than 200 km/h.',
  'implausible-date': 'The trip lies more than a year from nearly all the others.',
  'implausible-shift': 'The shift lasts more than 24 hours.',
  'unknown-driver': 'The driver has no trip, shift or payment in the case.',
  'on-a-job': 'The driver was on a job. An audit needs only where they were between jobs.',
} as const;

/** Every reason for setting a row aside. The codes are part of the audit's JSON. */
export const REASONS = { ...SET_ASIDE_REASONS, ...LOAD_REASONS };
export type Reason = keyof typeof REASONS;
type LoadReason = keyof typeof LOAD_REASONS;

const LOAD_REASON_CODES = Object.keys(LOAD_REASONS) as LoadReason[];

/** A row's reason code is one byte: `USED`, or the `REASON_CODE` of a reason. */
export const USED = 0;
export const REASON_CODE = Object.fromEntries(LOAD_REASON_CODES.map((reason, index) => [reason, index + 1])) as Record<
  LoadReason,
  number
>;

export function reasonOf(reasonCode: number): LoadReason {
  return LOAD_REASON_CODES[reasonCode - 1];
}
