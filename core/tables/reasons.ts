/** Why the import sets a row aside. The keys are part of the audit's JSON. */
export const SET_ASIDE_REASONS = {
  'repeated-header': 'The row repeats the header.',
  'total-row': 'The row is a total or a note, not a record.',
  'wrong-cell-count': 'The row has more or fewer cells than the header.',
  'no-driver': 'The row names no driver.',
  'no-time': 'A time that is needed is missing.',
  'unreadable-time': 'A date, time or duration cannot be read.',
  'ends-before-start': 'It ends before it starts.',
  'no-pay': 'The pay is missing.',
  'unreadable-amount': 'An amount of money cannot be read.',
  'not-completed': 'The trip was cancelled or not completed. Any pay for it stays with the driver.',
  'outside-ledger': "It lies outside the dates that the export's payments cover, so its pay is not known.",
  offline: 'The driver was offline.',
  'no-place': 'The row has no valid coordinates, or the zone no name.',
  'no-job': 'The offer names no job.',
  'no-outcome': 'The outcome is missing, or is none of accepted, declined, expired and withdrawn.',
} as const;
export type ImportReason = keyof typeof SET_ASIDE_REASONS;
