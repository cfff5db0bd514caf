import type { Reason } from '../../tables/reasons.ts';

/** Why a row that could be read is not used. These need the whole case or its settings, so the import cannot tell. */
const LOAD_REASONS = [
  'duplicate',
  'conflicting-duplicate',
  'no-pay',
  'no-trip',
  'outside-dates',
  'other-market',
  'other-service',
  'other-work',
  'implausible-pay',
  'negative-pay',
  'implausible-duration',
  'implausible-speed',
  'implausible-date',
  'implausible-shift',
  'unknown-driver',
  'on-a-job',
] as const satisfies Reason[];
type LoadReason = (typeof LOAD_REASONS)[number];

/** A row's reason code is one byte: `USED`, or the `REASON_CODE` of a reason. */
export const USED = 0;
export const REASON_CODE = Object.fromEntries(LOAD_REASONS.map((reason, index) => [reason, index + 1])) as Record<
  LoadReason,
  number
>;

export function reasonOf(reasonCode: number): LoadReason {
  return LOAD_REASONS[reasonCode - 1];
}
